#include "compiler/model/row_schema.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/str_split.h"
#include "bijou/bijou_generated.h"
#include "bijou/internal/hash.h"
#include "compiler/base/status.h"
#include "compiler/model/names.h"

namespace bijou::compiler {
namespace {

std::optional<uint64_t> ParseOneValue(const EnumType& type,
                                      std::string_view text) {
  // C++ and Unreal write the type too, as in "ERarity::Epic".
  if (const size_t colons = text.rfind("::"); colons != text.npos) {
    text.remove_prefix(colons + 2);
  }
  for (const EnumType::Value& value : type.values) {
    if (value.name == text) return value.number;
  }
  for (const EnumType::Value& value : type.values) {
    if (absl::EqualsIgnoreCase(value.name, ToAbsl(text))) return value.number;
  }
  const std::optional<uint64_t> number = ParseScalar(text, type.type);
  if (!number) return std::nullopt;
  const bool known =
      !type.NameOf(*number).empty() || (type.is_flags && *number == 0);
  return known ? number : std::nullopt;
}

std::optional<EnumType> ReadEnum(const reflection::Schema& schema, int index,
                                 BaseType type) {
  if (static_cast<uint32_t>(index) >= schema.enums()->size()) {
    return std::nullopt;
  }
  const reflection::Enum& stored = *schema.enums()->Get(index);
  EnumType result{stored.name()->str(), type, false, {}};
  if (!IsInteger(type) || !IsQualifiedName(result.name, ".")) {
    return std::nullopt;
  }
  if (stored.attributes() != nullptr) {
    for (const reflection::KeyValue* attribute : *stored.attributes()) {
      result.is_flags |= attribute->key()->string_view() == "bit_flags";
    }
  }
  for (const reflection::EnumVal* value : *stored.values()) {
    result.values.push_back(
        {value->name()->str(), static_cast<uint64_t>(value->value())});
    if (!IsIdentifier(result.values.back().name)) return std::nullopt;
  }
  return result;
}

uint64_t DefaultOf(const reflection::Field& field, BaseType type) {
  if (type == reflection::Double) {
    return std::bit_cast<uint64_t>(field.default_real());
  }
  if (type == reflection::Float) {
    return std::bit_cast<uint32_t>(static_cast<float>(field.default_real()));
  }
  return static_cast<uint64_t>(field.default_integer());
}

uint32_t Hash32(std::string_view text) {
  return static_cast<uint32_t>(XXH3_64bits(text.data(), text.size()));
}

}  // namespace

std::optional<uint64_t> EnumType::Parse(std::string_view text) const {
  if (!is_flags) return ParseOneValue(*this, Trim(text));
  uint64_t flags = 0;
  for (const absl::string_view part : absl::StrSplit(
           ToAbsl(text), absl::ByAnyChar(" \t|"), absl::SkipEmpty())) {
    const auto flag = ParseOneValue(*this, {part.data(), part.size()});
    if (!flag) return std::nullopt;
    flags |= *flag;
  }
  return flags;
}

std::string EnumType::NameOf(uint64_t number) const {
  std::string names;
  uint64_t unnamed = number;
  for (const Value& value : values) {
    if (value.number == number) return value.name;
    if (is_flags && (value.number & number) != 0) {
      Append(names, names.empty() ? "" : " ", value.name);
      unnamed &= ~value.number;
    }
  }
  return unnamed == 0 ? names : "";
}

absl::StatusOr<RowSchema> RowSchema::FromReflection(
    const reflection::Schema& schema, const reflection::Object& row,
    std::string_view file) {
  const absl::Status malformed = FileError(file, "the schema is malformed");
  RowSchema result{row.name()->str()};
  if (!IsQualifiedName(result.name, ".")) return malformed;
  if (row.is_struct()) {
    if (row.bytesize() <= 0 || row.bytesize() > UINT16_MAX) {
      return FileError(file, "a struct row must have 1 to 65,535 bytes");
    }
    result.struct_size = static_cast<size_t>(row.bytesize());
    result.struct_alignment = static_cast<size_t>(row.minalign());
  }
  if (row.fields()->size() > kMaxFields) {
    return FileError(file, "a row may have at most ", WithCommas(kMaxFields),
                     " fields");
  }
  result.fields.resize(row.fields()->size());
  for (const reflection::Field* stored : *row.fields()) {
    if (stored->id() >= result.fields.size()) return malformed;
    Field& field = result.fields[stored->id()];
    if (!field.name.empty()) return malformed;
    field.name = stored->name()->str();
    if (!IsIdentifier(field.name)) return malformed;
    // Read as a number, since a damaged file may hold any byte.
    const auto type =
        reinterpret_cast<const flatbuffers::Table*>(stored->type())
            ->GetField<int8_t>(reflection::Type::VT_BASE_TYPE, 0);
    if (type < reflection::Bool || type > reflection::String) {
      return FileError(file, "the field ", field.name, " of ", result.name,
                       " is not a number, bool, enum or string, so a cell "
                       "cannot fill it");
    }
    field.type = static_cast<BaseType>(type);
    if (stored->type()->index() >= 0) {
      field.enumeration = ReadEnum(schema, stored->type()->index(), field.type);
      if (!field.enumeration) return malformed;
    }
    field.default_value = DefaultOf(*stored, field.type);
    field.offset = stored->offset();
    field.is_optional = IsScalar(field.type) && stored->optional();
    field.is_required = stored->required();
    field.is_key = stored->key();
    field.is_deprecated = stored->deprecated();
    const bool fits =
        result.is_struct()
            ? IsScalar(field.type) &&
                  field.offset + SizeOf(field.type) <= result.struct_size
            : field.offset == flatbuffers::FieldIndexToOffset(stored->id());
    if (!fits) return malformed;
  }
  return result;
}

std::vector<RowFact> RowSchema::Facts() const {
  std::vector<RowFact> facts;
  const auto add = [&](const std::string& subject, const std::string& value,
                       bool required) {
    facts.push_back({Hash32(subject), (Hash32(value) & ~RowFact::kRequired) |
                                          (required ? RowFact::kRequired : 0)});
  };
  std::string struct_fields;
  for (size_t id = 0; id < fields.size(); ++id) {
    const Field& field = fields[id];
    if (field.is_deprecated) continue;
    const std::string value =
        Cat(field.name, ":", TypeName(field.type), "=",
            field.is_optional ? "null" : Cat(field.default_value));
    if (is_struct()) {
      Append(struct_fields, " ", value);
    } else {
      add(Cat(id), value, field.is_required);
    }
    if (!field.enumeration) continue;
    for (const EnumType::Value& named : field.enumeration->values) {
      add(Cat(id, "=", named.number), named.name, false);
    }
  }
  // A struct cannot grow, so one fact covers all of its fields.
  add("row", is_struct() ? Cat("struct", struct_fields) : "table", true);
  std::stable_sort(facts.begin(), facts.end(),
                   [](RowFact a, RowFact b) { return a.subject < b.subject; });
  // If two subjects share a hash, the first speaks for both.
  const auto same = [](RowFact a, RowFact b) { return a.subject == b.subject; };
  facts.erase(std::unique(facts.begin(), facts.end(), same), facts.end());
  return facts;
}

const reflection::Object* FindAssetRow(const reflection::Schema& schema) {
  const reflection::Object* root = schema.root_table();
  if (root == nullptr || root->fields()->size() != 1 ||
      flatbuffers::GetStringView(schema.file_ident()) !=
          fb::AssetIdentifier()) {
    return nullptr;
  }
  const auto index =
      static_cast<uint32_t>(root->fields()->Get(0)->type()->index());
  return index < schema.objects()->size() ? schema.objects()->Get(index)
                                          : nullptr;
}

}  // namespace bijou::compiler
