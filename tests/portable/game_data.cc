#include "tests/portable/game_data.h"

#include <string_view>

#include "bijou/patched.h"
#include "tests/data/names.h"
#include "tests/data/quests.h"
#include "tests/data/quests_c.h"
#include "tests/data/quests_keys.h"
#include "tests/data/quests_patch.h"
#include "tests/data/texts.h"
#include "tests/data/texts_keys.h"
#include "tests/data/texts_pt_BR.h"

#define BIJOU_CHECK(condition) \
  if (!(condition)) return __LINE__

namespace bijou::test {
namespace {

bool Is(const char* text, std::string_view expected) {
  return text != nullptr && text == expected;
}

int CheckNestedRows() {
  static_assert(quests_keys::kChopWood.hash() != quests_keys::kBuildHut.hash());
  const Quest* quest = kQuests.Find(quests_keys::kChopWood);
  BIJOU_CHECK(quest != nullptr && quest == kQuests.Find("CHOP_WOOD"));
  BIJOU_CHECK(Is(quest->title()->source()->c_str(), "Chop \"it\""));
  BIJOU_CHECK(quest->start()->x() == 1.5F && quest->rewards()->Get(1) == 10);
  const Step* step = quest->steps()->Get(0);
  BIJOU_CHECK(Is(step->tool()->c_str(), "axe") && step->count() == 1);
  BIJOU_CHECK(step->path()->Get(1)->y() == 4 &&
              step->then()->Get(0)->count() == 3);

  // A constant knows its slot in its own table, and is looked up in any other.
  static_assert(quests_keys::kRest.IsPlacedIn(kQuests.parts().identity));
  static_assert(!quests_keys::kRest.IsPlacedIn(kQuestsPatch.parts().identity));
  BIJOU_CHECK(kQuestsPatch.Find(quests_keys::kRest) ==
              kQuestsPatch.Find("Rest"));
  BIJOU_CHECK(!kQuestsPatch.Contains(quests_keys::kChopWood));

  quest = kQuests.Find(quests_keys::kBuildHut);
  BIJOU_CHECK(quest->start() == nullptr &&
              quest->steps()->size() ==
                  0);  // NOLINT(readability-container-size-empty)
  BIJOU_CHECK(Is(quest->title()->source()->c_str(), "Plain title"));
  return 0;
}

int CheckSecondaryIndexes() {
  BIJOU_CHECK(kQuestsByNumber.FindFirst(-7) == kQuests.Find("Chop_wood"));
  BIJOU_CHECK(kQuestsByNumber.FindFirst(7) == nullptr);
  int64_t digits = 0;
  for (const Quest* quest : kQuestsByGrade.Find(Grade_Fine)) {
    digits = digits * 10 + quest->number();
  }
  BIJOU_CHECK(digits == -62);

  const Bytes bytes(bijou_test_quests_data, bijou_test_quests_size);
  const Result<SecondaryIndex<Quest>> by_tag =
      SecondaryIndex<Quest>::Open(bytes, "tags");
  BIJOU_CHECK(by_tag.ok() && by_tag->size() == 2);
  BIJOU_CHECK(by_tag->Find("easy").size() == 2 &&
              by_tag->Find("wood").size() == 1);
  BIJOU_CHECK(SecondaryIndex<Quest>(kQuestsByTags).Find("hard").empty());
  BIJOU_CHECK(SecondaryIndex<Quest>::OpenTrusted(bytes, "name").status() ==
              Status::kFieldNotIndexed);
  return 0;
}

int CheckTuples() {
  BIJOU_CHECK(Is(kNames.Find(Tuple(25, "en"))->name()->c_str(), "Pikachu"));
  BIJOU_CHECK(kNames.Find(Tuple(int8_t{-1}, "en")) == kNames.Find("-1\ten"));
  BIJOU_CHECK(kNames.Find(Tuple(25, "fr")) == nullptr &&
              kNames.Find(25) == nullptr);
  BIJOU_CHECK(kNamesBySpecies.Find(25).size() == 2);
  return 0;
}

int CheckPatches() {
  const Patched quests(kQuests, kQuestsPatch);
  BIJOU_CHECK(quests.Find("Rest")->number() == 90 &&
              quests.Find("Sleep")->number() == 91);
  BIJOU_CHECK(quests.Find("Build hut")->number() == 8 &&
              quests.Find("Wake") == nullptr);
  const Quest* hut = quests.Find("Build hut");
  BIJOU_CHECK(quests.FindOr("Wake", hut) == hut &&
              quests.FindOr("Rest", *hut).number() == 90);
  BIJOU_CHECK(quests.Contains("Sleep") && !quests.Contains("Wake"));
  int64_t sum = 0;
  for (const auto entry : Patched(quests, Table<Quest>())) {
    sum += entry.row->number();
  }
  BIJOU_CHECK(sum == -7 + 8 + 90 + 91);
  BIJOU_CHECK(Is(Patched(kTexts, kTextsPtBR).Find("Quit"), "Encerrar"));
  return 0;
}

int CheckCultures() {
  BIJOU_CHECK(Is(kTexts.culture(), "ru") && kTexts.culture_count() == 3);
  BIJOU_CHECK(Is(kTexts.Find(texts_keys::kOpen), "Открыть"));
  BIJOU_CHECK(Is(kTexts.Find(InContext("door", "Open")), "Открыта"));
  BIJOU_CHECK(Is(kTexts.FindPlural("%d day", 21), "%d день"));
  BIJOU_CHECK(Is(kTexts.FindPlural("%d day", 10'000'000'002), "%d дня"));
  BIJOU_CHECK(Is(kTexts.FindPlural("Open", 5), "Открыть"));

  const Strings brazilian = kTexts.InCulture("PT-br.UTF-8");
  BIJOU_CHECK(Is(brazilian.culture(), "pt_BR") &&
              Is(brazilian.Find("Quit"), "Encerrar"));
  BIJOU_CHECK(Is(brazilian.Find("Open"), "Abrir"));
  BIJOU_CHECK(Is(kTexts.InCulture("pt-PT").Find("Quit"), "Sair"));
  BIJOU_CHECK(kTexts.InCulture("de").Find("Open") == nullptr);
  // A fallback keeps the rule of the culture that it comes from.
  const auto coin =
      InContext("a context that is longer than one block", "%d coin");
  BIJOU_CHECK(Is(brazilian.FindPlural("%d day", 0), "%d dia"));
  BIJOU_CHECK(Is(brazilian.FindPlural(coin, 0), "%d coins"));
  BIJOU_CHECK(kTextsPtBR.culture_count() == 1 &&
              kTextsPtBR.Find(coin) == nullptr);
  return 0;
}

}  // namespace

int CheckGameData() {
  for (const auto check : {CheckNestedRows, CheckSecondaryIndexes, CheckTuples,
                           CheckPatches, CheckCultures}) {
    if (const int line = check(); line != 0) return line;
  }
  return 0;
}

}  // namespace bijou::test
