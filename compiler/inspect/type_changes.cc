#include "compiler/inspect/type_changes.h"

#include <algorithm>
#include <deque>
#include <iterator>
#include <map>
#include <set>
#include <utility>

#include "compiler/base/text.h"

namespace bijou::compiler {
namespace {

using What = TypeChange::What;

// In the order of the enum.
constexpr std::string_view kNamesOfChanges[] = {
    "added",    "removed",    "renamed",    "moved",     "type",    "default",
    "required", "deprecated", "enum_value", "alignment", "key_type"};
static_assert(std::size(kNamesOfChanges) ==
              static_cast<size_t>(What::kKeyType) + 1);

std::string KindOf(const ObjectType& type) {
  return type.is_struct() ? "struct" : "table";
}

// Such as "int", "[string]", "[float:3]", "enum byte" or "[table]".
std::string TypeOf(const Field& field, const RowSchema& schema) {
  std::string type = field.type == reflection::Obj
                         ? KindOf(schema.objects[field.object])
                         : Cat(TypeName(field.type));
  if (field.enumeration) {
    type.insert(0, field.enumeration->is_flags ? "flags " : "enum ");
  }
  if (field.array_length != 0) Append(type, ":", field.array_length);
  return field.is_list() ? Cat("[", type, "]") : type;
}

std::string ScalarText(uint64_t value, BaseType type) {
  std::string text;
  AppendScalar(value, type, text);
  return text;
}

std::string DefaultOf(const Field& field) {
  return field.is_optional ? "null"
                           : ScalarText(field.default_value, field.type);
}

class RowTypeComparer {
 public:
  RowTypeComparer(const RowSchema& before, const RowSchema& after)
      : before_(before), after_(after) {}

  std::vector<TypeChange> Compare() && {
    Note("", What::kType, KindOf(before_.row()), KindOf(after_.row()));
    Schedule("", 0, 0);
    for (; !waiting_.empty(); waiting_.pop_front()) {
      CompareObjects(waiting_.front());
    }
    return std::move(changes_);
  }

 private:
  struct ObjectPair {
    std::string path;
    const ObjectType& before;
    const ObjectType& after;
  };

  // Each pair is compared once, since a type may hold itself.
  void Schedule(const std::string& path, size_t before, size_t after) {
    if (!scheduled_.emplace(before, after).second) return;
    waiting_.push_back({path, before_.objects[before], after_.objects[after]});
  }

  void Note(const std::string& path, What what,
            std::optional<std::string> before,
            std::optional<std::string> after) {
    if (before == after) return;
    changes_.push_back({path, what, std::move(before), std::move(after)});
  }

  void CompareObjects(const ObjectPair& objects) {
    const std::vector<Field>& old_fields = objects.before.fields;
    const std::vector<Field>& new_fields = objects.after.fields;
    const auto path_of = [&](const Field& field) {
      return Cat(objects.path, objects.path.empty() ? "" : ".", field.name);
    };
    std::map<std::string_view, size_t> old_ids;
    for (size_t id = 0; id < old_fields.size(); ++id) {
      old_ids[old_fields[id].name] = id;
    }
    std::vector<std::optional<size_t>> old_id_of(new_fields.size());
    std::vector<bool> is_kept(old_fields.size());
    for (size_t id = 0; id < new_fields.size(); ++id) {
      const auto found = old_ids.find(new_fields[id].name);
      if (found == old_ids.end()) continue;
      old_id_of[id] = found->second;
      is_kept[found->second] = true;
    }

    for (size_t id = 0; id < new_fields.size(); ++id) {
      const Field& field = new_fields[id];
      const std::string path = path_of(field);
      if (!old_id_of[id] && (id >= old_fields.size() || is_kept[id])) {
        Note(path, What::kAdded, std::nullopt, TypeOf(field, after_));
        continue;
      }
      const size_t old_id = old_id_of[id].value_or(id);
      is_kept[old_id] = true;
      Note(path, What::kRenamed, old_fields[old_id].name, field.name);
      Note(path, What::kMoved, Cat(old_id), Cat(id));
      CompareFields(path, old_fields[old_id], field);
    }
    for (size_t id = 0; id < old_fields.size(); ++id) {
      if (is_kept[id]) continue;
      Note(path_of(old_fields[id]), What::kRemoved,
           TypeOf(old_fields[id], before_), std::nullopt);
    }
    if (objects.before.is_struct() && objects.after.is_struct()) {
      Note(objects.path, What::kAlignment, Cat(objects.before.struct_alignment),
           Cat(objects.after.struct_alignment));
    }
  }

  void CompareFields(const std::string& path, const Field& before,
                     const Field& after) {
    const auto note_switch = [&](What what, bool Field::*is_on) {
      Note(path, what, before.*is_on ? "true" : "false",
           after.*is_on ? "true" : "false");
    };
    Note(path, What::kType, TypeOf(before, before_), TypeOf(after, after_));
    if (before.is_scalar() && after.is_scalar()) {
      Note(path, What::kDefault, DefaultOf(before), DefaultOf(after));
    }
    note_switch(What::kRequired, &Field::is_required);
    note_switch(What::kDeprecated, &Field::is_deprecated);
    if (before.enumeration && after.enumeration) {
      CompareEnums(path, *before.enumeration, *after.enumeration);
    }
    if (before.type == reflection::Obj && after.type == reflection::Obj) {
      Schedule(path, before.object, after.object);
    }
  }

  void CompareEnums(const std::string& path, const EnumType& before,
                    const EnumType& after) {
    const auto describe = [](const EnumType::Value& value, BaseType type) {
      return Cat(value.name, " = ", ScalarText(value.number, type));
    };
    std::map<std::string_view, std::string> old_values;
    for (const EnumType::Value& value : before.values) {
      old_values[value.name] = describe(value, before.type);
    }
    for (const EnumType::Value& value : after.values) {
      const auto old = old_values.extract(value.name);
      Note(path, What::kEnumValue,
           old ? std::optional(old.mapped()) : std::nullopt,
           describe(value, after.type));
    }
    for (const auto& [name, old] : old_values) {
      Note(path, What::kEnumValue, old, std::nullopt);
    }
  }

  const RowSchema& before_;
  const RowSchema& after_;
  std::deque<ObjectPair> waiting_;
  std::set<std::pair<size_t, size_t>> scheduled_;
  std::vector<TypeChange> changes_;
};

// With commas between those of a composite key.
std::string NamesOfKeyFields(const AssetReader& asset) {
  std::string names;
  for (size_t part = 0;
       part < std::max<size_t>(asset.key_format().parts.size(), 1); ++part) {
    if (const Field* field = asset.KeyField(part)) {
      Append(names, names.empty() ? "" : ",", field->name);
    }
  }
  return names;
}

}  // namespace

std::string TypeChange::Json() const {
  std::string out =
      Cat(R"({"change": "schema", "field": )", JsonString(field),
          R"(, "what": ")", kNamesOfChanges[static_cast<size_t>(what)], "\"");
  if (before) Append(out, R"(, "old": )", JsonString(*before));
  if (after) Append(out, R"(, "new": )", JsonString(*after));
  return out + "}";
}

std::vector<TypeChange> CompareRowTypes(const RowSchema& before,
                                        const RowSchema& after) {
  return RowTypeComparer(before, after).Compare();
}

std::vector<TypeChange> CompareTypes(const AssetReader& before,
                                     const AssetReader& after) {
  if (!before.schema() || !after.schema()) return {};
  std::vector<TypeChange> changes =
      CompareRowTypes(*before.schema(), *after.schema());
  const std::string old_key = KeyTypeName(before.key_format());
  const std::string new_key = KeyTypeName(after.key_format());
  if (old_key != new_key) {
    const std::string names = NamesOfKeyFields(after);
    changes.push_back({names.empty() ? NamesOfKeyFields(before) : names,
                       What::kKeyType, old_key, new_key});
  }
  return changes;
}

std::string KeyTypeName(const KeyFormat& format) {
  std::string parts;
  for (const KeyFormat& part : format.parts) {
    Append(parts, parts.empty() ? "" : ",", KeyTypeName(part));
  }
  return !parts.empty()                ? parts
         : format.is_text()            ? "string"
         : format.radix == Radix::kHex ? "hex"
         : IsSigned(format.type)       ? "i64"
                                       : "u64";
}

}  // namespace bijou::compiler
