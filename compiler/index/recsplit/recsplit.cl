// The search for RecSplit's leaves on a device. It finds the same seeds as
// recsplit_kernel.cc, by the same masks. A work-group takes a leaf, and each
// work-item a seed with all of its rotations.
//
// After Bez, Kurpicz, Lehmann and Sanders, "High Performance Construction of
// RecSplit Based Minimal Perfect Hash Functions", 2023, section 5.3. Here a
// launch is bounded and resumes, and the least seed wins, as on the CPU.

// In each turn, a work-item hashes the leaf under its seed, and looks for the
// first rotation at which the two groups hit every place. `task.unit` is the
// number of bits of a rotation. `task.seed` counts seeds without one until
// there is a winner.
__kernel void FindBijection(TASK_PARAMETERS(NodeTask),
                            __global const ulong* hashes) {
  __local uint2 keys[32];  // As many as a mask has bits.
  __local uint cells[3];
  uint turn = 0;
  struct NodeTask task = tasks[OWN_TASK];
  Begin(hashes + task.first, task.size, task.depth, keys, cells);

  const uint all = (1u << task.size) - 1;
  uint winner = NONE;
  for (uint spent = 0; winner == NONE && spent < steps && task.seed < task.end;
       spent += 2 * task.size) {  // For hashing, and for rotating.
    uint fixed = 0;
    uint moving = 0;
    for (uint k = 0; k < task.size; ++k) {
      const uint bit = 1u << Below(keys[k], (uint)task.seed + ITEM, task.size);
      fixed |= bit & (GroupOf(keys[k]) - 1);
      moving |= bit & (0 - GroupOf(keys[k]));
    }
    uint own = NONE;
    for (uint rotation = 0; rotation < 1u << task.unit; ++rotation) {
      if ((fixed | moving) == all) own = min(own, ITEM << task.unit | rotation);
      moving = (moving << 1 | moving >> (task.size - 1)) & all;
    }
    winner = Least(task.seed + ITEM < task.end ? own : NONE, cells, &turn);
    task.seed =
        winner == NONE ? task.seed + ITEMS : (task.seed << task.unit) + winner;
  }
  if (ITEM != 0) return;
  tasks[OWN_TASK].seed =
      winner != NONE || task.seed < task.end ? task.seed : ULONG_MAX;
  if (winner == NONE && task.seed < task.end) Postpone(OWN_TASK, postponed);
}
