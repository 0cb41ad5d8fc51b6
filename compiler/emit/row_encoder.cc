#include "compiler/emit/row_encoder.h"

#include <algorithm>
#include <atomic>
#include <optional>
#include <string>
#include <string_view>

#include "absl/container/flat_hash_map.h"
#include "bijou/internal/container.h"
#include "compiler/base/status.h"
#include "compiler/emit/asset_writer.h"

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

class RunEncoder {
 public:
  RunEncoder(const TableData& table, Diagnostics& diagnostics)
      : table_(table), diagnostics_(diagnostics) {
    for (size_t id = 0; id < table.schema.fields.size(); ++id) {
      const Field& field = table.schema.fields[id];
      if (!table.field_columns[id] || field.is_deprecated) continue;
      const size_t column = *table.field_columns[id];
      cells_.push_back({&field, column, table.RadixOf(column),
                        SizeOf(field.type),
                        column == table.key_column && KeysAreInRows() &&
                            field.type == reflection::String});
    }
    // Large fields first leaves no padding, and the key must come last.
    write_order_.resize(cells_.size());
    std::transform(cells_.begin(), cells_.end(), write_order_.begin(),
                   [](Cell& cell) { return &cell; });
    std::erase_if(write_order_, [](const Cell* cell) { return cell->is_key; });
    std::stable_sort(
        write_order_.begin(), write_order_.end(),
        [](const Cell* a, const Cell* b) { return a->size > b->size; });
  }

  // Fills `offsets`, which has an element for each ordinal. Returns nothing if
  // the run alone is too large for an asset.
  std::optional<std::vector<uint8_t>> Encode(std::span<const uint32_t> ordinals,
                                             uint32_t* offsets) {
    const size_t count = ordinals.size();
    if (const size_t size = table_.schema.struct_size; size != 0) {
      std::vector<uint8_t> run(count * size);
      for (size_t i = 0; i < count; ++i) {
        offsets[i] = static_cast<uint32_t>(i * size);
        WriteStruct(table_.sheet->Row(ordinals[i]), &run[offsets[i]]);
      }
      return run;
    }
    for (size_t i = 0; i < count; ++i) {
      if (builder_.GetSize() > internal::kMaxAssetSize / 4 * 3)
        return std::nullopt;
      offsets[i] = WriteTable(table_.sheet->Row(ordinals[i]));
    }
    builder_.Align(sizeof(uint64_t));
    for (size_t i = 0; i < count; ++i)
      offsets[i] = builder_.GetSize() - offsets[i];
    const uint8_t* bytes = builder_.GetCurrentBufferPointer();
    return std::vector<uint8_t>(bytes, bytes + builder_.GetSize());
  }

 private:
  using StringOffset = flatbuffers::Offset<flatbuffers::String>;

  struct Cell {
    const Field* field;
    size_t column;
    Radix radix;
    size_t size;
    bool is_key;  // The string that the row's first word refers to.
    // Of the current row: a scalar or the offset of a string, unless absent.
    std::optional<uint64_t> value = std::nullopt;
  };

  bool KeysAreInRows() const {
    return !table_.schema.is_struct() && table_.keys->format().is_text();
  }

  std::optional<uint64_t> ReadScalar(const SheetRow& row, const Cell& cell) {
    const std::string_view text = row[cell.column];
    if (Trim(text).empty() && !table_.schema.is_struct()) return std::nullopt;
    const std::optional<uint64_t> value =
        ParseCell(text, *cell.field, cell.radix);
    if (!value) {
      diagnostics_.Error(row.Locate(cell.column), "the column ",
                         Quoted(table_.sheet->columns()[cell.column]),
                         " takes ", Expectation(*cell.field), ", not ",
                         text.empty() ? "an empty cell" : Quoted(text));
    }
    return value;
  }

  void WriteStruct(const SheetRow& row, uint8_t* out) {
    for (const Cell& cell : cells_) {
      StoreScalar(ReadScalar(row, cell).value_or(0), cell.field->type,
                  out + cell.field->offset);
    }
  }

  StringOffset SharedString(std::string_view text) {
    StringOffset& offset = strings_[text];
    if (offset.IsNull()) offset = builder_.CreateString(text);
    return offset;
  }

  uint32_t WriteTable(const SheetRow& row) {
    const Field* key_field = nullptr;
    for (Cell& cell : cells_) {
      if (cell.is_key) {
        key_field = cell.field;
      } else if (cell.field->type == reflection::String) {
        cell.value = SharedString(row[cell.column]).o;
      } else {
        cell.value = ReadScalar(row, cell);
        if (!cell.field->is_optional &&
            cell.value == cell.field->default_value) {
          cell.value.reset();
        }
      }
    }
    // Written last, the key lies right after its row, often in one cache line.
    StringOffset key;
    if (KeysAreInRows()) key = builder_.CreateString(row[table_.key_column]);

    const flatbuffers::uoffset_t start = builder_.StartTable();
    for (const Cell* cell : write_order_) {
      if (cell->value) AddField(*cell);
    }
    if (KeysAreInRows()) {
      const flatbuffers::uoffset_t at = builder_.PushElement(key);
      if (key_field != nullptr) builder_.TrackField(key_field->offset, at);
    }
    return builder_.EndTable(start);
  }

  void AddField(const Cell& cell) {
    const flatbuffers::voffset_t slot = cell.field->offset;
    const uint64_t value = *cell.value;
    if (cell.field->type == reflection::String) {
      builder_.AddOffset(slot, StringOffset(static_cast<uint32_t>(value)));
    } else if (cell.size == 1) {
      builder_.AddElement(slot, static_cast<uint8_t>(value));
    } else if (cell.size == 2) {
      builder_.AddElement(slot, static_cast<uint16_t>(value));
    } else if (cell.size == 4) {
      builder_.AddElement(slot, static_cast<uint32_t>(value));
    } else {
      builder_.AddElement(slot, value);
    }
  }

  const TableData& table_;
  Diagnostics& diagnostics_;
  std::vector<Cell> cells_;
  std::vector<const Cell*> write_order_;
  flatbuffers::FlatBufferBuilder builder_{size_t{64} << 10};
  absl::flat_hash_map<std::string_view, StringOffset> strings_;
};

}  // namespace

absl::StatusOr<EncodedRows> EncodeRows(const TableData& table,
                                       std::span<const uint32_t> ordinals,
                                       ThreadPool& pool,
                                       Diagnostics& diagnostics) {
  constexpr size_t kRun = EncodedRows::kRowsPerRun;
  EncodedRows rows;
  rows.runs.resize((ordinals.size() + kRun - 1) / kRun);
  rows.offsets.resize(ordinals.size());
  std::atomic<uint64_t> size = 0;
  diagnostics.ForEach(pool, rows.runs.size(), [&](size_t i, Diagnostics& out) {
    if (size > internal::kMaxAssetSize) return;
    const size_t first = i * kRun;
    auto run = RunEncoder(table, out)
                   .Encode(ordinals.subspan(
                               first, std::min(kRun, ordinals.size() - first)),
                           &rows.offsets[first]);
    size += run ? run->size() : internal::kMaxAssetSize + 1;
    if (run) rows.runs[i] = *std::move(run);
  });
  if (size > internal::kMaxAssetSize) return TooLargeError(table.sheet->file());
  BIJOU_RETURN_IF_ERROR(diagnostics.status());
  rows.size = size;
  return rows;
}

}  // namespace bijou::compiler
