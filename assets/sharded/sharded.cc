// Assets that were built in shards are read like any other.

#include <cstdio>

#include "assets/sharded/players.h"
#include "assets/sharded/servers.h"

int main() {
  std::printf("%zu players, and %d seats on glacier.\n",
              sharded::kPlayers.size(),
              sharded::kServers.Find("glacier")->seats());
  const bool knows_its_own = sharded::kPlayers.Find("west-7").has_value() &&
                             !sharded::kPlayers.Find("north-7").has_value();
  return knows_its_own ? 0 : 1;
}
