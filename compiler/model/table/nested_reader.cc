// The part of CellReader that fills lists, maps and objects.

#include <algorithm>
#include <map>
#include <utility>

#include "compiler/base/names.h"
#include "compiler/base/text.h"
#include "compiler/base/warnings.h"
#include "compiler/model/limits.h"
#include "compiler/model/table/cell_reader.h"

namespace bijou::compiler {
namespace {

bool IsPartOfLocalized(std::string_view name) {
  return std::count(std::begin(kLocalizedMembers), std::end(kLocalizedMembers),
                    LooseName(name)) != 0;
}

std::optional<size_t> KeyOf(const ObjectType& object) {
  for (size_t id = 0; id < object.fields.size(); ++id) {
    if (object.fields[id].is_key) return id;
  }
  return std::nullopt;
}

// Unreal writes a static array in a struct as Dmg[0]=1,Dmg[1]=2.
struct ArrayElement {
  static std::optional<ArrayElement> Parse(std::string_view name) {
    const size_t open = name.rfind('[');
    if (open == name.npos || !name.ends_with(']')) return std::nullopt;
    const uint32_t index =
        ParseSmallNumber(name.substr(open + 1, name.size() - open - 2));
    if (index == kNotSmall) return std::nullopt;
    return ArrayElement{name.substr(0, open), index};
  }

  std::string_view array;
  size_t index;
};

void OrderMembers(Datum& object) {
  const auto by_id = [](const Datum& a, const Datum& b) {
    return a.field_id < b.field_id;
  };
  std::vector<Datum>& members = object.children;
  // The sort would allocate even if there is nothing to do.
  if (!std::is_sorted(members.begin(), members.end(), by_id)) {
    std::stable_sort(members.begin(), members.end(), by_id);
  }
}

}  // namespace

std::optional<Datum> CellReader::ReadList(const Value& value,
                                          const Field& field) {
  if (value.kind == Value::kNull) return std::nullopt;
  if (HoldsMap(value, field)) return ReadMap(value, field);
  const bool is_list = value.kind == Value::kList;
  const size_t count =
      is_list ? value.size : !value.is_blank() && !value.is_none();
  if (field.array_length != 0 && count != 0 && count != field.array_length) {
    return Refuse(Counted(field.array_length, "value"), value);
  }
  Datum list;
  if (!IsScalar(field.type)) list.children.reserve(count);
  if (is_list) {
    for (const Value item : value) {
      if (!ReadElement(item, value, field, list)) return std::nullopt;
    }
  } else if (count != 0 && !ReadElement(value, value, field, list)) {
    return std::nullopt;
  }
  // As flatc does, since LookupByKey searches such a vector by halves.
  if (field.is_vector && field.type == reflection::Obj) {
    const ObjectType& entry = table_.schema.objects[field.object];
    if (const auto key = KeyOf(entry)) SortEntries(value, entry, *key, list);
  }
  return list;
}

bool CellReader::ReadElement(const Value& item, const Value& whole,
                             const Field& field, Datum& list) {
  const bool is_object = field.type == reflection::Obj;
  const ObjectType& object = table_.schema.objects[field.object];
  const bool is_text = field.type == reflection::String ||
                       (is_object && FactsOf(field.object).source);
  if (item.kind == Value::kNull || (!is_text && item.is_blank())) {
    Refuse("a list without gaps", whole);
    return false;
  }
  std::optional<Datum> element = ReadValue(item, field, /*as_list=*/false);
  // Unreal's null is an object without members.
  if (!element && (!is_object || (!item.is_none() && !item.is_blank()) ||
                   !HasRequiredFields(item, object, Datum()))) {
    return false;
  }
  if (!element) element.emplace();
  AppendElement(*std::move(element), field, list);
  return true;
}

// A record in the place of a vector may also be its only element.
bool CellReader::HoldsMap(const Value& value, const Field& field) {
  if (value.kind != Value::kRecord || !table_.schema.IsMap(field)) return false;
  if (field.is_inferred_map) return true;
  const ObjectType& entry = table_.schema.objects[field.object];
  const Field& key = entry.fields[KeyOf(entry).value_or(0)];
  if (!key.is_scalar() && !key.is_string()) return false;
  size_t fields = 0;
  for (const Value member : value) {
    fields += IdOfMember(field.object, member.name).has_value();
  }
  return fields == 0 || (fields == 1 && value.size > 1);
}

std::optional<Datum> CellReader::ReadMap(const Value& record,
                                         const Field& field) {
  const ObjectType& entry = table_.schema.objects[field.object];
  const size_t key = KeyOf(entry).value_or(0);
  Datum map;
  map.children.reserve(record.size);
  for (const Value member : record) {
    // Where each key has a column, an empty cell means that a row lacks it.
    if (member.kind == Value::kCell && member.is_blank()) continue;
    Datum& pair = map.children.emplace_back();
    pair.children.reserve(2);
    const Value name = {Value::kBare, member.name, {}, member.origin};
    if (name.is_blank() && entry.fields[key].is_scalar()) {
      return Refuse("a key", name);
    }
    AddMember(name, entry, key, pair);
    AddMember(member, entry, 1 - key, pair);
    OrderMembers(pair);
    if (!HasRequiredFields(member, entry, pair)) return std::nullopt;
  }
  SortEntries(record, entry, key, map);
  return map;
}

void CellReader::SortEntries(const Value& value, const ObjectType& entry,
                             size_t key, Datum& list) {
  if (SortByField(entry, key, list.children)) return;
  diagnostics_.Warning({Warn::kDuplicateKey, Subject()}, PlaceOf(value),
                       Subject(), " has two entries with the same ",
                       entry.fields[key].name,
                       ", of which a search finds only one");
}

std::optional<Datum> CellReader::ReadObject(const Value& value,
                                            const Field& field) {
  const ObjectType& object = table_.schema.objects[field.object];
  if (value.is_blank()) return std::nullopt;
  if (path_.size() > kMaxNesting) {
    return Refuse(Cat("at most ", kMaxNesting, " levels"), value);
  }
  const std::optional<size_t> source = FactsOf(field.object).source;
  const bool wraps_list =
      object.fields.size() == 1 && object.fields[0].is_list();
  bool is_record =
      value.kind == Value::kLocalized || value.kind == Value::kRecord;
  if (is_record && source) {
    for (const Value member : value) {
      is_record &= IsPartOfLocalized(member.name);
    }
  } else if (is_record && wraps_list && table_.schema.IsMap(object.fields[0])) {
    // FlatBuffers needs such a table around each map in a list.
    is_record = !object.fields[0].is_inferred_map && value.size == 1 &&
                IdOfMember(field.object, (*value.begin()).name);
  }

  Datum datum;
  if (is_record) {
    ReadMembers(value, field.object, datum);
  } else if (source) {
    AddMember(value, object, *source, datum);
  } else if (value.is_none()) {
    return std::nullopt;
  } else if (wraps_list) {
    AddMember(value, object, 0, datum);
  } else if (value.kind == Value::kList &&
             (value.size == 0 || value.size == object.fields.size())) {
    size_t id = 0;
    for (const Value item : value) AddMember(item, object, id++, datum);
  } else {
    return Refuse(
        Cat("a ", object.name, ", as in (",
            object.fields.empty() ? "" : object.fields[0].name + "=...", ")"),
        value);
  }
  if (!HasRequiredFields(value, object, datum)) return std::nullopt;
  return datum;
}

bool CellReader::HasRequiredFields(const Value& value, const ObjectType& object,
                                   const Datum& datum) {
  for (size_t id = 0; id < object.fields.size(); ++id) {
    if (object.fields[id].is_required &&
        std::none_of(
            datum.children.begin(), datum.children.end(),
            [&](const Datum& member) { return member.field_id == id; })) {
      Refuse(Cat("a ", object.name, " with its field ", object.fields[id].name),
             value);
      return false;
    }
  }
  return true;
}

void CellReader::ReadMembers(const Value& record, size_t object, Datum& out) {
  const ObjectType& type = table_.schema.objects[object];
  const auto refuse_twice = [&](size_t id) {
    diagnostics_.Error(PlaceOf(record), Subject(), " has two values for ",
                       type.fields[id].name);
    out.children.clear();
  };
  std::map<size_t, std::map<size_t, Value>> arrays;  // By id, and by index.
  out.children.reserve(std::min(record.size, type.fields.size()));
  size_t next = 0;
  for (const Value member : record) {
    if (const auto id = IdOfMember(object, member.name, next)) {
      next = *id + 1;
      AddMember(member, type, *id, out);
      continue;
    }
    const std::optional<ArrayElement> element =
        ArrayElement::Parse(member.name);
    const std::optional<uint16_t> array =
        element ? IdOfMember(object, element->array) : std::nullopt;
    if (array && type.fields[*array].is_list()) {
      if (!arrays[*array].emplace(element->index, member).second) {
        return refuse_twice(*array);
      }
    } else if (record.kind != Value::kLocalized) {
      // A schema may well keep only some parts of a text, but not of a struct.
      diagnostics_.Warning(
          {Warn::kUnusedColumn, Cat(member.name, " ", Subject())},
          PlaceOf(member), Quoted(member.name), " in ", Subject(),
          " is left out, as ", type.name, " has no such field");
    }
  }
  for (const auto& [id, elements] : arrays) {
    AddStaticArray(elements, type, id, out);
  }
  OrderMembers(out);
  const auto twice = std::adjacent_find(
      out.children.begin(), out.children.end(),
      [](const Datum& a, const Datum& b) { return a.field_id == b.field_id; });
  if (twice != out.children.end()) refuse_twice(twice->field_id);
}

void CellReader::AddMember(const Value& value, const ObjectType& object,
                           size_t id, Datum& out) {
  const Field& field = object.fields[id];
  if (field.is_deprecated) return;
  path_.push_back(&field);
  if (std::optional<Datum> member = ReadValue(value, field, field.is_list())) {
    member->field_id = static_cast<uint16_t>(id);
    out.children.push_back(*std::move(member));
  }
  path_.pop_back();
}

// Unreal leaves out the elements that have their default.
void CellReader::AddStaticArray(const std::map<size_t, Value>& elements,
                                const ObjectType& object, size_t id,
                                Datum& out) {
  const Field& field = object.fields[id];
  if (field.is_deprecated) return;
  path_.push_back(&field);
  const auto& [last, last_value] = *elements.rbegin();
  const size_t room = field.is_vector ? kMaxFields : field.array_length;
  bool is_sound = last < room;
  if (!is_sound) {
    diagnostics_.Error(PlaceOf(last_value), Subject(), " has room for ",
                       Counted(room, "value"), ", so not for ",
                       Quoted(last_value.name));
  }
  Datum list{.field_id = static_cast<uint16_t>(id)};
  for (size_t index = 0; index <= last && is_sound; ++index) {
    if (const auto found = elements.find(index); found != elements.end()) {
      is_sound = ReadElement(found->second, found->second, field, list);
    } else {
      is_sound = field.type != reflection::Obj ||
                 HasRequiredFields({}, table_.schema.objects[field.object], {});
      AppendElement({}, field, list);
    }
  }
  if (is_sound) out.children.push_back(std::move(list));
  path_.pop_back();
}

CellReader::ObjectFacts& CellReader::FactsOf(size_t object) {
  if (facts_.empty()) facts_.resize(table_.schema.objects.size());
  if (facts_[object]) return *facts_[object];
  const ObjectType& type = table_.schema.objects[object];
  ObjectFacts& facts = facts_[object].emplace(ObjectFacts());
  facts.source = SourceOfLocalized(type);
  for (size_t id = 0; id < type.fields.size(); ++id) {
    const std::string& own = type.fields[id].source_name();
    facts.has_distinct_names &=
        facts.by_name.try_emplace(own, static_cast<uint16_t>(id)).second;
    facts.by_loose_name.try_emplace(LooseName(own), static_cast<uint16_t>(id));
  }
  facts.by_loose_name.erase("");
  return facts;
}

std::optional<uint16_t> CellReader::IdOfMember(size_t object,
                                               std::string_view name,
                                               size_t likely) {
  const std::vector<Field>& fields = table_.schema.objects[object].fields;
  ObjectFacts& ids = FactsOf(object);
  if (ids.has_distinct_names && likely < fields.size() &&
      fields[likely].source_name() == name) {
    return static_cast<uint16_t>(likely);
  }
  const auto [entry, is_new] = ids.by_name.try_emplace(Cat(name));
  if (is_new) {
    const auto loose = ids.by_loose_name.find(LooseName(name));
    if (loose != ids.by_loose_name.end()) entry->second = loose->second;
  }
  return entry->second;
}

}  // namespace bijou::compiler
