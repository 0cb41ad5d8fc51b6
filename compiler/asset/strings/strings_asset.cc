#include "compiler/asset/strings/strings_asset.h"

#include <algorithm>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "bijou/internal/strings_parts.h"
#include "compiler/asset/container/key_store_writer.h"
#include "compiler/base/status.h"

namespace bijou::compiler {
namespace {

// See the runtime's Texts for the layout.
class TextsWriter {
 public:
  explicit TextsWriter(size_t count) : positions_(count) {}

  // `text` must outlive the writer.
  void Set(size_t i, const Translation& text) {
    const std::string_view rule =
        text.rule == nullptr ? std::string_view() : text.rule->code;
    const auto [entry, is_new] = stored_.try_emplace({text.text, rule});
    if (is_new) {
      if (!rule.empty()) AddPluralHeader(text);
      entry->second = bytes_.size();
      bytes_.insert(bytes_.end(), text.text.begin(), text.text.end());
      bytes_.push_back(0);
    }
    positions_[i] = entry->second;
  }

  bool has_room_for_rules() const { return rules_.size() <= UINT16_MAX; }

  uint64_t size() const {
    return bytes_.size() + rules_.size() +
           positions_.size() * SizeOf(position_type());
  }

  flatbuffers::Offset<fb::Texts> Write(AssetWriter& out) const {
    const auto bytes = out.CreateVector(bytes_);
    const auto rules = rules_.empty() ? 0 : out.CreateVector(rules_);
    const size_t width = SizeOf(position_type());
    const size_t size = positions_.size() * width;
    const AssetWriter::RawVector positions =
        out.AddRawVector(size, size, width);
    for (size_t i = 0; i < positions_.size(); ++i) {
      StoreScalar(positions_[i], position_type(), positions.data + i * width);
    }
    return fb::CreateTexts(out, static_cast<uint8_t>(width), positions.offset,
                           bytes, rules);
  }

 private:
  void AddPluralHeader(const Translation& text) {
    const std::string& code = text.rule->code;
    const auto [rule, is_new] = rule_starts_.try_emplace(code, rules_.size());
    if (is_new) rules_.insert(rules_.end(), code.begin(), code.end());
    const uint8_t header[internal::Texts::kPluralHeaderSize] = {
        static_cast<uint8_t>(rule->second),
        static_cast<uint8_t>(rule->second >> 8),
        static_cast<uint8_t>(
            std::count(text.text.begin(), text.text.end(), '\0') + 1)};
    bytes_.insert(bytes_.end(), std::begin(header), std::end(header));
  }

  BaseType position_type() const {
    return bytes_.size() <= size_t{UINT16_MAX} + 1 ? reflection::UShort
                                                   : reflection::UInt;
  }

  std::vector<size_t> positions_;
  std::vector<uint8_t> bytes_;
  std::vector<uint8_t> rules_;
  // By text and rule.
  absl::flat_hash_map<std::pair<std::string_view, std::string_view>, size_t>
      stored_;
  absl::flat_hash_map<std::string_view, size_t> rule_starts_;
};

}  // namespace

absl::StatusOr<Asset> WriteStringsAsset(const Catalog& catalog,
                                        BuiltIndex index, bool fingerprints,
                                        std::string_view source,
                                        ThreadPool& pool) {
  const size_t count = catalog.keys->size();
  AssetWriter out(std::move(index));
  const PlacedKeys placed(*catalog.keys, out, pool);

  // A culture's texts lie together, so that the others are never paged in.
  TextsWriter texts(catalog.cultures.size() * count);
  std::vector<uint8_t> names;
  for (size_t culture = 0; culture < catalog.cultures.size(); ++culture) {
    for (size_t i = 0; i < count; ++i) {
      texts.Set(culture * count + placed.slots[i], *catalog.texts[culture][i]);
    }
    names.insert(names.end(), catalog.cultures[culture].begin(),
                 catalog.cultures[culture].end());
    names.push_back(0);
  }
  if (!texts.has_room_for_rules()) {
    return FileError(source,
                     "the cultures' plural rules take more than 64 KiB");
  }

  const KeyStoreWriter keys(placed, KeyStoreWriter::kForSize);
  BIJOU_RETURN_IF_ERROR(out.Reserve(
      texts.size() + keys.size() + names.size() + (fingerprints ? count : 0),
      source));
  const auto stored_texts = texts.Write(out);
  const auto stored_keys = keys.Write(out);
  const auto stored_fingerprints =
      fingerprints ? out.CreateVector(placed.fingerprints) : 0;
  const auto cultures =
      names.size() == 1
          ? 0
          : fb::CreateCultures(out, out.CreateVector(names),
                               static_cast<uint16_t>(catalog.cultures.size()),
                               static_cast<uint16_t>(catalog.source));
  return out.Seal(
      catalog.keys->format(),
      fb::CreateStringsContent(out, stored_keys, stored_fingerprints,
                               stored_texts, cultures));
}

}  // namespace bijou::compiler
