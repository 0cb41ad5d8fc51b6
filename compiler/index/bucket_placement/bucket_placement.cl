// The pilot search of bucket placement on a device. It finds the same pilots as
// bucket_placement_kernel.cc, which says what a pilot is.
//
// A work-group takes a partition, with its bitmap of taken slots in local
// memory, and places its buckets one after another. Each work-item tries one
// seed with its 32 rotations.
//
// After Hermann and others, "PHOBIC: Perfect Hashing with Optimized Bucket
// Sizes and Interleaved Coding", 2024. Here a launch does bounded work and the
// next resumes it, and the least pilot wins, as on the CPU.

// Keys that share a slot do so in every rotation.
bool ShareASlot(__global const uint2* keys, uint size, uint seed,
                uint slot_count) {
  for (uint a = 1; a < size; ++a) {
    const uint slot = Below(keys[a], seed, slot_count);
    for (uint b = 0; b < a; ++b) {
      if (Below(keys[b], seed, slot_count) == slot) return true;
    }
  }
  return false;
}

// In each turn, the work-items try the next seeds for the current bucket. If
// some fit, the least pilot takes its slots and the next bucket starts. Between
// launches the bitmap waits in `saved`.
//
// Bucket i has the keys from starts[i] to starts[i + 1], and the buckets are in
// the order of placing.
__kernel void PlaceBuckets(TASK_PARAMETERS(PartitionTask),
                           __global const uint2* keys,
                           __global const uint* starts, __global uint* pilots,
                           __global uint* saved, __local uint* taken) {
  __local uint cells[3];
  uint turn = 0;
  struct PartitionTask task = tasks[OWN_TASK];
  saved += task.first_word;
  for (uint word = ITEM; word <= task.slot_count / 32; word += ITEMS)
    taken[word] = saved[word];
  if (ITEM == 0) cells[0] = NONE;
  barrier(CLK_LOCAL_MEM_FENCE | CLK_GLOBAL_MEM_FENCE);

  for (uint spent = 0; spent < steps && task.bucket < task.end_bucket &&
                       task.seed < kPilotSeeds;) {
    __global const uint2* const own = keys + starts[task.bucket];
    const uint size = starts[task.bucket + 1] - starts[task.bucket];
    const uint seed = task.seed + ITEM;
    uint blocked = seed < kPilotSeeds ? 0 : UINT_MAX;
    for (uint k = 0; k < size && blocked != UINT_MAX; ++k) {
      const uint slot = Below(own[k], seed, task.slot_count);
      blocked |= rotate(taken[slot / 32], 32 - slot % 32);
    }
    const bool fits =
        blocked != UINT_MAX && !ShareASlot(own, size, seed, task.slot_count);
    const uint pilot =
        Least(fits ? 32 * seed + LowestOne(~blocked) : NONE, cells, &turn);
    for (uint k = ITEM; pilot != NONE && k < size; k += ITEMS) {
      const uint slot = Below(own[k], pilot / 32, task.slot_count);
      atomic_or(&taken[slot / 32], 1u << (slot + pilot) % 32);
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    if (pilot != NONE && ITEM == 0) pilots[task.bucket] = pilot;
    task.bucket += pilot != NONE;
    task.seed = pilot != NONE ? 0 : task.seed + ITEMS;
    // ShareASlot may hash each pair of keys, but few seeds get that far.
    spent += kTurnSteps + size * (1 + size / 8);
  }

  for (uint word = ITEM; word <= task.slot_count / 32; word += ITEMS)
    saved[word] = taken[word];
  if (ITEM != 0) return;
  tasks[OWN_TASK] = task;
  if (task.bucket < task.end_bucket && task.seed < kPilotSeeds)
    Postpone(OWN_TASK, postponed);
}
