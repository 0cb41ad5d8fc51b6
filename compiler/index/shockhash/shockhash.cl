// The filters of ShockHash on a device. shockhash_builder.cc explains the
// terms.
//
// Filtering is the same few bit operations for every seed, which suits a
// device. The test for a pseudoforest does not, and stays on the host. So a
// work-group takes a leaf, and reports the survivors, those that pass, in
// rising order. The host tries them, and launches again for the leaves that
// have no seed yet. A filter only drops what cannot work, so the least seed is
// the CPU's.
//
// A report is kSurvivorWords words: the number of survivors, whether the search
// has reached its end, and the survivors.
//
// After Lehmann, "Fast and Space-Efficient Perfect Hashing", 2024,
// section 7.6.6. Here a launch is bounded and resumes, and the seeds mean what
// runtime/bijou/internal/shock_leaves.h says.

// A mask of a key's two cells, as PlainShockLeaf::Cell gives them before the
// rotation.
ulong ShockCells(uint2 key, uint seed, uint size) {
  if (size > kMaxJointLeaf) {
    seed = GroupOf(key) == 0
               ? seed / kRowSeeds
               : seed / kRowSeeds / kRowUses * kRowSeeds + seed % kRowSeeds;
  }
  return 1ul << Below(key, 2 * seed, size) / 2 |
         1ul << (Below(key, 2 * seed + 1, size) + size) / 2;
}

ulong Rotated(ulong cells, uint rotation, uint size) {
  return (cells << rotation | cells >> 1 >> (size - 1 - rotation)) &
         ULONG_MAX >> (64 - size);
}

// A bit for each rotation of the seed that passes both filters. First, every
// cell must be hit. Second, no key may have both of its cells to itself, since
// one would stay empty. `once` and `twice` are the cells that a group hits at
// least so often.
uint PassingRotations(__local const uint2* keys, uint size, uint rotations,
                      uint seed) {
  ulong once[2] = {0, 0};  // By group.
  ulong twice[2] = {0, 0};
  for (uint k = 0; k < size; ++k) {
    const ulong both = ShockCells(keys[k], seed, size);
    for (uint group = 0; group < 2; ++group) {
      const ulong own = GroupOf(keys[k]) == group ? both : 0;
      twice[group] |= once[group] & own;
      once[group] |= own;
    }
  }
  uint covering = 0;
  for (uint rotation = 0; rotation < rotations; ++rotation) {
    covering |=
        (uint)(popcount(once[0] | Rotated(once[1], rotation, size)) == size)
        << rotation;
  }
  uint passing = covering;
  for (; covering != 0; covering &= covering - 1) {
    const uint rotation = LowestOne(covering);
    const ulong shared = twice[0] | Rotated(twice[1], rotation, size) |
                         (once[0] & Rotated(once[1], rotation, size));
    for (uint k = 0; k < size; ++k) {
      const ulong both = Rotated(ShockCells(keys[k], seed, size),
                                 rotation * GroupOf(keys[k]), size);
      // In an odd leaf, both choices may be the middle cell.
      if ((both & shared) == 0 && popcount(both) == 2)
        passing &= ~(1u << rotation);
    }
  }
  return passing;
}

// Reports the seeds of a plain leaf that pass. Each work-item filters one seed
// with all of its rotations, and keeps those that pass in `open`. They are then
// reported one in each turn, the least first. `task.seed` is the next to look
// at, with its rotation in the low `task.unit` bits.
__kernel void FilterShock(TASK_PARAMETERS(NodeTask),
                          __global const ulong* hashes,
                          __global ulong* survivors) {
  __local uint2 keys[kMaxLeafKeys / 2];
  __local uint cells[3];
  uint turn = 0;
  struct NodeTask task = tasks[OWN_TASK];
  survivors += get_group_id(0) * kSurvivorWords;
  Begin(hashes + task.first, task.size, task.depth, keys, cells);

  const uint bits = task.unit;
  uint count = 0;
  ulong base = 0;  // The first work-item's seed.
  uint open = 0;
  uint winner = NONE;
  // A turn without a survivor ends these seeds, and the next takes new ones.
  for (uint spent = 0; spent < steps && count < kMaxSurvivors &&
                       task.seed >> bits < task.end;) {
    if (winner == NONE) {
      base = task.seed >> bits;
      open =
          base + ITEM < task.end
              ? PassingRotations(keys, task.size, 1u << bits, (uint)base + ITEM)
              : 0;
      if (ITEM == 0) open &= UINT_MAX << (task.seed - (base << bits));
    }
    winner =
        Least(open != 0 ? ITEM << bits | LowestOne(open) : NONE, cells, &turn);
    if (winner == NONE) {
      task.seed = (base + ITEMS) << bits;
      // Two hashes for each key, and as much again for the masks.
      spent += 4 * task.size;
    } else {
      if (winner >> bits == ITEM) open &= open - 1;
      if (ITEM == 0) survivors[2 + count] = (base << bits) + winner;
      task.seed = (base << bits) + winner + 1;
      ++count;
    }
  }
  if (ITEM != 0) return;
  tasks[OWN_TASK].seed = task.seed;
  survivors[0] = count;
  survivors[1] = task.seed >> bits >= task.end;
}

// Reports the candidates of a bipartite leaf: the pairs of seeds, one for each
// group, that cover a half. `missed` keeps the cells that each group misses
// under each seed, from launch to launch.
//
// PairSquare numbers the pairs by their larger seed. A turn hashes more seeds
// if it needs them, and the work-items share out the pairs of the current
// larger seed, `task.unit`. The least that covers is reported, and `task.seed`
// is the number after it. In a small leaf both groups have the same seed, which
// is then the number.
__kernel void FilterBipartite(TASK_PARAMETERS(NodeTask),
                              __global const ulong* hashes,
                              __global ulong* survivors,
                              __global ulong* missed) {
  __local uint2 keys[kMaxLeafKeys];
  __local uint cells[3];
  uint turn = 0;
  struct NodeTask task = tasks[OWN_TASK];
  survivors += get_group_id(0) * kSurvivorWords;
  __global ulong* const first = missed + task.scale;
  __global ulong* const second = first + task.end;
  Begin(hashes + task.first, task.size, task.depth, keys, cells);

  const bool is_joint = task.size <= kMaxJointLeaf;
  uint count = 0;
  uint hashed = task.unit;
  for (uint spent = 0;
       spent < steps && count < kMaxSurvivors && task.unit < task.end;) {
    const uint larger = task.unit;
    if (larger == hashed) {
      ulong missing[2] = {ULONG_MAX >> (64 - task.size / 2),
                          ULONG_MAX >> (64 - task.size / 2)};
      for (uint k = 0; k < task.size; ++k) {
        const ulong cell = 1ul << Below(keys[k], larger + ITEM, task.size) / 2;
        for (uint group = 0; group < 2; ++group)
          missing[group] &= GroupOf(keys[k]) == group ? ~cell : ULONG_MAX;
      }
      if (larger + ITEM < task.end) {
        first[larger + ITEM] = missing[0];
        second[larger + ITEM] = missing[1];
      }
      hashed += ITEMS;
      spent += task.size;
    }
    barrier(CLK_GLOBAL_MEM_FENCE);

    // The numbers from `base` to `base + last` have their masks ready.
    const uint base = is_joint ? 0 : larger * larger;
    const uint last = is_joint ? min(hashed, task.end) - 1 : 2 * larger;
    uint own = NONE;
    for (uint rest = (uint)(task.seed - base) + ITEM;
         rest <= last && own == NONE; rest += ITEMS) {
      const ulong both_miss = is_joint ? first[rest] & second[rest]
                              : rest <= larger
                                  ? first[larger] & second[rest]
                                  : first[rest - larger - 1] & second[larger];
      if (both_miss == 0) own = rest;
    }
    const uint winner = Least(own, cells, &turn);
    if (winner != NONE && ITEM == 0) survivors[2 + count] = base + winner;
    count += winner != NONE;
    task.seed = (ulong)base + min(winner, last) + 1;
    task.unit = is_joint ? (uint)task.seed : larger + (winner >= last);
    spent += kTurnSteps + (is_joint ? 0 : last / ITEMS);
  }
  if (ITEM != 0) return;
  tasks[OWN_TASK].seed = task.seed;
  tasks[OWN_TASK].unit = task.unit;
  survivors[0] = count;
  survivors[1] = task.unit >= task.end;
}
