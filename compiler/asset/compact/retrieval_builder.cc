#include "compiler/asset/compact/retrieval_builder.h"

#include <algorithm>
#include <bit>
#include <string>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "bijou/internal/compact/retrieval.h"
#include "compiler/asset/reader/rows.h"
#include "compiler/index/ribbon/ribbon_builder.h"

namespace bijou::compiler {

std::optional<BuiltRetrieval> BuildRetrieval(
    std::span<const AnyRow* const> rows, const RowSchema& schema,
    std::span<const uint64_t> hashes, const internal::KeyScheme& scheme,
    uint32_t fingerprint_bits, const Machine& machine) {
  constexpr size_t kMaxRows = size_t{1} << internal::Retrieval::kMaxRowBits;
  constexpr uint32_t kMaxValueBits = 32;
  if (rows.empty()) return std::nullopt;

  // Two rows are equal if their JSON is.
  absl::flat_hash_map<std::string, size_t> numbers;
  std::vector<const AnyRow*> distinct;
  std::vector<uint8_t> row_of_key;
  std::string json;
  for (const AnyRow* row : rows) {
    json.clear();
    AppendRowJson(row, schema, json);
    const auto [entry, is_new] = numbers.try_emplace(json, distinct.size());
    if (is_new) distinct.push_back(row);
    if (distinct.size() > kMaxRows) return std::nullopt;
    row_of_key.push_back(static_cast<uint8_t>(entry->second));
  }

  internal::Retrieval shape;
  shape.fingerprint_bits = fingerprint_bits;
  shape.row_bits = std::bit_width(distinct.size() - 1);
  // A ribbon's values have at least one bit.
  if (shape.row_bits + fingerprint_bits == 0) shape.row_bits = 1;
  const uint32_t value_bits = shape.row_bits + fingerprint_bits;
  if (value_bits > kMaxValueBits) return std::nullopt;
  distinct.resize(size_t{1} << shape.row_bits, distinct.back());

  RibbonEntries<uint32_t> entries = {{hashes.begin(), hashes.end()}, {}};
  for (size_t i = 0; i < rows.size(); ++i) {
    entries.values.push_back(shape.ValueFor(hashes[i], row_of_key[i]));
  }
  entries = SortedEntries<uint32_t>({&entries, 1});
  flatbuffers::FlatBufferBuilder buffer = BuiltIndex::NewBuffer();
  const auto ribbon =
      WriteRibbon<uint32_t>(entries.hashes, entries.values,
                            {.value_bits = value_bits}, machine, buffer);
  if (!ribbon) return std::nullopt;
  const StoredIndex stored(
      fb::CreateRetrieval(buffer, *ribbon, static_cast<uint8_t>(shape.row_bits),
                          static_cast<uint8_t>(fingerprint_bits)));
  return BuiltRetrieval{{std::move(buffer), stored, scheme},
                        std::move(distinct),
                        std::move(row_of_key)};
}

}  // namespace bijou::compiler
