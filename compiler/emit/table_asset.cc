#include "compiler/emit/table_asset.h"

#include <vector>

#include "compiler/base/status.h"
#include "compiler/emit/key_store_writer.h"
#include "compiler/emit/row_encoder.h"
#include "compiler/model/schema_text.h"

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
    if (placed.is_text || cell.column != table.key_column || !IsInteger(type)) {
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

struct StoredRows {
  ByteVector listed;  // What other FlatBuffers readers see.
  ByteVector tables;
};

StoredRows WriteRows(const RowSchema& schema, size_t stride, EncodedRows rows,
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

}  // namespace

absl::StatusOr<Asset> BuildTableAsset(const TableData& table,
                                      IndexOptions options,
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

  AssetWriter out;
  options.duplicates.same_rows = [&](size_t a, size_t b) {
    return table.SameRows(a, b);
  };
  BIJOU_ASSIGN_OR_RETURN(
      BuiltIndex index,
      BuildIndex(*table.keys, options, machine, out, diagnostics));
  index.hashes = {};
  const PlacedKeys placed(*table.keys, index, out, machine.pool);
  const RowLayout layout(table, schema.is_struct() ? 0 : placed.Room());
  BIJOU_ASSIGN_OR_RETURN(
      EncodedRows rows,
      EncodedRows::Encode(table, layout, placed.ordinals.span(), machine.pool,
                          diagnostics));

  const std::optional<KeyField> key_field = FindKeyField(table, layout, placed);
  std::optional<KeyStoreWriter> key_store;
  if (!key_field) key_store.emplace(placed, KeyStoreWriter::kForSpeed);
  const bool has_fingerprints = table_options.fingerprints.value_or(
      placed.is_text || placed.size() * layout.stride > kCachedBytes);
  BIJOU_RETURN_IF_ERROR(out.Reserve(
      rows.size() +
          (schema.is_struct() ? 0 : placed.size() * sizeof(uint32_t)) +
          (key_store ? key_store->size() : 0) +
          (has_fingerprints ? placed.size() : 0) + binary_schema.size() +
          facts.size() * sizeof(fb::RowFact),
      table.sheet->file()));

  const auto stride = static_cast<uint32_t>(layout.stride);
  const StoredRows stored_rows = WriteRows(
      schema, stride, std::move(rows), placed.slots.span(), out, machine.pool);
  const auto stored_keys =
      key_store ? key_store->Write(out)
                : fb::CreateKeyStore(out, key_field->form,
                                     static_cast<uint16_t>(key_field->offset),
                                     stride, 0, 0, placed.MostlyShort());
  const ByteVector stored_fingerprints =
      has_fingerprints ? out.CreateVector(placed.fingerprints) : 0;
  ByteVector stored_schema;
  if (!binary_schema.empty()) {
    out.ForceVectorAlignment(binary_schema.size(), 1, kAlignment);
    stored_schema = out.CreateVector(binary_schema);
  }
  const auto stored_facts = out.CreateVectorOfStructs(facts);
  Asset asset = out.Seal(
      index, table.keys->format(),
      fb::CreateTableContent(out, stride, stored_rows.tables, stored_facts,
                             stored_keys, stored_fingerprints, stored_schema),
      stored_rows.listed);
  asset.set_schema(schema);
  return asset;
}

}  // namespace bijou::compiler
