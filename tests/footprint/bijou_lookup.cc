// Built once for each asset, with BIJOU_HEADER and BIJOU_CONSTANT naming it.

#include BIJOU_HEADER
#include "tests/footprint/lookup.h"

uint32_t Lookup(const char* word, size_t size, uint32_t id) {
  constexpr const auto& kTable = footprint::BIJOU_CONSTANT;
  const footprint::Value* row = kTable.key_type() == bijou::KeyType::kString
                                    ? kTable.Find(std::string_view(word, size))
                                    : kTable.Find(id);
  return row == nullptr ? 0 : row->damage();
}
