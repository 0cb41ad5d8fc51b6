#include "compiler/asset/table/row_encoder.h"

#include <algorithm>
#include <atomic>
#include <optional>
#include <string>
#include <string_view>

#include "absl/container/flat_hash_map.h"
#include "bijou/internal/container.h"
#include "compiler/asset/container/asset_writer.h"
#include "compiler/asset/table/datum_encoder.h"
#include "compiler/base/os/process.h"
#include "compiler/base/status.h"
#include "compiler/index/limits.h"
#include "compiler/model/table/cell_reader.h"
#include "compiler/model/values/unreal_text.h"

namespace bijou::compiler {
namespace {

using flatbuffers::ReadScalar;
using flatbuffers::WriteScalar;

constexpr size_t kRowsPerRun = 4096;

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
        reader_(table, diagnostics),
        nested_(table.schema, children_) {}

  // Returns nothing if the run alone is too large for an asset.
  std::optional<Run> Encode(std::span<const uint32_t> ordinals,
                            const StoredKey* keys, uint8_t* rows) {
    Run run;
    size_t done = 0;
    table_.sheet->ForEachRowOf(ordinals, [&](const SheetRow& row) {
      if (nested_.is_full()) return;
      EncodeRow(row, keys[done].text, rows + done * layout_.stride);
      ++done;
    });
    if (nested_.is_full()) return std::nullopt;
    if (children_.GetSize() != 0) {
      children_.Align(sizeof(uint64_t));
      const uint8_t* bytes = children_.GetCurrentBufferPointer();
      run.children.assign(bytes, bytes + children_.GetSize());
    }
    return run;
  }

 private:
  void EncodeRow(const SheetRow& row, std::string_view key, uint8_t* out) {
    vtable_.clear();
    for (const RowLayout::Cell& cell : layout_.cells) {
      if (cell.offset == layout_.key_offset ||
          EncodePlainCell(row, cell, out + cell.offset)) {
        continue;
      }
      const Field& field = *cell.field;
      const std::optional<Datum> datum = reader_.Read(row, cell.field_id);
      if (datum && nested_.IsInline(field)) {
        nested_.Store(*datum, field, out + cell.offset);
      } else if (datum) {
        WriteScalar(out + cell.offset, nested_.Add(*datum, field));
      } else if (field.is_scalar() && !field.is_optional) {
        StoreScalar(field.default_value, field.type, out + cell.offset);
      } else if (!full_vtable_.empty()) {
        if (vtable_.empty()) vtable_ = full_vtable_;
        WriteScalar(&vtable_[field.offset], uint16_t{0});
      }
    }
    if (!vtable_.empty()) WriteScalar(out, SharedVtable());
    if (!layout_.key_offset) return;
    if (StoredStringSize(key.size()) <= layout_.stride - layout_.inline_size) {
      StoreString(key, out + layout_.inline_size);
    } else {
      WriteScalar(out + *layout_.key_offset, SharedString(key));
    }
  }

  // A short cut past CellReader for nearly all cells. Returns false for others.
  bool EncodePlainCell(const SheetRow& row, const RowLayout::Cell& cell,
                       uint8_t* out) {
    const std::string_view text = row[cell.column];
    const Field& field = *cell.field;
    if (const CellForm form = row.Form(cell.column);
        form == CellForm::kNull || form == CellForm::kPacked) {
      return false;
    }
    if (field.is_string()) {
      if (MayBeTextMacro(text) || !field.references.empty() || field.is_hex) {
        return false;
      }
      WriteScalar(out, SharedString(text));
      return true;
    }
    if (const uint32_t small =
            cell.takes_small_numbers ? ParseSmallNumber(text) : kNotSmall;
        small != kNotSmall) {
      StoreScalar(small, field.type, out);
      return true;
    }
    if (!field.is_scalar() || Trim(text).empty()) return false;
    const std::optional<uint64_t> value = field.Parse(text, cell.radix);
    if (value) StoreScalar(*value, field.type, out);
    return value.has_value();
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
  flatbuffers::FlatBufferBuilder children_{size_t{64} << 10};
  CellReader reader_;
  DatumEncoder nested_;
  std::vector<uint8_t> vtable_;  // Of the current row, if it lacks a field.
  absl::flat_hash_map<std::string_view, uint32_t> strings_;
  absl::flat_hash_map<std::vector<uint8_t>, uint32_t> vtables_;
};

absl::StatusOr<EncodedRows> EncodedRows::Encode(const TableData& table,
                                                const RowLayout& layout,
                                                const PlacedKeys& placed,
                                                ThreadPool& pool,
                                                Diagnostics& diagnostics) {
  const std::span<const uint32_t> ordinals = placed.ordinals.span();
  EncodedRows rows(layout);
  rows.size_ = uint64_t{ordinals.size()} * layout.stride;
  if (!table.schema.row().is_struct()) {
    rows.full_vtable_ = FullVtable(layout);
    rows.size_ = (rows.size_ + rows.full_vtable_.size() + 3) / 8 * 8 + 4;
    for (const RowLayout::Cell& cell : layout.cells) {
      if ((cell.field->is_vector || !table.schema.IsInline(*cell.field)) &&
          cell.offset != layout.key_offset) {
        rows.references_.push_back(cell.offset);
      }
    }
    if (layout.key_offset) rows.references_.push_back(*layout.key_offset);
  }

  if (rows.size_ > internal::kMaxAssetSize) {
    return TooLargeError(table.sheet->file());
  }
  rows.rows_ = LargeArray<uint8_t>(ordinals.size() * layout.stride);
  rows.runs_.resize((ordinals.size() + kRowsPerRun - 1) / kRowsPerRun);
  std::atomic<uint64_t> size = rows.size_;
  diagnostics.ForEach(pool, rows.runs_.size(), [&](size_t i, Diagnostics& out) {
    if (size > internal::kMaxAssetSize) return;
    const size_t first = i * kRowsPerRun;
    std::optional<Run> run =
        RunEncoder(table, rows, out)
            .Encode(ordinals.subspan(
                        first, std::min(kRowsPerRun, ordinals.size() - first)),
                    &placed.keys[first],
                    rows.rows_.data() + first * layout.stride);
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
  const LargeArray<uint8_t> rows = std::move(rows_);
  uint8_t* const full_vtable = out + slots.size() * stride;
  std::fill(std::copy(full_vtable_.begin(), full_vtable_.end(), full_vtable),
            out + (runs_.empty() ? size_ : runs_[0].children_start), 0);

  // Threads that met at a new huge page would each clear one.
  pool.ForEach(slots.size() * stride / kHugePage,
               [&](size_t page) { out[page * kHugePage] = 0; });
  pool.ForEach(runs_.size(), [&](size_t r) {
    const Run run = std::move(runs_[r]);
    const uint8_t* children_end = std::copy(
        run.children.begin(), run.children.end(), out + run.children_start);
    const size_t end = std::min(slots.size(), (r + 1) * kRowsPerRun);
    for (size_t i = r * kRowsPerRun; i < end; ++i) {
      const uint8_t* from = rows.data() + i * stride;
      uint8_t* row = out + slots[i] * stride;
      if (const size_t ahead = i + 8; ahead < slots.size()) {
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
        // Only an absent field, and a key that lies in its row, have no
        // distance.
        const uint8_t* child = target(offset, offset == layout_->key_offset
                                                  ? row + layout_->inline_size
                                                  : row + offset);
        WriteScalar(row + offset,
                    static_cast<uint32_t>(child - (row + offset)));
      }
    }
  });
}

}  // namespace bijou::compiler
