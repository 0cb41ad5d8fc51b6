// The search for splittings on a device. It finds the same seeds as
// split_kernel.cc, by the same sums of weights. A work-group takes a node, and
// each work-item a seed.
//
// After Bez, Kurpicz, Lehmann and Sanders, "High Performance Construction of
// RecSplit Based Minimal Perfect Hash Functions", 2023, section 5.3. Here a
// launch is bounded and resumes, and the least seed wins, as on the CPU.

// As TreeShape::PartOf: `scale` is the number of parts in units of 2^-12.
uint PartOf(uint2 key, uint seed, uint scale) {
  return Below(key, seed, scale) >> 12;
}

// Four bits for each part. They may carry, so equal sums are only a hint.
uint WeightOf(uint part) { return 1u << (4 * part & 31); }

// Counts the keys of each part but the last, which then is right too.
bool SplitsExactly(__global const ulong* hashes, struct NodeTask task,
                   uint seed) {
  for (uint part = 0; (part + 1) * task.unit < task.size; ++part) {
    uint count = 0;
    for (uint k = 0; k < task.size; ++k)
      count += PartOf(KeyOf(hashes[k], task.depth), seed, task.scale) == part;
    if (count != task.unit) return false;
  }
  return true;
}

// In each turn, the work-items try the next seeds, until one works or the steps
// run out. With a winner, they order the node's hashes by part, through
// `scratch`, for the launch that searches the parts. Only the first `room` keys
// of a node fit into `keys`, and the others are read from `hashes` each time.
__kernel void Split(TASK_PARAMETERS(NodeTask), __global ulong* hashes,
                    __global ulong* scratch, __local uint2* keys, uint room) {
  __local uint cells[3];
  uint turn = 0;
  struct NodeTask task = tasks[OWN_TASK];
  hashes += task.first;
  scratch += task.first;
  const uint cached = min(task.size, room);
  Begin(hashes, cached, task.depth, keys, cells);

  uint wanted = 0;
  for (uint first = 0; first < task.size; first += task.unit)
    wanted += WeightOf(first / task.unit) * min(task.unit, task.size - first);
  uint winner = NONE;
  for (uint spent = 0; winner == NONE && spent < steps && task.seed < task.end;
       spent += task.size) {
    const uint seed = (uint)task.seed + ITEM;
    uint sum = 0;
    for (uint k = 0; k < cached; ++k)
      sum += WeightOf(PartOf(keys[k], seed, task.scale));
    for (uint k = cached; k < task.size; ++k)
      sum += WeightOf(PartOf(KeyOf(hashes[k], task.depth), seed, task.scale));
    const bool fits = sum == wanted && task.seed + ITEM < task.end &&
                      SplitsExactly(hashes, task, seed);
    winner = Least(fits ? ITEM : NONE, cells, &turn);
    task.seed += winner == NONE ? ITEMS : winner;
  }

  // A work-item gathers a part, which keeps its keys in their order.
  const uint moved = winner == NONE ? 0 : task.size;
  for (uint part = ITEM; part * task.unit < moved; part += ITEMS) {
    for (uint k = 0, at = part * task.unit; k < moved; ++k) {
      const ulong hash = hashes[k];
      if (PartOf(KeyOf(hash, task.depth), (uint)task.seed, task.scale) == part)
        scratch[at++] = hash;
    }
  }
  barrier(CLK_GLOBAL_MEM_FENCE);
  for (uint k = ITEM; k < moved; k += ITEMS) hashes[k] = scratch[k];
  if (ITEM != 0) return;
  tasks[OWN_TASK].seed =
      winner != NONE || task.seed < task.end ? task.seed : ULONG_MAX;
  if (winner == NONE && task.seed < task.end) Postpone(OWN_TASK, postponed);
}
