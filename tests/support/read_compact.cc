#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "bijou/compact_secondary_index.h"
#include "bijou/compact_table.h"
#include "tests/data/relics.h"
#include "tests/support/read_everything.h"

namespace bijou::test {
namespace {

// Rows and elements may take no bits, so a forged asset can claim billions.
constexpr size_t kMostRead = 8;

// Keeps the reads from being optimized away.
volatile uint64_t sum_of_reads = 0;

void Add(uint64_t number) { sum_of_reads = sum_of_reads + number; }

void AddText(std::string_view text) {
  for (const char c : text) Add(static_cast<uint8_t>(c));
}

template <typename List, typename Take>
void ForSome(const List& list, Take take) {
  for (size_t i = 0; i < std::min(list.size(), kMostRead); ++i) {
    take(list.At(i));
  }
  if (!list.empty()) take(list.At(list.size() - 1));
}

void AddSocket(const CompactSocket& socket) {
  AddText(socket.gem());
  Add(socket.bonus().value_or(0));
  ForSome(socket.sizes(), [](CompactMeasure size) { Add(size.width()); });
}

void AddRelic(const CompactRelic& relic) {
  AddText(relic.name());
  AddText(relic.note());
  Add(relic.serial() + relic.is_rare() + relic.charges().value_or(0));
  Add(relic.price() > 0);
  if (const auto box = relic.box()) ForSome(box->corners(), Add);
  if (const auto socket = relic.main()) AddSocket(*socket);
  ForSome(relic.tags(), AddText);
  ForSome(relic.sockets(), AddSocket);
}

}  // namespace

Status ReadCompact(Bytes bytes) {
  const auto table = internal::AnyCompactTable::Open(bytes);
  const auto find = [&](const auto& key) {
    Add(table->FindSlot(key).value_or(0));
  };
  ForSome(*table, [&](const auto& entry) {
    AddText(entry.key.text);
    find(entry.key);
    find(entry.key.number + 1);
  });
  if (!table->empty()) AddText(table->KeyPartAt(0, 1).text);
  find(Tuple(0, 0));
  find("0\ten");
  find(std::string(internal::kWidestWindow, 'x'));
  Add(table->WithPrefix("a").size() + table->Range(1, 9).size());
  ReadAsTheCommandLineDoes(bytes);
  return table.status();
}

Status ReadRelics(Bytes bytes) {
  ReadCompact(bytes);
  ForSome(
      CompactSecondaryIndex<CompactRelic>::Open(bytes, "tags")->Find("iron"),
      AddRelic);
  const auto table = CompactTable<CompactRelic>::Open(bytes);
  ForSome(*table, [](const auto& entry) { AddRelic(entry.row); });
  return table.status();
}

}  // namespace bijou::test
