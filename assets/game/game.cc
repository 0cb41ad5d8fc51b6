// A tiny game whose tables are linked in.
//
//   game [WEAPON [PATCH.bijou]]

#include <bitset>
#include <cstdio>
#include <fstream>
#include <iterator>
#include <vector>

#include "assets/game/items.h"
#include "assets/game/monsters.h"
#include "assets/game/quest_flags.h"

namespace game {
namespace {

constexpr int kOgre = 250;

// A linked-in table and an opened one both convert to bijou::Table<Item>.
int Fight(const bijou::Table<Item>& items, const char* weapon_name) {
  const Item* weapon = items.Find(weapon_name);
  if (weapon == nullptr || weapon->damage() <= 0) {
    std::printf("You have no weapon called %s.\n", weapon_name);
    return 1;
  }
  const MonstersRow* monster = kMonsters.Find(kOgre);
  std::printf("Your %s fells the %s in %d blows.\n",
              weapon->display_name()->c_str(), monster->name()->c_str(),
              (monster->health() + weapon->damage() - 1) / weapon->damage());
  if (const Item* drop = items.Find(monster->drop()->string_view())) {
    std::printf("It drops a %s.\n", drop->display_name()->c_str());
  }

  // An index numbers names densely, so a save game needs one bit for each.
  std::bitset<kQuestFlags.size()> flags;
  if (const auto flag = kQuestFlags.Find("boss_defeated")) flags.set(*flag);
  std::printf("%zu of %zu quests done.\n", flags.count(), flags.size());
  return 0;
}

int FightWithPatch(const char* path, const char* weapon_name) {
  std::ifstream file(path, std::ios::binary);
  const std::vector<char> bytes(std::istreambuf_iterator<char>(file), {});
  const auto items = bijou::Table<Item>::Open(bytes);
  if (!items.ok()) {
    std::printf("%s: %s\n", path, items.message());
    return 1;
  }
  return Fight(*items, weapon_name);
}

}  // namespace
}  // namespace game

int main(int argc, char** argv) {
  const char* weapon = argc > 1 ? argv[1] : "Sword";
  return argc > 2 ? game::FightWithPatch(argv[2], weapon)
                  : game::Fight(game::kItems, weapon);
}
