#include "compiler/asset/reader/key_fields.h"

#include <algorithm>
#include <cstdint>

#include "compiler/base/text.h"

namespace bijou::compiler {
namespace {

// Enough to tell the key from the other fields, and quick for any table.
constexpr uint32_t kComparedRows = 256;

std::optional<size_t> FindDroppedField(const ObjectType& type, size_t part) {
  for (size_t id = 0; id < type.fields.size(); ++id) {
    if (type.fields[id].key_part == part + 1) return id;
  }
  return std::nullopt;
}

std::optional<size_t> FindKeyField(const AssetReader& table, size_t part) {
  const ObjectType& type = table.schema()->row();
  if (!table.stores_keys()) return FindDroppedField(type, part);
  const KeyFormat& format = table.key_format();
  const bool is_tuple = !format.parts.empty();
  const bool is_text = (is_tuple ? format.parts[part] : format).is_text();
  const auto equals_key = [&](size_t id) {
    for (uint32_t slot = 0;
         slot < std::min(table.scheme().count, kComparedRows); ++slot) {
      const StoredKey key = format.PartOf(table.KeyAt(slot), part);
      const StoredKey value = table.FieldAt(slot, id);
      if (value.number != key.number ||
          !EqualsIgnoreCase(value.text, key.text)) {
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
    if (!fits || field.is_deprecated || !equals_key(id)) continue;
    if (is_tuple ? field.key_part == part + 1 : field.is_key) return id;
    // If an enum and a plain number both equal the key, only one has names.
    if (!found || (field.enumeration && !type.fields[*found].enumeration)) {
      found = id;
    }
  }
  return found;
}

}  // namespace

std::vector<std::optional<size_t>> FindKeyFields(const AssetReader& table) {
  std::vector<std::optional<size_t>> ids(
      std::max<size_t>(table.key_format().parts.size(), 1));
  for (size_t part = 0; part < ids.size(); ++part) {
    ids[part] = FindKeyField(table, part);
  }
  return ids;
}

}  // namespace bijou::compiler
