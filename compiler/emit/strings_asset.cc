#include "compiler/emit/strings_asset.h"

#include <algorithm>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "compiler/base/status.h"
#include "compiler/emit/key_store_writer.h"

namespace bijou::compiler {
namespace {

class TextsWriter {
 public:
  explicit TextsWriter(size_t count) : positions_(count) {}

  // `text` must outlive the writer.
  void Set(size_t slot, std::string_view text) {
    const auto [entry, is_new] = stored_.try_emplace(text, bytes_.size());
    if (is_new) {
      bytes_.insert(bytes_.end(), text.begin(), text.end());
      bytes_.push_back(0);
    }
    positions_[slot] = entry->second;
  }

  uint64_t size() const {
    return bytes_.size() + positions_.size() * SizeOf(position_type());
  }

  flatbuffers::Offset<fb::Texts> Write(AssetWriter& out) const {
    const auto bytes = out.CreateVector(bytes_);
    const size_t width = SizeOf(position_type());
    const size_t size = positions_.size() * width;
    const AssetWriter::RawVector positions =
        out.AddRawVector(size, size, width);
    for (size_t slot = 0; slot < positions_.size(); ++slot) {
      StoreScalar(positions_[slot], position_type(),
                  positions.data + slot * width);
    }
    return fb::CreateTexts(out, static_cast<uint8_t>(width), positions.offset,
                           bytes);
  }

 private:
  BaseType position_type() const {
    return bytes_.size() <= size_t{UINT16_MAX} + 1 ? reflection::UShort
                                                   : reflection::UInt;
  }

  std::vector<size_t> positions_;
  std::vector<uint8_t> bytes_;
  absl::flat_hash_map<std::string_view, size_t> stored_;
};

}  // namespace

absl::StatusOr<Asset> BuildStringsAsset(const TableData& table,
                                        IndexOptions options, bool fingerprints,
                                        const Machine& machine,
                                        Diagnostics& diagnostics) {
  const Sheet& sheet = *table.sheet;
  const size_t columns = sheet.columns().size();
  if (columns != 2 && sheet.size() != 0) {
    return FileError(
        sheet.LocateColumn(std::min<size_t>(columns, 2)).ToString(),
        "strings need two columns, the key and the text, but the header has ",
        columns);
  }
  const size_t text_column = 1 - table.key_column;
  options.duplicates.same_rows = [&](size_t a, size_t b) {
    return table.SameRows(a, b) &&
           sheet.Row(a)[text_column] == sheet.Row(b)[text_column];
  };
  AssetWriter out;
  BIJOU_ASSIGN_OR_RETURN(
      BuiltIndex index,
      BuildIndex(*table.keys, options, machine, out, diagnostics));
  const PlacedKeys placed(*table.keys, index, out, machine.pool);

  TextsWriter texts(placed.size());
  for (size_t i = 0; i < placed.size(); ++i) {
    const SheetRow row = sheet.Row(placed.ordinals[i]);
    if (row[text_column].find('\0') != std::string_view::npos) {
      diagnostics.Error(row.Locate(text_column),
                        "the text holds a NUL, which would end it early");
    }
    texts.Set(placed.slots[i], row[text_column]);
  }
  BIJOU_RETURN_IF_ERROR(diagnostics.status());

  const KeyStoreWriter keys(placed, KeyStoreWriter::kForSize);
  BIJOU_RETURN_IF_ERROR(out.Reserve(
      texts.size() + keys.size() + (fingerprints ? placed.size() : 0),
      sheet.file()));
  const auto stored_texts = texts.Write(out);
  const auto stored_keys = keys.Write(out);
  const auto stored_fingerprints =
      fingerprints ? out.CreateVector(placed.fingerprints) : 0;
  return out.Seal(index, table.keys->format(),
                  fb::CreateStringsContent(out, stored_keys,
                                           stored_fingerprints, stored_texts));
}

}  // namespace bijou::compiler
