#include "compiler/model/table/datum.h"

#include <algorithm>
#include <string_view>
#include <utility>

namespace bijou::compiler {

void AppendElement(Datum element, const Field& field, Datum& list) {
  if (!IsScalar(field.type)) return list.children.push_back(std::move(element));
  uint8_t bytes[sizeof(uint64_t)];
  StoreScalar(element.bits, field.type, bytes);
  list.text.append(bytes, bytes + SizeOf(field.type));
}

size_t CountElements(const Datum& list, const Field& field) {
  return IsScalar(field.type) ? list.text.size() / SizeOf(field.type)
                              : list.children.size();
}

void ForEachValue(const Datum& datum, const Field& field,
                  absl::FunctionRef<void(const Datum&)> visit) {
  if (!field.is_list()) return visit(datum);
  for (const Datum& element : datum.children) visit(element);
  const auto* bytes = reinterpret_cast<const uint8_t*>(datum.text.data());
  for (size_t at = 0; at < datum.text.size(); at += SizeOf(field.type)) {
    visit({.bits = LoadScalar(bytes + at, field.type)});
  }
}

bool SortByField(const ObjectType& type, size_t key,
                 std::vector<Datum>& objects) {
  const Field& field = type.fields[key];
  const auto key_of = [&](const Datum& object) {
    const auto found = std::find_if(
        object.children.begin(), object.children.end(),
        [&](const Datum& member) { return member.field_id == key; });
    const bool is_absent = found == object.children.end();
    return std::pair(
        is_absent ? std::string_view() : found->text,
        OrderOf(is_absent ? field.default_value : found->bits, field.type));
  };
  std::stable_sort(
      objects.begin(), objects.end(),
      [&](const Datum& a, const Datum& b) { return key_of(a) < key_of(b); });
  const auto twice = std::adjacent_find(
      objects.begin(), objects.end(),
      [&](const Datum& a, const Datum& b) { return key_of(a) == key_of(b); });
  return twice == objects.end();
}

}  // namespace bijou::compiler
