#include "compiler/asset/strings/strings_asset.h"

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "bijou/compressed_strings.h"
#include "bijou/internal/strings_parts.h"
#include "compiler/asset/container/key_store_writer.h"
#include "compiler/asset/strings/symbol_table.h"
#include "compiler/base/status.h"
#include "compiler/index/succinct/succinct_builders.h"

namespace bijou::compiler {
namespace {

// See the runtime's Texts for the layout.
class TextsWriter {
 public:
  TextsWriter(size_t count, std::optional<SymbolTable> symbols)
      : positions_(count), symbols_(std::move(symbols)) {}

  // `text` must outlive the writer.
  void Set(size_t i, const Translation& text) {
    const std::string_view rule =
        text.rule == nullptr ? std::string_view() : text.rule->code;
    const auto [entry, is_new] = stored_.try_emplace({text.text, rule});
    if (is_new) {
      if (!rule.empty()) AddPluralHeader(text);
      entry->second = bytes_.size();
      const std::string codes = symbols_ ? symbols_->Encode(text.text) : "";
      const std::string_view stored = symbols_ ? codes : text.text;
      bytes_.insert(bytes_.end(), stored.begin(), stored.end());
      if (symbols_) NoteSizes(text.text);
      bytes_.push_back(0);
    }
    positions_[i] = entry->second;
  }

  bool has_room_for_rules() const { return rules_.size() <= UINT16_MAX; }

  uint64_t size() const {
    return bytes_.size() + rules_.size() +
           (symbols_ ? symbols_->bytes().size() : 0) +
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
    const auto symbols = symbols_ ? out.CreateVector(symbols_->bytes()) : 0;
    return fb::CreateTexts(out, static_cast<uint8_t>(width), positions.offset,
                           bytes, rules, symbols, symbols_ ? buffer_size_ : 0);
  }

 private:
  void NoteSizes(std::string_view forms) {
    for (const std::string_view form : Split(forms, '\0')) {
      buffer_size_ =
          std::max(buffer_size_, static_cast<uint32_t>(form.size() + 1));
    }
  }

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
  std::optional<SymbolTable> symbols_;  // Set if the texts are compressed.
  uint32_t buffer_size_ = 1;
  std::vector<uint8_t> bytes_;
  std::vector<uint8_t> rules_;
  // By text and rule.
  absl::flat_hash_map<std::pair<std::string_view, std::string_view>, size_t>
      stored_;
  absl::flat_hash_map<std::string_view, size_t> rule_starts_;
};

// Equal texts are stored once, so they count once.
SymbolTable SymbolsFor(const Catalog& catalog) {
  absl::flat_hash_set<std::string_view> seen;
  std::vector<std::string_view> distinct;
  for (const std::vector<const Translation*>& culture : catalog.texts) {
    for (const Translation* text : culture) {
      if (seen.insert(text->text).second) distinct.push_back(text->text);
    }
  }
  return SymbolTable::For(distinct);
}

flatbuffers::Offset<fb::KeyStore> WriteDroppedKeys(const PlacedKeys& placed,
                                                   uint32_t bits,
                                                   AssetWriter& out) {
  // Ids that need no hash have exact misses anyway.
  if (placed.scheme.hash == KeyHash::kNone) bits = 0;
  std::vector<uint32_t> fingerprints(bits == 0 ? 0 : placed.size());
  for (size_t i = 0; i < fingerprints.size(); ++i) {
    const StoredKey& key = placed.keys[i];
    fingerprints[placed.slots[i]] =
        internal::Fingerprint(placed.is_text ? placed.scheme.Hash(key.text)
                                             : placed.scheme.Hash(key.number),
                              bits);
  }
  const auto stored = bits == 0 ? 0 : WritePackedInts(fingerprints, bits, out);
  fb::KeyStoreBuilder store(out);
  store.add_fingerprints(stored);
  store.add_form(fb::KeyForm::Absent);
  return store.Finish();
}

}  // namespace

absl::StatusOr<Asset> WriteStringsAsset(const Catalog& catalog,
                                        BuiltIndex index,
                                        const StringsOptions& options,
                                        std::string_view source,
                                        ThreadPool& pool) {
  const size_t count = catalog.keys->size();
  AssetWriter out(std::move(index));
  const PlacedKeys placed(*catalog.keys, out, pool);

  // A culture's texts lie together, so that the others are never paged in.
  TextsWriter texts(
      catalog.cultures.size() * count,
      options.compress ? std::optional(SymbolsFor(catalog)) : std::nullopt);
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
      texts.size() + (options.drop_keys ? 0 : keys.size()) + names.size() +
          uint64_t{count} * options.fingerprint_bits / 8,
      source));
  if (options.compress || options.drop_keys) out.NeedFormatVersion2();
  const auto stored_texts = texts.Write(out);
  const auto stored_keys =
      options.drop_keys
          ? WriteDroppedKeys(placed, options.fingerprint_bits, out)
          : keys.Write(out);
  const auto stored_fingerprints =
      options.fingerprint_bits != 0 && !options.drop_keys
          ? out.CreateVector(placed.fingerprints)
          : 0;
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

absl::Status CheckCompressedStrings(const Asset& asset,
                                    const Catalog& catalog) {
  const Result<CompressedStrings> view = CompressedStrings::Open(asset.bytes());
  if (!view.ok()) return InternalError(view.message());
  CompressedStrings::Parts parts = view->parts();
  std::vector<char> buffer(view->buffer_size());
  for (size_t i = 0; i < catalog.keys->size(); ++i) {
    const uint32_t slot = parts.FindSlot(catalog.keys->At(i));
    if (slot == internal::kNoSlot) {
      return InternalError("the asset does not find all of its keys");
    }
    for (parts.culture = 0; parts.culture < catalog.texts.size();
         ++parts.culture) {
      uint64_t number = 0;
      for (const std::string_view form :
           Split(catalog.texts[parts.culture][i]->text, '\0')) {
        if (*parts.Decode(parts.texts.FormAt(parts.TextOf(slot), number++),
                          buffer) != form) {
          return InternalError("a compressed text does not decode to itself");
        }
      }
    }
  }
  return absl::OkStatus();
}

}  // namespace bijou::compiler
