#include "compiler/asset/table/table_asset.h"

#include <utility>
#include <vector>

#include "bijou/internal/lookup/key_lookup.h"
#include "compiler/asset/container/key_store_writer.h"
#include "compiler/asset/table/row_encoder.h"
#include "compiler/asset/table/secondary_asset.h"
#include "compiler/base/status.h"
#include "compiler/model/schema/schema_text.h"
#include "compiler/model/table/cell_reader.h"

namespace bijou::compiler {
namespace {

using ByteVector = flatbuffers::Offset<flatbuffers::Vector<uint8_t>>;

// A miss that reads a row of a larger table than this has left the cache.
constexpr size_t kCachedBytes = size_t{512} << 10;

struct KeyField {
  fb::KeyForm form;
  size_t offset;
};

// The field of the rows that can serve as the key store.
std::optional<KeyField> FindKeyField(const TableData& table,
                                     const RowLayout& layout,
                                     const PlacedKeys& placed) {
  if (layout.key_offset) {
    return KeyField{fb::KeyForm::StringOffset, *layout.key_offset};
  }
  for (const RowLayout::Cell& cell : layout.cells) {
    const BaseType type = cell.field->type;
    if (placed.is_text || !table.IsKey(cell.column) || !IsInteger(type) ||
        cell.field->is_list()) {
      continue;
    }
    if (SizeOf(type) == 8) return KeyField{fb::KeyForm::Uint64, cell.offset};
    // A negative key is not its 32 bits alone.
    if (SizeOf(type) == 4 && placed.largest_number <= UINT32_MAX) {
      return KeyField{fb::KeyForm::Uint32, cell.offset};
    }
  }
  return std::nullopt;
}

// They spare most misses the comparison. That pays if the comparison waits for
// memory, or if it branches, as that of texts under a general hash does.
bool AreFingerprintsWorthIt(const PlacedKeys& placed, const RowLayout& layout) {
  if (placed.scheme.has_general_hash()) {
    return placed.is_text || placed.size() * layout.stride > kCachedBytes;
  }
  return placed.scheme.hash != KeyHash::kNone &&
         placed.size() > internal::kMostCachedKeys;
}

struct StoredRows {
  ByteVector listed;  // What other FlatBuffers readers see.
  ByteVector tables;
};

StoredRows WriteRows(const ObjectType& schema, size_t stride, EncodedRows rows,
                     std::span<const uint32_t> slots, AssetWriter& out,
                     ThreadPool& pool) {
  const size_t count = slots.size();
  const size_t size = rows.size();
  if (schema.is_struct()) {
    const auto structs = out.AddRawVector(count, size, schema.struct_alignment);
    std::move(rows).Place(slots, structs.data, pool);
    return {structs.offset, 0};
  }
  // The size is 4 more than a multiple of 8, which puts the start where Place
  // needs it.
  out.Align(sizeof(uint64_t));
  const auto tables = out.AddRawVector(size, size, sizeof(uint32_t));
  std::move(rows).Place(slots, tables.data, pool);
  const auto offsets =
      out.AddRawVector(count, count * sizeof(uint32_t), sizeof(uint32_t));
  for (size_t slot = 0; slot < count; ++slot) {
    uint8_t* element = offsets.data + slot * sizeof(uint32_t);
    flatbuffers::WriteScalar(
        element, static_cast<uint32_t>(tables.data + slot * stride - element));
  }
  return {offsets.offset, tables.offset};
}

class SecondaryIndexes {
 public:
  absl::Status Build(const TableData& table, const PlacedKeys& rows,
                     const KeyRules& rules, const Machine& machine,
                     Diagnostics& diagnostics) {
    for (size_t id = 0; id < table.fields().size(); ++id) {
      const Field& field = table.fields()[id];
      if (field.indexing == Indexing::kNone || field.is_deprecated) continue;
      BIJOU_ASSIGN_OR_RETURN(
          Asset asset,
          BuildSecondaryAsset(table, id, rows, rules, machine, diagnostics));
      // The table's checksum covers it.
      asset.StripChecksum();
      // Moving an asset leaves its bytes where they are.
      all_.push_back({field.name, asset.bytes()});
      assets_.push_back(std::move(asset));
    }
    return absl::OkStatus();
  }

  std::span<const SecondaryAsset> all() const { return all_; }

 private:
  std::vector<Asset> assets_;
  std::vector<SecondaryAsset> all_;
};

absl::Status CheckReferencesOf(const Asset& asset, const TableData& table,
                               const PlacedKeys& rows, ReferenceTargets targets,
                               Diagnostics& diagnostics) {
  const bool refers = std::any_of(
      table.schema.objects.begin(), table.schema.objects.end(),
      [](const ObjectType& object) {
        return std::any_of(
            object.fields.begin(), object.fields.end(),
            [](const Field& field) { return !field.references.empty(); });
      });
  if (!refers) return absl::OkStatus();
  BIJOU_ASSIGN_OR_RETURN(const AssetReader own,
                         AssetReader::Open(asset.bytes(), table.sheet->file()));
  targets.emplace(kOwnTable, &own);
  return CheckReferences(table, rows.ordinals.span(), targets, diagnostics);
}

}  // namespace

KeyRules WithRowsOf(const TableData& table, KeyRules rules) {
  rules.content_bits = 8 * RowLayout(table, 0).stride;
  rules.duplicates.same_rows = [&table](size_t a, size_t b) {
    return CellReader::SameRows(table, a, b);
  };
  return rules;
}

absl::StatusOr<Asset> WriteTableAsset(const TableData& table, BuiltIndex index,
                                      const KeyRules& rules,
                                      const TableOptions& table_options,
                                      const Machine& machine,
                                      Diagnostics& diagnostics) {
  const RowSchema& schema = table.schema;
  std::vector<uint8_t> binary_schema;
  if (!table_options.strip_schema) {
    BIJOU_ASSIGN_OR_RETURN(binary_schema,
                           CompileSchema(PrintSchema(schema), "row schema"));
  }
  std::vector<fb::RowFact> facts;
  for (const RowFact& fact : schema.Facts()) {
    facts.emplace_back(fact.subject, fact.value);
  }

  AssetWriter out(std::move(index));
  const PlacedKeys placed(*table.keys, out, machine.pool);
  // The texts of packed tuples are only for iterating, so they lie apart.
  const bool compares_texts = !placed.scheme.tuple.is_used();
  const RowLayout layout(
      table, compares_texts ? std::optional(placed.Room()) : std::nullopt);
  BIJOU_ASSIGN_OR_RETURN(
      EncodedRows rows,
      EncodedRows::Encode(table, layout, placed, machine.pool, diagnostics));
  SecondaryIndexes secondaries;
  BIJOU_RETURN_IF_ERROR(
      secondaries.Build(table, placed, rules, machine, diagnostics));

  const std::optional<KeyField> key_field = FindKeyField(table, layout, placed);
  std::optional<KeyStoreWriter> key_store;
  if (!key_field) {
    key_store.emplace(placed, compares_texts ? KeyStoreWriter::kForSpeed
                                             : KeyStoreWriter::kForSize);
  }
  const bool has_fingerprints = table_options.fingerprints.value_or(
      AreFingerprintsWorthIt(placed, layout));
  BIJOU_RETURN_IF_ERROR(out.Reserve(
      rows.size() +
          (schema.row().is_struct() ? 0 : placed.size() * sizeof(uint32_t)) +
          SizeOfSecondaries(secondaries.all()) +
          (key_store ? key_store->size() : 0) +
          (has_fingerprints ? placed.size() : 0) + binary_schema.size() +
          facts.size() * sizeof(fb::RowFact),
      table.sheet->file()));

  const auto stride = static_cast<uint32_t>(layout.stride);
  const StoredRows stored_rows =
      WriteRows(schema.row(), stride, std::move(rows), placed.slots.span(), out,
                machine.pool);
  const auto stored_keys =
      key_store ? key_store->Write(out)
                : fb::CreateKeyStore(out, key_field->form,
                                     static_cast<uint16_t>(key_field->offset),
                                     stride, 0, 0, placed.MostlyShort());
  const ByteVector stored_fingerprints =
      has_fingerprints ? out.CreateVector(placed.fingerprints) : 0;
  const ByteVector stored_schema =
      binary_schema.empty() ? 0 : out.AddBuffer(binary_schema);
  const auto stored_facts = out.CreateVectorOfStructs(facts);
  const auto stored_secondaries = WriteSecondaries(secondaries.all(), out);
  Asset asset =
      out.Seal(table.keys->format(),
               fb::CreateTableContent(
                   out, stride, stored_rows.tables, stored_facts, stored_keys,
                   stored_fingerprints, stored_schema, stored_secondaries),
               stored_rows.listed);
  asset.set_schema(schema);
  BIJOU_RETURN_IF_ERROR(CheckReferencesOf(
      asset, table, placed, table_options.references, diagnostics));
  return asset;
}

}  // namespace bijou::compiler
