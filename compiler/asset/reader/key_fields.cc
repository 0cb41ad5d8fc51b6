#include "compiler/asset/reader/key_fields.h"

#include <algorithm>
#include <cstdint>
#include <string_view>

#include "bijou/internal/field_verifier.h"
#include "compiler/base/text.h"

namespace bijou::compiler {
namespace {

// Enough to tell the key from the other fields, and quick for any table.
constexpr size_t kComparedRows = 256;

bool Holds(const AnyRow* row, const ObjectType& type, const Field& field,
           const StoredKey& key) {
  const uint8_t* address =
      type.is_struct()
          ? reinterpret_cast<const uint8_t*>(row) + field.offset
          : reinterpret_cast<const flatbuffers::Table*>(row)->GetAddressOf(
                field.offset);
  if (field.is_string()) {
    return EqualsIgnoreCase(address ? internal::StringAt(address) : "",
                            key.text);
  }
  return key.number ==
         (address ? LoadScalar(address, field.type) : field.default_value);
}

StoredKey PartOf(const StoredKey& key, const KeyFormat& format, size_t part) {
  if (format.parts.empty()) return key;
  std::vector<std::string_view> texts = Split(key.text, kTupleSeparator);
  texts.resize(format.parts.size());
  const KeyFormat& own = format.parts[part];
  if (own.is_text()) return {texts[part], 0};
  return {{}, ParseScalar(texts[part], own.type).value_or(0)};
}

std::optional<size_t> FindKeyField(const Table<AnyRow>& table,
                                   const ObjectType& type,
                                   const KeyFormat& format, size_t part) {
  const bool is_tuple = !format.parts.empty();
  const bool is_text = (is_tuple ? format.parts[part] : format).is_text();
  const auto equals_key = [&](const Field& field) {
    for (size_t slot = 0; slot < std::min<size_t>(table.size(), kComparedRows);
         ++slot) {
      const auto entry = table.At(slot);
      if (!Holds(entry.row, type, field, PartOf(entry.key, format, part))) {
        return false;
      }
    }
    return true;
  };
  std::optional<size_t> found;
  for (size_t id = 0; id < type.fields.size(); ++id) {
    const Field& field = type.fields[id];
    const bool fits = is_text ? field.is_string()
                              : field.is_scalar() && IsInteger(field.type);
    if (!fits || field.is_deprecated || !equals_key(field)) continue;
    if (is_tuple ? field.key_part == part + 1 : field.is_key) return id;
    // If an enum and a plain number both equal the key, only one has names.
    if (!found || (field.enumeration && !type.fields[*found].enumeration)) {
      found = id;
    }
  }
  return found;
}

}  // namespace

std::vector<std::optional<size_t>> FindKeyFields(const Table<AnyRow>& table,
                                                 const RowSchema& schema,
                                                 const KeyFormat& format) {
  std::vector<std::optional<size_t>> ids(
      std::max<size_t>(format.parts.size(), 1));
  for (size_t part = 0; part < ids.size(); ++part) {
    ids[part] = FindKeyField(table, schema.row(), format, part);
  }
  return ids;
}

}  // namespace bijou::compiler
