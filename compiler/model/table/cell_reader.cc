#include "compiler/model/table/cell_reader.h"

#include <algorithm>

#include "compiler/base/names.h"
#include "compiler/base/warnings.h"
#include "compiler/model/values/unreal_text.h"

namespace bijou::compiler {
namespace {

std::string Expectation(const Field& field) {
  if (!field.enumeration) return DescribeValues(field.type);
  constexpr size_t kShown = 12;
  const std::vector<EnumType::Value>& values = field.enumeration->values;
  std::string out = "one of ";
  for (size_t i = 0; i < std::min(values.size(), kShown); ++i) {
    Append(out, i == 0 ? "" : ", ", values[i].name);
  }
  return values.size() > kShown ? out + ", ..." : out;
}

bool IsBlank(const Value& value) {
  return value.kind == Value::kNull ||
         (value.is_atom() && Trim(value.text).empty());
}

// The id of the field `source`, if the object is made for Unreal's texts.
std::optional<size_t> SourceOfLocalized(const ObjectType& object) {
  std::optional<size_t> source;
  for (size_t id = 0; id < object.fields.size(); ++id) {
    const std::string name = LooseName(object.fields[id].source_name());
    if (!object.fields[id].is_string() ||
        std::count(std::begin(kLocalizedMembers), std::end(kLocalizedMembers),
                   name) == 0) {
      return std::nullopt;
    }
    if (name == "source") source = id;
  }
  return source;
}

}  // namespace

std::optional<Datum> CellReader::Read(const SheetRow& row, size_t field_id) {
  const Field& field = table_.fields()[field_id];
  if (!table_.field_columns[field_id] || field.is_deprecated) {
    return std::nullopt;
  }
  row_ = &row;
  column_ = *table_.field_columns[field_id];
  const std::optional<Value> value = Parse(field);
  if (!value) return std::nullopt;
  if (field.is_scalar() && table_.schema.row().is_struct() && IsBlank(*value)) {
    return Refuse(Expectation(field), *value);
  }
  if (field.is_required &&
      (value->kind == Value::kNull ||
       (field.type == reflection::Obj && !field.is_list() &&
        (IsBlank(*value) || value->is_none())))) {
    return Refuse("a value, as it is required", *value);
  }
  return ReadField(*value, field);
}

bool CellReader::SameRows(const TableData& table, size_t a, size_t b) {
  const SheetRow first = table.sheet->Row(a);
  const SheetRow second = table.sheet->Row(b);
  const KeyFormat& format = table.keys->format();
  for (size_t i = 0; i < table.key_columns.size(); ++i) {
    const size_t column = table.key_columns[i];
    const bool is_text =
        (format.parts.empty() ? format : format.parts[i]).is_text();
    if (is_text && first[column] != second[column]) return false;
  }
  Diagnostics faults;
  CellReader reader(table, faults);
  for (size_t id = 0; id < table.field_columns.size(); ++id) {
    if (reader.Read(first, id) != reader.Read(second, id)) return false;
  }
  return faults.status().ok();
}

// The field's type decides whether brackets and commas mean anything.
std::optional<Value> CellReader::Parse(const Field& field) {
  const std::string_view text = (*row_)[column_];
  const CellForm form = row_->Form(column_);
  if (form == CellForm::kNull) return Value();
  if (form == CellForm::kPacked) return Value::Unpack(text);
  const auto& keys = table_.key_columns;
  Value atom{form == CellForm::kText ? Value::kText : Value::kBare, Cat(text)};
  if (field.is_scalar() || std::count(keys.begin(), keys.end(), column_) != 0) {
    return atom;
  }
  if (std::optional<Value> macro = ParseTextMacro(text)) return macro;

  const std::string_view trimmed = Trim(text);
  if (trimmed.empty() || trimmed == "None") {
    if (!field.is_string()) atom.text = trimmed;
    return atom;
  }
  const bool may_be_prose =
      !field.is_list() &&
      (field.is_string() ||
       SourceOfLocalized(table_.schema.objects[field.object]));
  if (may_be_prose) {
    if (!trimmed.starts_with('(') ||
        (field.is_string() && field.references.empty())) {
      return atom;
    }
    return ParseBracketed(text).value.value_or(atom);
  }
  // Designers also write a list as [1, 2] or as 1, 2.
  const bool is_square = trimmed.starts_with('[') && trimmed.ends_with(']');
  Bracketed parsed = ParseBracketed(
      trimmed.starts_with('(')
          ? Cat(text)
          : Cat("(",
                is_square ? trimmed.substr(1, trimmed.size() - 2) : trimmed,
                ")"));
  if (!parsed.value) {
    diagnostics_.Error(row_->Locate(column_), "cannot read ", Quoted(text),
                       " for ", Subject(), ": ", parsed.fault);
  }
  return std::move(parsed.value);
}

std::optional<Datum> CellReader::ReadField(const Value& value,
                                           const Field& field) {
  return field.is_list() ? ReadList(value, field) : ReadOne(value, field);
}

std::optional<Datum> CellReader::ReadList(const Value& value,
                                          const Field& field) {
  if (value.kind == Value::kNull) return std::nullopt;
  Datum list;
  const bool is_none = IsBlank(value) || value.is_none();
  const std::span<const Value> items = value.kind == Value::kList
                                           ? std::span(value.children)
                                           : std::span(&value, is_none ? 0 : 1);
  if (field.array_length != 0 && !items.empty() &&
      items.size() != field.array_length) {
    return Refuse(Counted(field.array_length, "value"), value);
  }
  for (const Value& item : items) {
    const bool is_gap =
        item.kind == Value::kNull ||
        (field.type != reflection::String && IsBlank(item) &&
         !(field.type == reflection::Obj &&
           SourceOfLocalized(table_.schema.objects[field.object])));
    std::optional<Datum> element =
        is_gap ? Refuse("a list without gaps", value) : ReadOne(item, field);
    // Unreal's null is an object without members.
    if (!element && !item.is_none() && !IsBlank(item)) return std::nullopt;
    list.children.push_back(std::move(element).value_or(Datum()));
  }
  if (field.is_vector && field.type == reflection::Obj) {
    SortByKey(table_.schema.objects[field.object], list.children);
  }
  return list;
}

std::optional<Datum> CellReader::ReadOne(const Value& value,
                                         const Field& field) {
  if (value.kind == Value::kNull) return std::nullopt;
  if (field.type == reflection::Obj) return ReadObject(value, field);
  if (field.type == reflection::String) {
    const Value* handle =
        field.references.empty() ? nullptr : value.Member("RowName");
    return Datum{.text = (handle != nullptr ? *handle : value).AsText()};
  }
  if (IsBlank(value)) return std::nullopt;
  const std::optional<uint64_t> bits =
      value.is_atom() ? field.Parse(value.text, table_.RadixOf(column_))
                      : std::nullopt;
  if (!bits) return Refuse(Expectation(field), value);
  return Datum{.bits = *bits};
}

std::optional<Datum> CellReader::ReadObject(const Value& value,
                                            const Field& field) {
  const ObjectType& object = table_.schema.objects[field.object];
  if (IsBlank(value)) return std::nullopt;
  if (path_.size() > kMaxNesting) {
    return Refuse(Cat("at most ", kMaxNesting, " levels"), value);
  }
  Datum datum;
  const std::optional<size_t> source = SourceOfLocalized(object);
  const bool is_record =
      value.kind == Value::kLocalized ||
      (value.kind == Value::kRecord &&
       (!source || std::all_of(value.children.begin(), value.children.end(),
                               [&](const Value& member) {
                                 return std::count(
                                            std::begin(kLocalizedMembers),
                                            std::end(kLocalizedMembers),
                                            LooseName(member.name)) != 0;
                               })));
  if (is_record) {
    ReadMembers(value, field.object, datum);
  } else if (source) {
    AddMember(value, object, *source, datum);
  } else if (value.is_none()) {
    return std::nullopt;
  } else if (object.fields.size() == 1 && object.fields[0].is_list()) {
    AddMember(value, object, 0, datum);
  } else if (value.kind == Value::kList &&
             (value.children.empty() ||
              value.children.size() == object.fields.size())) {
    for (size_t id = 0; id < value.children.size(); ++id) {
      AddMember(value.children[id], object, id, datum);
    }
  } else {
    return Refuse(
        Cat("a ", object.name, ", as in (",
            object.fields.empty() ? "" : object.fields[0].name + "=...", ")"),
        value);
  }
  for (size_t id = 0; id < object.fields.size(); ++id) {
    if (object.fields[id].is_required &&
        std::none_of(
            datum.children.begin(), datum.children.end(),
            [&](const Datum& member) { return member.field_id == id; })) {
      return Refuse(
          Cat("a ", object.name, " with its field ", object.fields[id].name),
          value);
    }
  }
  return datum;
}

void CellReader::ReadMembers(const Value& record, size_t object, Datum& out) {
  for (const Value& member : record.children) {
    // A schema may well keep only some parts of a text.
    if (record.kind == Value::kLocalized) {
      const std::vector<Field>& fields = table_.schema.objects[object].fields;
      if (std::none_of(fields.begin(), fields.end(), [&](const Field& field) {
            return LooseName(field.source_name()) == member.name;
          })) {
        continue;
      }
    }
    if (const std::optional<uint16_t> id = IdOfMember(object, member.name)) {
      AddMember(member, table_.schema.objects[object], *id, out);
    }
  }
  std::stable_sort(
      out.children.begin(), out.children.end(),
      [](const Datum& a, const Datum& b) { return a.field_id < b.field_id; });
  const auto twice = std::adjacent_find(
      out.children.begin(), out.children.end(),
      [](const Datum& a, const Datum& b) { return a.field_id == b.field_id; });
  if (twice == out.children.end()) return;
  diagnostics_.Error(
      row_->Locate(column_), Subject(), " has two values for ",
      table_.schema.objects[object].fields[twice->field_id].name);
  out.children.clear();
}

void CellReader::AddMember(const Value& value, const ObjectType& object,
                           size_t id, Datum& out) {
  if (object.fields[id].is_deprecated) return;
  path_.push_back(&object.fields[id]);
  if (std::optional<Datum> member = ReadField(value, object.fields[id])) {
    member->field_id = static_cast<uint16_t>(id);
    out.children.push_back(*std::move(member));
  }
  path_.pop_back();
}

std::optional<uint16_t> CellReader::IdOfMember(size_t object,
                                               const std::string& name) {
  const ObjectType& type = table_.schema.objects[object];
  MemberIds& ids = member_ids_[object];
  if (ids.by_name.empty()) {
    for (size_t id = 0; id < type.fields.size(); ++id) {
      const std::string& own = type.fields[id].source_name();
      ids.by_name.try_emplace(own, static_cast<uint16_t>(id));
      ids.by_loose_name.try_emplace(LooseName(own), static_cast<uint16_t>(id));
    }
    ids.by_loose_name.erase("");
  }
  const auto [entry, is_new] = ids.by_name.try_emplace(name);
  if (!is_new) return entry->second;
  if (const auto loose = ids.by_loose_name.find(LooseName(name));
      loose != ids.by_loose_name.end()) {
    entry->second = loose->second;
  } else {
    diagnostics_.Warning(Warn::kUnusedColumn, row_->Locate(column_),
                         Quoted(name), " in ", Subject(), " is left out, as ",
                         type.name, " has no such field");
  }
  return entry->second;
}

// As flatc does, since LookupByKey searches such a vector by halves.
void CellReader::SortByKey(const ObjectType& object,
                           std::vector<Datum>& tables) const {
  const auto key =
      std::find_if(object.fields.begin(), object.fields.end(),
                   [](const Field& field) { return field.is_key; });
  if (key == object.fields.end()) return;
  const Datum absent{.bits = key->default_value};
  const auto key_of = [&](const Datum& table) {
    const auto found = std::find_if(
        table.children.begin(), table.children.end(), [&](const Datum& member) {
          return member.field_id == key - object.fields.begin();
        });
    const Datum& datum = found == table.children.end() ? absent : *found;
    return std::pair<std::string_view, uint64_t>(
        datum.text, OrderOf(datum.bits, key->type));
  };
  std::stable_sort(
      tables.begin(), tables.end(),
      [&](const Datum& a, const Datum& b) { return key_of(a) < key_of(b); });
}

std::string CellReader::Subject() const {
  std::string members;
  for (const Field* field : path_) {
    Append(members, members.empty() ? "" : ".", field->name);
  }
  return Cat(members, members.empty() ? "" : " in ", "the column ",
             Quoted(table_.sheet->columns()[column_]));
}

std::nullopt_t CellReader::Refuse(const std::string& wanted,
                                  const Value& value) {
  diagnostics_.Error(
      row_->Locate(column_), Subject(), " takes ", wanted, ", not ",
      value.is_empty() ? "an empty cell" : Quoted(value.AsText()));
  return std::nullopt;
}

}  // namespace bijou::compiler
