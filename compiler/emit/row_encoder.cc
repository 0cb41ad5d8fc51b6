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
#include "compiler/emit/key_store_writer.h"

namespace bijou::compiler {
namespace {

using flatbuffers::ReadScalar;
using flatbuffers::WriteScalar;

constexpr size_t kRowsPerRun = 4096;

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

std::vector<uint8_t> FullVtable(const RowLayout& layout) {
  size_t size = flatbuffers::FieldIndexToOffset(0);
  for (const RowLayout::Cell& cell : layout.cells) {
    size = std::max(size, cell.field->offset + sizeof(uint16_t));
  }
  std::vector<uint8_t> vtable(size);
  WriteScalar(&vtable[0], static_cast<uint16_t>(size));
  WriteScalar(&vtable[2], static_cast<uint16_t>(layout.inline_size));
  for (const RowLayout::Cell& cell : layout.cells) {
    WriteScalar(&vtable[cell.field->offset],
                static_cast<uint16_t>(cell.offset));
  }
  return vtable;
}

}  // namespace

class EncodedRows::RunEncoder {
 public:
  RunEncoder(const TableData& table, const EncodedRows& rows,
             Diagnostics& diagnostics)
      : table_(table),
        layout_(*rows.layout_),
        full_vtable_(rows.full_vtable_),
        diagnostics_(diagnostics) {}

  // Returns nothing if the run alone is too large for an asset.
  std::optional<Run> Encode(std::span<const uint32_t> ordinals) {
    Run run;
    run.rows.resize(ordinals.size() * layout_.stride);
    for (size_t i = 0; i < ordinals.size(); ++i) {
      if (children_.GetSize() > internal::kMaxAssetSize / 4 * 3) {
        return std::nullopt;
      }
      EncodeRow(table_.sheet->Row(ordinals[i]), &run.rows[i * layout_.stride]);
    }
    if (children_.GetSize() != 0) {
      children_.Align(sizeof(uint64_t));
      const uint8_t* bytes = children_.GetCurrentBufferPointer();
      run.children.assign(bytes, bytes + children_.GetSize());
    }
    return run;
  }

 private:
  void EncodeRow(const SheetRow& row, uint8_t* out) {
    vtable_.clear();
    for (const RowLayout::Cell& cell : layout_.cells) {
      const std::string_view text = row[cell.column];
      const Field& field = *cell.field;
      if (cell.offset == layout_.key_offset) continue;
      if (field.type == reflection::String) {
        WriteScalar(out + cell.offset, SharedString(text));
      } else if (const uint32_t small = cell.takes_small_numbers
                                            ? ParseSmallNumber(text)
                                            : kNotSmall;
                 small != kNotSmall) {
        StoreScalar(small, field.type, out + cell.offset);
      } else if (table_.schema.is_struct() || !Trim(text).empty()) {
        StoreScalar(ParseOrReport(row, cell), field.type, out + cell.offset);
      } else if (!field.is_optional) {
        StoreScalar(field.default_value, field.type, out + cell.offset);
      } else {
        if (vtable_.empty()) vtable_ = full_vtable_;
        WriteScalar(&vtable_[field.offset], uint16_t{0});
      }
    }
    if (!vtable_.empty()) WriteScalar(out, SharedVtable());
    if (!layout_.key_offset) return;
    const std::string_view key = row[table_.key_column];
    if (StoredStringSize(key.size()) <= layout_.stride - layout_.inline_size) {
      StoreString(key, out + layout_.inline_size);
    } else {
      WriteScalar(out + *layout_.key_offset, SharedString(key));
    }
  }

  uint64_t ParseOrReport(const SheetRow& row, const RowLayout::Cell& cell) {
    const std::string_view text = row[cell.column];
    const std::optional<uint64_t> value =
        ParseCell(text, *cell.field, table_.RadixOf(cell.column));
    if (!value) {
      diagnostics_.Error(row.Locate(cell.column), "the column ",
                         Quoted(table_.sheet->columns()[cell.column]),
                         " takes ", Expectation(*cell.field), ", not ",
                         text.empty() ? "an empty cell" : Quoted(text));
    }
    return value.value_or(0);
  }

  uint32_t SharedString(std::string_view text) {
    uint32_t& offset = strings_[text];
    if (offset == 0) offset = children_.CreateString(text).o;
    return offset;
  }

  uint32_t SharedVtable() {
    uint32_t& offset = vtables_[vtable_];
    if (offset == 0) {
      children_.PushBytes(vtable_.data(), vtable_.size());
      offset = children_.GetSize();
    }
    return offset;
  }

  const TableData& table_;
  const RowLayout& layout_;
  const std::vector<uint8_t>& full_vtable_;
  Diagnostics& diagnostics_;
  flatbuffers::FlatBufferBuilder children_{size_t{64} << 10};
  std::vector<uint8_t> vtable_;  // Of the current row, if it lacks a field.
  absl::flat_hash_map<std::string_view, uint32_t> strings_;
  absl::flat_hash_map<std::vector<uint8_t>, uint32_t> vtables_;
};

absl::StatusOr<EncodedRows> EncodedRows::Encode(
    const TableData& table, const RowLayout& layout,
    std::span<const uint32_t> ordinals, ThreadPool& pool,
    Diagnostics& diagnostics) {
  EncodedRows rows(layout);
  rows.size_ = uint64_t{ordinals.size()} * layout.stride;
  if (!table.schema.is_struct()) {
    rows.full_vtable_ = FullVtable(layout);
    rows.size_ = (rows.size_ + rows.full_vtable_.size() + 3) / 8 * 8 + 4;
    for (const RowLayout::Cell& cell : layout.cells) {
      if (cell.field->type == reflection::String &&
          cell.offset != layout.key_offset) {
        rows.references_.push_back(cell.offset);
      }
    }
    if (layout.key_offset) rows.references_.push_back(*layout.key_offset);
  }

  rows.runs_.resize((ordinals.size() + kRowsPerRun - 1) / kRowsPerRun);
  std::atomic<uint64_t> size = rows.size_;
  diagnostics.ForEach(pool, rows.runs_.size(), [&](size_t i, Diagnostics& out) {
    if (size > internal::kMaxAssetSize) return;
    const size_t first = i * kRowsPerRun;
    std::optional<Run> run =
        RunEncoder(table, rows, out)
            .Encode(ordinals.subspan(
                first, std::min(kRowsPerRun, ordinals.size() - first)));
    size += run ? run->children.size() : internal::kMaxAssetSize;
    if (run) rows.runs_[i] = *std::move(run);
  });
  if (size > internal::kMaxAssetSize) return TooLargeError(table.sheet->file());
  BIJOU_RETURN_IF_ERROR(diagnostics.status());
  for (Run& run : rows.runs_) {
    run.children_start = rows.size_;
    rows.size_ += run.children.size();
  }
  return rows;
}

void EncodedRows::Place(std::span<const uint32_t> slots, uint8_t* out,
                        ThreadPool& pool) && {
  const size_t stride = layout_->stride;
  uint8_t* const full_vtable = out + slots.size() * stride;
  std::fill(std::copy(full_vtable_.begin(), full_vtable_.end(), full_vtable),
            out + (runs_.empty() ? size_ : runs_[0].children_start), 0);

  pool.ForEach(runs_.size(), [&](size_t r) {
    const Run run = std::move(runs_[r]);
    const uint8_t* children_end = std::copy(
        run.children.begin(), run.children.end(), out + run.children_start);
    for (size_t i = 0; i * stride < run.rows.size(); ++i) {
      const uint8_t* from = &run.rows[i * stride];
      uint8_t* row = out + slots[r * kRowsPerRun + i] * stride;
      if (const size_t ahead = r * kRowsPerRun + i + 8; ahead < slots.size()) {
        BIJOU_PREFETCH(out + slots[ahead] * stride);
        BIJOU_PREFETCH(out + (slots[ahead] + 1) * stride - 1);
      }
      std::copy_n(from, stride, row);
      if (full_vtable_.empty()) continue;
      const auto target = [&](size_t offset, const uint8_t* otherwise) {
        const auto distance = ReadScalar<uint32_t>(from + offset);
        return distance == 0 ? otherwise : children_end - distance;
      };
      WriteScalar(row, static_cast<int32_t>(row - target(0, full_vtable)));
      for (const size_t offset : references_) {
        // Only a key that is stored in its row has no distance.
        const uint8_t* string = target(offset, row + layout_->inline_size);
        WriteScalar(row + offset,
                    static_cast<uint32_t>(string - (row + offset)));
      }
    }
  });
}

}  // namespace bijou::compiler
