#include "compiler/emit/table_asset.h"

#include <algorithm>
#include <atomic>
#include <vector>

#include "bijou/table.h"
#include "compiler/base/status.h"
#include "compiler/emit/key_store_writer.h"
#include "compiler/emit/row_encoder.h"
#include "compiler/model/schema_text.h"

namespace bijou::compiler {
namespace {

using RowVector = flatbuffers::Offset<flatbuffers::Vector<uint8_t>>;

RowVector WriteStructRows(const RowSchema& schema, const EncodedRows& rows,
                          std::span<const uint32_t> slots, AssetWriter& out,
                          ThreadPool& pool) {
  const size_t size = schema.struct_size;
  const AssetWriter::RawVector vector =
      out.AddRawVector(slots.size(), rows.size, schema.struct_alignment);
  pool.ForEachRange(slots.size(), [&](size_t begin, size_t end) {
    for (size_t i = begin; i < end; ++i) {
      std::copy_n(&rows.runs[i / EncodedRows::kRowsPerRun][rows.offsets[i]],
                  size, vector.data + slots[i] * size);
    }
  });
  return vector.offset;
}

RowVector WriteTableRows(EncodedRows rows, std::span<const uint32_t> slots,
                         AssetWriter& out, ThreadPool& pool) {
  // The rows follow the vector of their offsets.
  const size_t offsets_size = (slots.size() * sizeof(uint32_t) + 7) / 8 * 8;
  const AssetWriter::RawVector vector = out.AddRawVector(
      slots.size(), offsets_size + rows.size, sizeof(uint64_t));
  if (slots.size() % 2 != 0) std::fill_n(vector.data + offsets_size - 4, 4, 0);
  std::vector<size_t> run_starts = {offsets_size};
  for (const auto& run : rows.runs)
    run_starts.push_back(run_starts.back() + run.size());

  pool.ForEach(rows.runs.size(), [&](size_t r) {
    const std::vector<uint8_t> run = std::move(rows.runs[r]);
    std::copy(run.begin(), run.end(), vector.data + run_starts[r]);
    const size_t first = r * EncodedRows::kRowsPerRun;
    const size_t end = std::min(first + EncodedRows::kRowsPerRun, slots.size());
    for (size_t i = first; i < end; ++i) {
      const size_t element = slots[i] * sizeof(uint32_t);
      flatbuffers::WriteScalar(
          vector.data + element,
          static_cast<uint32_t>(run_starts[r] + rows.offsets[i] - element));
    }
  });
  return vector.offset;
}

}  // namespace

absl::StatusOr<Asset> BuildTableAsset(const TableData& table,
                                      IndexOptions options,
                                      std::optional<bool> fingerprints,
                                      const Machine& machine,
                                      Diagnostics& diagnostics) {
  const RowSchema& schema = table.schema;
  const KeyFormat& format = table.keys->format();
  const std::string& source = table.sheet->file();
  BIJOU_ASSIGN_OR_RETURN(const std::vector<uint8_t> binary_schema,
                         CompileSchema(PrintSchema(schema), "row schema"));
  std::vector<fb::RowFact> facts;
  for (const RowFact& fact : schema.Facts())
    facts.emplace_back(fact.subject, fact.value);

  AssetWriter out;
  options.duplicates.same_rows = [&](size_t a, size_t b) {
    return table.SameRows(a, b);
  };
  BIJOU_ASSIGN_OR_RETURN(
      BuiltIndex index,
      BuildIndex(*table.keys, options, machine, out, diagnostics));
  index.hashes = {};
  const PlacedKeys placed = PlaceKeys(*table.keys, index, out, machine.pool);
  BIJOU_ASSIGN_OR_RETURN(
      EncodedRows rows,
      EncodeRows(table, placed.ordinals, machine.pool, diagnostics));

  const size_t count = placed.ordinals.size();
  const bool has_key_store = schema.is_struct() || !format.is_text();
  const bool has_fingerprints = fingerprints.value_or(format.is_text());
  BIJOU_RETURN_IF_ERROR(out.Reserve(
      rows.size + (schema.is_struct() ? 0 : count * sizeof(uint32_t)) +
          (has_key_store ? KeyStoreSize(placed) : 0) +
          (has_fingerprints ? count : 0) + binary_schema.size() +
          facts.size() * sizeof(fb::RowFact),
      source));

  const RowVector stored_rows =
      schema.is_struct() ? WriteStructRows(schema, rows, placed.slots.span(),
                                           out, machine.pool)
                         : WriteTableRows(std::move(rows), placed.slots.span(),
                                          out, machine.pool);
  const auto stored_keys =
      has_key_store ? WriteKeyStore(placed, format.key_type(), out) : 0;
  const auto stored_fingerprints =
      has_fingerprints ? out.CreateVector(placed.fingerprints) : 0;
  out.ForceVectorAlignment(binary_schema.size(), 1, kAlignment);
  const auto stored_schema = out.CreateVector(binary_schema);
  const auto stored_facts = out.CreateVectorOfStructs(facts);
  return out.Seal(
      index, format,
      fb::CreateTableContent(out, static_cast<uint16_t>(schema.struct_size),
                             stored_facts, stored_fingerprints, stored_keys,
                             stored_schema),
      stored_rows);
}

absl::Status CheckTableAsset(const Asset& asset, const KeySet& keys,
                             ThreadPool& pool) {
  const Result<Table<AnyRow>> table = Table<AnyRow>::Open(asset.bytes());
  if (!table.ok()) return InternalError(table.message());
  std::atomic<bool> all_found = true;
  pool.ForEachWith<KeyBuffer>(
      keys.block_count(), [&](size_t b, KeyBuffer& buffer) {
        keys.Read(b, buffer).Visit([&](auto span) {
          std::vector<const AnyRow*> rows(span.size());
          table->FindBatch(span.data(), span.size(), rows.data());
          if (std::count(rows.begin(), rows.end(), nullptr) != 0)
            all_found = false;
        });
      });
  return all_found ? absl::OkStatus()
                   : InternalError("the table does not find all of its keys");
}

}  // namespace bijou::compiler
