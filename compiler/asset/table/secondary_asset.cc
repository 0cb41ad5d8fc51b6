#include "compiler/asset/table/secondary_asset.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>
#include <vector>

#include "compiler/base/status.h"
#include "compiler/index/succinct/succinct_builders.h"
#include "compiler/model/table/cell_reader.h"

namespace bijou::compiler {
namespace {

struct FieldValues {
  KeyVector values;
  std::vector<uint32_t> row_slots;  // Of each value.
};

FieldValues GatherValues(const TableData& table, size_t field_id,
                         const PlacedKeys& rows) {
  const Field& field = table.fields()[field_id];
  FieldValues found{
      KeyVector(
          {field.type == reflection::Bool ? reflection::UByte : field.type}),
      {}};
  Diagnostics reported_before;
  CellReader reader(table, reported_before);
  for (size_t i = 0; i < rows.size() && table.field_columns[field_id]; ++i) {
    const SheetRow row = table.sheet->Row(rows.ordinals[i]);
    std::optional<Datum> datum = reader.Read(row, field_id);
    if (!datum && field.is_scalar() && !field.is_optional) {
      datum = {.bits = field.default_value};
    }
    if (!datum) continue;
    ForEachValue(*datum, field, [&](const Datum& value) {
      if (field.type == reflection::String && value.text.empty()) return;
      found.values.Add({value.text, value.bits},
                       row.Locate(*table.field_columns[field_id]));
      found.row_slots.push_back(rows.slots[i]);
    });
  }
  return found;
}

}  // namespace

absl::StatusOr<Asset> BuildSecondaryAsset(
    const TableData& table, size_t field_id, const PlacedKeys& rows,
    const KeyRules& rules, const Machine& machine, Diagnostics& diagnostics) {
  const Field& field = table.fields()[field_id];
  const auto [values, row_slots] = GatherValues(table, field_id, rows);
  KeyRules own = {.ignore_case = rules.ignore_case,
                  .hash = rules.hash,
                  // The table's format version must cover these too.
                  .allows_cheap_hash = !rows.scheme.has_general_hash(),
                  .stores_keys = true};
  own.duplicates.policy = field.indexing == Indexing::kUnique
                              ? DuplicatePolicy::kError
                              : DuplicatePolicy::kFirst;
  own.duplicates.advice = Cat("the field ", field.name, " must be unique");
  // Whatever the table's own index is, these have the default one.
  const Machine on_cpu = {machine.pool, machine.kernels};
  BIJOU_ASSIGN_OR_RETURN(SettledKeys settled,
                         SettleKeys(values, own, {}, on_cpu, diagnostics));
  BIJOU_ASSIGN_OR_RETURN(BuiltIndex index,
                         BuildIndex(std::move(settled), {}, on_cpu));
  AssetWriter out(std::move(index));
  const PlacedKeys placed(values, out, machine.pool);

  // Each is a list, and a row in it.
  std::vector<std::pair<uint32_t, uint32_t>> entries;
  const Placer view = out.IndexView();
  for (size_t i = 0; i < values.size(); ++i) {
    const StoredKey key = values.At(i);
    entries.emplace_back(
        placed.is_text ? view.Slot(out.scheme().Hash(key.text), key.text)
                       : view.Slot(out.scheme().Hash(key.number), key.number),
        row_slots[i]);
  }
  std::stable_sort(entries.begin(), entries.end(),
                   [](auto a, auto b) { return a.first < b.first; });
  // A row's vector may repeat a value.
  entries.erase(std::unique(entries.begin(), entries.end()), entries.end());
  std::vector<uint32_t> starts(placed.size() + 1);
  std::vector<uint32_t> listed;
  for (const auto& [list, row_slot] : entries) {
    ++starts[list + 1];
    listed.push_back(row_slot);
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());

  const KeyStoreWriter keys(placed, KeyStoreWriter::kForSize);
  BIJOU_RETURN_IF_ERROR(out.Reserve(
      keys.size() + sizeof(uint32_t) * (starts.size() + listed.size()),
      table.sheet->file()));
  const auto stored_keys = keys.Write(out);
  const auto stored_starts =
      listed.size() == placed.size()
          ? 0
          : WritePackedInts(starts, std::bit_width(listed.size()), out);
  const auto stored_slots =
      WritePackedInts(listed, std::bit_width(rows.size()), out);
  return out.Seal(values.format(),
                  fb::CreateRowListsContent(
                      out, stored_keys, 0, stored_starts, stored_slots,
                      static_cast<uint32_t>(listed.size())));
}

uint64_t SizeOfSecondaries(std::span<const SecondaryAsset> secondaries) {
  constexpr size_t kHeadSize = 64;
  uint64_t size = 0;
  for (const auto& [field, bytes] : secondaries) {
    size += kHeadSize + field.size() + bytes.size();
  }
  return size;
}

flatbuffers::Offset<
    flatbuffers::Vector<flatbuffers::Offset<fb::SecondaryIndex>>>
WriteSecondaries(std::span<const SecondaryAsset> secondaries,
                 AssetWriter& out) {
  std::vector<flatbuffers::Offset<fb::SecondaryIndex>> stored;
  for (const auto& [field, bytes] : secondaries) {
    const auto asset = out.AddBuffer(bytes);
    stored.push_back(fb::CreateSecondaryIndex(
        out, out.CreateString(field.data(), field.size()), asset));
  }
  return stored.empty() ? 0 : out.CreateVector(stored);
}

}  // namespace bijou::compiler
