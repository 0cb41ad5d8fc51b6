#include "tests/support/read_everything.h"

#include <algorithm>
#include <cstring>
#include <optional>
#include <sstream>
#include <string_view>

#include "bijou/index.h"
#include "bijou/pack.h"
#include "bijou/pack_stream.h"
#include "bijou/strings.h"
#include "bijou/table.h"
#include "compiler/asset/reader/asset_reader.h"
#include "compiler/inspect/entries.h"
#include "compiler/inspect/reports.h"
#include "tests/data/names.h"
#include "tests/data/names_c.h"
#include "tests/data/points.h"
#include "tests/data/quests.h"
#include "tests/data/quests_c.h"
#include "tests/data/signals.h"
#include "tests/data/tools.h"
#include "tests/data/tools_c.h"
#include "tests/support/support.h"

namespace bijou::test {
namespace {

// Keeps a read from being optimized away.
template <typename T>
void Use(T value) {
  volatile const T kept = value;
  static_cast<void>(kept);
}

void Use(std::string_view text) {
  for (const char c : text) Use(c);
}

void UseRow(const Tool& tool) {
  Use(tool.name()->string_view());
  Use(tool.power());
  Use(tool.price());
  Use(tool.charges().value_or(0));
  Use(flatbuffers::GetStringView(tool.note()));
}
void UseRow(const Quest& quest) {
  for (size_t i = 0; quest.steps() != nullptr && i < quest.steps()->size();
       ++i) {
    Use(flatbuffers::GetStringView(quest.steps()->Get(i)->tool()));
  }
}
void UseRow(const NamesRow& row) { Use(row.species()); }
void UseRow(const Point& point) { Use(point.y()); }
void UseRow(const Signal& signal) { Use(signal.length()); }

}  // namespace

void ReadAsTheCommandLineDoes(Bytes bytes) {
  const auto asset = compiler::AssetReader::Open(bytes, "asset");
  if (!asset.ok()) return;
  std::ostringstream out;
  out << compiler::SummaryJson(*asset);
  // A few bytes of a compact table can rightly stand for billions of values.
  constexpr uint64_t kMostCompactValues = 1000;
  if (asset->compact() &&
      asset->scheme().count + asset->element_count() > kMostCompactValues) {
    return;
  }
  out << asset->CheckKeys("asset");
  if (asset->schema() && !asset->stores_keys()) {
    std::string row;
    if (const auto slot = asset->FindSlot("1")) {
      asset->AppendRowJson(*slot, row);
    }
  } else if (asset->schema() || asset->strings()) {
    out << compiler::Dump(*asset, {}, out);
  }
}

Status ReadIndex(Bytes bytes) {
  const Result<Index> index = Index::Open(bytes);
  const auto check = [&](std::optional<size_t> number) {
    Require(!number || *number < index->range());
  };
  static const std::vector<std::string> texts = Names(300);
  for (uint64_t key = 0; key < texts.size(); ++key) {
    check(index->Find(key));
    check(index->Find(texts[key]));
  }
  check(index->Find(Tuple("key", 7)));
  std::vector<char> room(index->preload_size());
  const Index preloaded = *index->Preload(room);
  for (uint64_t key = 0; key < 40; ++key) {
    Require(preloaded.Find(key) == index->Find(key));
  }
  std::optional<size_t> batch[40];
  index->FindBatch(texts.data(), std::size(batch), batch);
  for (const std::optional<size_t> number : batch) check(number);
  return index.status();
}

Status ReadStrings(Bytes bytes) {
  const Result<Strings> strings = Strings::Open(bytes);
  for (const auto [key, text] : *strings) {
    Use(key.text);
    Use(std::string_view(text));
    Use(strings->Find(key.text));
    Use(strings->FindOr(key.number + 1, ""));
    for (size_t i = 0; i < strings->culture_count(); ++i) {
      const Strings view = strings->InCulture(strings->CultureAt(i));
      const char* form = view.FindPlural(key.text, 2 + i);
      if (form != nullptr) Use(std::string_view(form));
    }
  }
  Use(strings->WithPrefix("a").size() + strings->Range(1, 9).size());
  return strings.status();
}

Status ReadThroughC(Bytes bytes) {
  bijou_table table;
  const bijou_status status = bijou_table_open(
      &table, bytes.data(), bytes.size(), bijou_test_Tool_type());
  for (size_t slot = 0; slot < bijou_table_size(&table); ++slot) {
    const auto* tool = static_cast<const bijou_test_Tool*>(
        bijou_table_at(&table, slot, nullptr));
    Use(std::string_view(bijou_test_Tool_get_name(tool, nullptr)));
    Use(bijou_test_Tool_get_price(tool));
  }
  return static_cast<Status>(status);
}

template <>
Status ReadTable<AnyRow>(Bytes bytes) {
  const Result<Table<AnyRow>> table = Table<AnyRow>::Open(bytes);
  for (const auto [key, row] : *table) {
    Use(key.text);
    const AnyRow* found[2] = {table->Find(key.text), table->Find(key.number)};
    table->FindBatch(&key.text, 1, &found[0]);
    table->FindBatch(&key.number, 1, &found[1]);
    Use(table->FindSlot(key).value_or(0));
    Require(table->FindSlot(key.number + 1).value_or(0) < table->size());
  }
  Use(table->Find(Tuple(0, 0)));
  Use(table->Find(std::string(internal::kWidestWindow, 'x')));
  Use(table->WithPrefix("a").size() + table->Range(1, 9).size());
  // An asset is an update of itself, if it has one of the usual indexes.
  const auto update = table->OpenUpdate<IndexAmong<Pilot8, Phast>>(bytes);
  Require(update.status() == table.status() ||
          update.status() == Status::kWrongIndex);
  for (const auto [key, row] : *update) {
    Require(update->Find(key) == table->Find(key));
  }
  ReadAsTheCommandLineDoes(bytes);
  return table.status();
}

// Lookups are the same for every type of row, and slow to compile.
template <typename Row>
Status ReadTable(Bytes bytes) {
  ReadTable<AnyRow>(bytes);
  const Result<Table<Row>> table = Table<Row>::Open(bytes);
  for (const auto [key, row] : *table) UseRow(*row);
  return table.status();
}

Status ReadQuests(Bytes bytes) {
  const auto by_tag = SecondaryIndex<Quest>::Open(bytes, "tags");
  for (const Quest* quest : by_tag->Find("easy")) UseRow(*quest);
  const auto by_number = SecondaryIndex<Quest>::Open(bytes, "number");
  if (const Quest* quest = by_number->FindFirst(8)) UseRow(*quest);

  bijou_table table;
  bijou_table_open(&table, bytes.data(), bytes.size(), bijou_test_Quest_type());
  for (size_t slot = 0; slot < bijou_table_size(&table); ++slot) {
    const auto* quest = static_cast<const bijou_test_Quest*>(
        bijou_table_at(&table, slot, nullptr));
    Use(bijou_test_Quest_get_rewards(quest, 1));
    if (const auto* step = bijou_test_Quest_get_steps(quest, 0)) {
      Use(bijou_test_Step_count_path(step));
    }
  }
  bijou_secondary secondary;
  bijou_secondary_open(&secondary, bytes.data(), bytes.size(),
                       bijou_test_Quest_type(), "tags");
  bijou_row_list rows;
  for (size_t i = bijou_secondary_find(&secondary, "easy", 4, &rows);
       i-- != 0;) {
    Use(bijou_test_Quest_get_rewards(
        static_cast<const bijou_test_Quest*>(bijou_row_list_at(&rows, i)), 1));
  }
  return ReadTable<Quest>(bytes);
}

template Status ReadTable<NamesRow>(Bytes);
template Status ReadTable<Point>(Bytes);
template Status ReadTable<Signal>(Bytes);
template Status ReadTable<Tool>(Bytes);

std::vector<Status> ReadEveryWay(const Pack& pack, Bytes file,
                                 const std::string& name,
                                 const std::string* expected) {
  const auto read = [&](uint64_t offset, void* data, size_t size) {
    if (offset > file.size() || size > file.size() - offset) return size_t{0};
    std::memcpy(data, file.data() + offset, size);
    return size;
  };
  const auto text_of = [](Bytes bytes) {
    return std::string(bytes.data(), bytes.data() + bytes.size());
  };
  std::vector<Status> statuses;
  const auto note = [&](Status status, const std::string& contents) {
    statuses.push_back(status);
    if (status == Status::kOk && expected != nullptr) {
      Require(contents == *expected);
    }
  };
  std::vector<char> buffer(4000);
  const Result<PackObject> object = pack.Find(name);
  Result<Bytes> bytes =
      object.ok() ? object->Contents(buffer) : object.status();
  note(bytes.status(), text_of(*bytes));
  bytes = pack.Read(name, buffer, read);
  note(bytes.status(), text_of(*bytes));
  Use(text_of(*pack.FindTrusted(name)->Contents(buffer)));
  std::vector<char> least(
      std::min<size_t>(PackStream::BufferSize(pack), 10'000));
  std::string streamed;
  const Status status =
      PackStream(pack, name, least).Run(read, [&](Bytes piece) {
        return (streamed += text_of(piece)).size() < 1 << 20;
      });
  note(status, streamed);
  return statuses;
}

}  // namespace bijou::test
