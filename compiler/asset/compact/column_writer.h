// Packs sequences of values into the columns that the runtime's columns.h
// reads.

#ifndef BIJOU_COMPILER_ASSET_COMPACT_COLUMN_WRITER_H_
#define BIJOU_COMPILER_ASSET_COMPACT_COLUMN_WRITER_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "bijou/internal/compact/columns.h"

namespace bijou::compiler {

struct ColumnEntry {
  enum State : uint8_t {
    kPresent,
    kAbsent,
    kUnused,  // Within an absent field, so any value will do.
  };

  uint64_t value = 0;
  State state = kPresent;
};

class ColumnWriter {
 public:
  // The caller will add columns until there are `count`, with that of the
  // strings' starts. Dictionaries are numbered after them.
  explicit ColumnWriter(size_t count);

  // Returns the string's number, which is the next one if it is new. The text
  // must outlive the writer.
  uint32_t AddString(std::string_view text);

  // Adds the next column, of the values' low 32 bits.
  void Add(std::span<const ColumnEntry> entries);

  // Adds the next two, of the low and the high halves.
  void AddHalves(std::span<const ColumnEntry> entries);

  std::string Finish() &&;

 private:
  struct Plan;

  bool HasRoomForDictionaries(size_t count) const;
  Plan Cheapest(std::span<const ColumnEntry> entries) const;
  void Write(size_t number, const Plan& plan,
             std::span<const ColumnEntry> entries);
  uint32_t AddDictionary(std::span<const ColumnEntry> values);
  internal::Column WithCodes(internal::Column column,
                             std::span<const ColumnEntry> numbers);

  std::vector<internal::Column> columns_;  // Their `at` counts in `codes_`.
  size_t next_ = internal::Columns::kFirstField;
  std::string codes_;
  // The positions in `codes_` of the streams that have each hash.
  absl::flat_hash_map<uint64_t, std::vector<size_t>> streams_;
  std::vector<std::string_view> strings_;
  absl::flat_hash_map<std::string_view, uint32_t> string_numbers_;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_COMPACT_COLUMN_WRITER_H_
