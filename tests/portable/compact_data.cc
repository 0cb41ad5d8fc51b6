#include "tests/portable/compact_data.h"

#include <cstdint>
#include <optional>

#include "bijou/table.h"
#include "tests/data/levels.h"
#include "tests/data/relics.h"
#include "tests/data/tiles.h"

#define BIJOU_CHECK(condition) \
  if (!(condition)) return __LINE__

namespace bijou::test {
namespace {

alignas(kAlignment) constexpr uint8_t kRelicsBytes[] = {
#include "tests/portable/relics.inc"
};
alignas(kAlignment) constexpr uint8_t kLevelsBytes[] = {
#include "tests/portable/levels.inc"
};
alignas(kAlignment) constexpr uint8_t kPointsBytes[] = {
#include "tests/portable/points.inc"
};

int CheckScalars() {
  const std::optional<CompactRelic> axe = kRelics.Find("Axe");
  BIJOU_CHECK(axe && axe->name() == "Axe" && axe->note() == "sharp");
  BIJOU_CHECK(axe->grade() == Grade_Poor && axe->is_rare());
  BIJOU_CHECK(axe->power() == -300 && axe->charges() == 0);
  BIJOU_CHECK(axe->serial() == UINT64_MAX);
  BIJOU_CHECK(axe->weight() == 1.5F && axe->price() == 0.125);

  const std::optional<CompactRelic> hammer = kRelics.Find(u"Hammer");
  BIJOU_CHECK(hammer && hammer->power() == 7 && !hammer->is_rare());
  BIJOU_CHECK(!hammer->charges() && !hammer->price());
  BIJOU_CHECK(hammer->note().data() == nullptr);
  BIJOU_CHECK(kRelics.Contains("A name of more than sixteen bytes"));
  BIJOU_CHECK(!kRelics.Find("axe") && !kRelics.Find("") && !kRelics.Find(0));
  return 0;
}

int CheckNestedFields() {
  const CompactRelic axe = *kRelics.Find("Axe");
  BIJOU_CHECK(axe.box()->size().width() == -2 && axe.box()->corners()[1] == 4);
  BIJOU_CHECK(axe.main()->gem() == "ruby" &&
              axe.main()->bonus() == -5'000'000'000);
  BIJOU_CHECK(axe.tags().size() == 2 && axe.tags()[1] == "iron");
  BIJOU_CHECK(axe.odds()[0] == 0.5 && axe.grades()[1] == Grade_Poor);
  int widths = 0;
  for (const CompactSocket socket : axe.sockets()) {
    for (const CompactMeasure size : socket.sizes()) {
      widths = 10 * widths + size.width();
    }
  }
  BIJOU_CHECK(widths == 13 && !axe.sockets()[0].bonus());

  const CompactRelic hammer = *kRelics.Find("Hammer");
  BIJOU_CHECK(!hammer.box() && !hammer.main());
  BIJOU_CHECK(hammer.odds().is_present() && hammer.odds().empty());
  BIJOU_CHECK(!hammer.sockets().is_present() && hammer.sockets().empty());
  return 0;
}

int CheckOpening() {
  using RelicTable = CompactTable<CompactRelic, Pilot8>;
  const Bytes bytes = kRelicsBytes;
  const Result<RelicTable> relics = RelicTable::Open(bytes);
  BIJOU_CHECK(relics.ok() && relics->size() == 3);
  for (const auto [key, row] : *relics) BIJOU_CHECK(key.text == row.name());
  const char* const keys[] = {"Hammer", "Saw"};
  std::optional<CompactRelic> rows[2];
  relics->FindBatch(keys, 2, rows);
  BIJOU_CHECK(rows[0] && rows[0]->number() == 8 && !rows[1]);

  using TileTable = CompactTable<CompactTilesRow, Pilot8>;
  using KeylessRelic = KeylessTable<CompactRelic, Pilot8>;
  using LevelsWithKeys = CompactTable<CompactLevelsRow, Pilot8>;
  using RowsOfAnyType = Table<AnyRow, Pilot8>;
  BIJOU_CHECK(TileTable::Open(bytes).status() == Status::kWrongRowType);
  BIJOU_CHECK(KeylessRelic::Open(bytes).status() == Status::kWrongLayout);
  BIJOU_CHECK(LevelsWithKeys::Open(kLevelsBytes).status() ==
              Status::kWrongLayout);
  BIJOU_CHECK(RelicTable::Open(kPointsBytes).status() == Status::kWrongLayout);
  BIJOU_CHECK(RowsOfAnyType::Open(bytes).status() == Status::kWrongLayout);
  BIJOU_CHECK(!RelicTable::Open(kPointsBytes)->Find("Axe"));
  return 0;
}

int CheckRowsByField() {
  BIJOU_CHECK(kRelicsByNumber.FindFirst(-7)->name() == "Axe");
  BIJOU_CHECK(!kRelicsByNumber.FindFirst(7));
  int digits = 0;
  for (const CompactRelic row : kRelicsByTags.Find("iron")) {
    digits = 10 * digits + row.number();
  }
  BIJOU_CHECK(digits == -62);
  const auto by_tag =
      CompactSecondaryIndex<CompactRelic>::Open(kRelicsBytes, "tags");
  BIJOU_CHECK(by_tag.ok() && by_tag->Find("wood").size() == 1);
  BIJOU_CHECK(
      !CompactSecondaryIndex<CompactRelic>(kRelicsByTags).Contains("tin"));
  return 0;
}

int CheckTupleKeys() {
  BIJOU_CHECK(kTiles.Find(Tuple(0, -200))->height() == 5);
  BIJOU_CHECK(kTiles.Find("-1\t0")->height() == 3);
  BIJOU_CHECK(!kTiles.Find(Tuple(0, 9)) && !kTiles.Find(Tuple(0, 0, 0)));
  const CompactTable<CompactTilesRow> tiles = kTiles;
  const size_t slot = *tiles.FindSlot(Tuple(70'000, 9));
  BIJOU_CHECK(tiles.KeyPartAt(slot, 0).number == 70'000 &&
              tiles.KeyPartAt(slot, 1).number == 9);
  return 0;
}

int CheckDroppedKeys() {
  static_assert(kLevels.parts().has_retrieval());
  for (int i = 0; i < 2000; ++i) {
    const std::optional<CompactLevelsRow> row = kLevels.Find(i * i + 7);
    BIJOU_CHECK(row && row->level() == i % 5);
  }
  // Three fingerprint bits pass one unknown key in eight.
  int passed = 0;
  for (int i = 1; i <= 800; ++i) passed += kLevels.Contains(-i);
  BIJOU_CHECK(passed > 60 && passed < 140);
  return 0;
}

}  // namespace

int CheckCompactData() {
  for (const auto check :
       {CheckScalars, CheckNestedFields, CheckOpening, CheckRowsByField,
        CheckTupleKeys, CheckDroppedKeys}) {
    if (const int line = check(); line != 0) return line;
  }
  return 0;
}

}  // namespace bijou::test
