#include "compiler/asset/compact/compact_asset.h"

#include <atomic>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "bijou/table.h"
#include "compiler/asset/compact/column_layout.h"
#include "compiler/asset/compact/retrieval_builder.h"
#include "compiler/asset/compact/transpose.h"
#include "compiler/asset/container/asset_writer.h"
#include "compiler/asset/container/check.h"
#include "compiler/asset/reader/asset_reader.h"
#include "compiler/asset/table/secondary_asset.h"
#include "compiler/base/status.h"
#include "compiler/index/succinct/succinct_builders.h"
#include "compiler/model/schema/schema_text.h"

namespace bijou::compiler {
namespace {

// What a compact asset has, whichever its index is.
struct SharedContent {
  const TableData& table;
  const RowSchema& schema;
  std::vector<uint8_t> binary_schema = {};
  uint16_t key_column = 0;
  std::vector<SecondaryAsset> secondaries = {};
};

absl::StatusOr<Asset> SealCompactAsset(const SharedContent& content,
                                       BuiltIndex index,
                                       std::string_view columns,
                                       std::span<const uint32_t> fingerprints,
                                       uint32_t fingerprint_bits) {
  AssetWriter out(std::move(index));
  BIJOU_RETURN_IF_ERROR(out.Reserve(
      columns.size() +
          internal::PackedInts::BytesFor(fingerprints.size(),
                                         fingerprint_bits) +
          content.binary_schema.size() + SizeOfSecondaries(content.secondaries),
      content.table.sheet->file()));
  const auto stored_columns = out.CreateVector(
      reinterpret_cast<const uint8_t*>(columns.data()), columns.size());
  const auto stored_fingerprints =
      fingerprints.empty()
          ? 0
          : WritePackedInts(fingerprints, fingerprint_bits, out);
  const auto stored_schema =
      content.binary_schema.empty() ? 0 : out.AddBuffer(content.binary_schema);
  const auto stored_secondaries = WriteSecondaries(content.secondaries, out);
  Asset asset =
      out.Seal(content.table.keys->format(),
               fb::CreateCompactContent(out, stored_columns,
                                        CompactRowType(content.schema),
                                        content.key_column, stored_fingerprints,
                                        stored_schema, stored_secondaries));
  asset.set_schema(content.schema);
  return asset;
}

std::vector<SecondaryAsset> SecondariesOf(const Asset& rows) {
  std::vector<SecondaryAsset> found;
  const auto* all = fb::GetAsset(rows.bytes().data())
                        ->content_as_TableContent()
                        ->secondary_indexes();
  if (all == nullptr) return found;
  for (const fb::SecondaryIndex* stored : *all) {
    found.push_back({stored->field()->string_view(),
                     {stored->asset()->data(), stored->asset()->size()}});
  }
  return found;
}

std::vector<uint64_t> HashesOf(std::span<const StoredKey> keys,
                               const internal::KeyScheme& scheme) {
  std::vector<uint64_t> hashes;
  hashes.reserve(keys.size());
  for (const StoredKey& key : keys) {
    hashes.push_back(scheme.type == KeyType::kString ? scheme.Hash(key.text)
                                                     : scheme.Hash(key.number));
  }
  return hashes;
}

// Only here is it still known which row each key should find.
absl::Status CheckRetrieval(const Asset& asset, std::span<const StoredKey> keys,
                            std::span<const uint8_t> row_of_key) {
  BIJOU_ASSIGN_OR_RETURN(const AssetReader reader,
                         AssetReader::Open(asset.bytes(), "bijou"));
  for (size_t i = 0; i < keys.size(); ++i) {
    if (reader.FindSlot(keys[i]) != row_of_key[i]) {
      return InternalError("a key does not find its row");
    }
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<Asset> WriteCompactAsset(const TableData& table,
                                        const CompactSchema& schema,
                                        const Asset& rows, BuiltIndex index,
                                        const CompactOptions& options,
                                        const Machine& machine) {
  SharedContent content = {.table = table,
                           .schema = schema.stored,
                           .secondaries = SecondariesOf(rows)};
  if (!options.strip_schema) {
    BIJOU_ASSIGN_OR_RETURN(
        content.binary_schema,
        CompileSchema(PrintSchema(schema.stored), "row schema"));
  }
  if (!options.drop_keys) {
    content.key_column =
        static_cast<uint16_t>(internal::Columns::kFirstField +
                              ColumnCount(schema.stored, schema.stored.row()));
  }

  const Result<Table<AnyRow>> view = Table<AnyRow>::OpenTrusted(rows.bytes());
  if (!view.ok()) return InternalError(view.message());
  std::vector<StoredKey> keys;
  std::vector<const AnyRow*> by_slot;
  for (const auto [key, row] : *view) {
    keys.push_back(key);
    by_slot.push_back(row);
  }

  // A Direct has no hash, and its misses are exact without one.
  const internal::KeyScheme scheme = index.scheme;
  const bool is_hashed = scheme.hash != KeyHash::kNone;
  const std::vector<uint64_t> hashes =
      is_hashed ? HashesOf(keys, scheme) : std::vector<uint64_t>();
  std::vector<uint32_t> fingerprints;
  for (size_t i = 0; options.fingerprint_bits != 0 && i < hashes.size(); ++i) {
    fingerprints.push_back(
        internal::Fingerprint(hashes[i], options.fingerprint_bits));
  }
  BIJOU_ASSIGN_OR_RETURN(
      Asset with_slots,
      SealCompactAsset(
          content, std::move(index),
          Transpose(by_slot, schema.of_rows, keys,
                    options.drop_keys ? nullptr : &table.keys->format()),
          fingerprints, options.fingerprint_bits));

  // Secondary indexes list slots, which a Retrieval does not have.
  if (!options.drop_keys || !options.may_replace_index || !is_hashed ||
      !content.secondaries.empty()) {
    return with_slots;
  }
  std::optional<BuiltRetrieval> retrieval =
      BuildRetrieval(by_slot, schema.of_rows, hashes, scheme,
                     options.fingerprint_bits, machine);
  if (!retrieval) return with_slots;
  BIJOU_ASSIGN_OR_RETURN(
      Asset with_retrieval,
      SealCompactAsset(content, std::move(retrieval->index),
                       Transpose(retrieval->rows, schema.of_rows, {}, nullptr),
                       {}, 0));
  if (with_retrieval.bytes().size() >= with_slots.bytes().size()) {
    return with_slots;
  }
  BIJOU_RETURN_IF_ERROR(
      CheckRetrieval(with_retrieval, keys, retrieval->row_of_key));
  return with_retrieval;
}

absl::Status CheckCompactAsset(const Asset& asset, const KeySet& keys,
                               ThreadPool& pool) {
  const absl::StatusOr<AssetReader> reader =
      AssetReader::Open(asset.bytes(), "the asset", asset.schema());
  if (!reader.ok()) return InternalError(reader.status().message());
  std::atomic<bool> all_found = true;
  pool.ForEachWith<KeyBuffer>(keys.block_count(),
                              [&](size_t b, KeyBuffer& buffer) {
                                const KeyBlock block = keys.Read(b, buffer);
                                for (size_t i = 0; i < block.size(); ++i) {
                                  if (!reader->FindSlot(block[i])) {
                                    all_found = false;
                                  }
                                }
                              });
  if (!all_found) {
    return InternalError("the asset does not find all of its keys");
  }
  if (!reader->is_ordered() || !reader->stores_keys()) return absl::OkStatus();
  return CheckOrder(reader->scheme(),
                    [&](uint32_t slot) { return reader->KeyAt(slot); });
}

}  // namespace bijou::compiler
