// What all OpenCL kernels share.
//
// A launch runs many work-groups, and each takes one task, such as a node or a
// partition. A work-group's threads are its work-items, which share its local
// memory and can wait for each other at a barrier. A search goes in turns:
// every work-item tries another seed, and Least finds the lowest that worked.
// So the result is the same for work-groups of any size, and the same as the
// CPU's.
//
// A display driver ends a launch that runs too long. So a work-group stops
// after `steps`, saves its place in its task, and postpones it to the next
// launch.

// The first parameters of every kernel. `pending` and `postponed` are a count
// and then the numbers of tasks. A step is about one hash.
#define TASK_PARAMETERS(Task)                                \
  __global struct Task *tasks, __global const uint *pending, \
      __global uint *postponed, uint steps

// What a turn's barriers count for, in steps. Chosen by hand.
enum { kTurnSteps = 8 };

#define NONE UINT_MAX
#define ITEM ((uint)get_local_id(0))
#define ITEMS ((uint)get_local_size(0))
#define OWN_TASK (pending[1 + get_group_id(0)])

// A SeededKey at that depth: its word and its factor.
uint2 KeyOf(ulong hash, uint depth) {
  return (uint2)(BIJOU_WORD_AT_DEPTH((uint)BIJOU_KEY_WORD(hash), depth),
                 (uint)BIJOU_KEY_FACTOR(hash));
}

uint Below(uint2 key, uint seed, uint range) {
  return BIJOU_SEEDED_BELOW(key.x, key.y, seed, range);
}

uint GroupOf(uint2 key) { return BIJOU_KEY_GROUP(key.y); }

// The number of the lowest set bit, or 32 if there is none. OpenCL 1.2 has no
// ctz.
uint LowestOne(uint x) { return popcount(~x & (x - 1)); }

// Lists a task for the next launch.
void Postpone(uint task, __global uint* postponed) {
  postponed[1 + atomic_inc(postponed)] = task;
}

// Copies keys to local memory, and prepares the three cells of Least.
void Begin(__global const ulong* hashes, uint count, uint depth,
           __local uint2* keys, __local uint* cells) {
  for (uint k = ITEM; k < count; k += ITEMS) keys[k] = KeyOf(hashes[k], depth);
  if (ITEM == 0) cells[0] = NONE;
  barrier(CLK_LOCAL_MEM_FENCE | CLK_GLOBAL_MEM_FENCE);
}

// The least of what the work-items pass. The cells take turns: while one is
// filled, the last is still read and the next is cleared. So one barrier does.
uint Least(uint own, __local uint* cells, uint* turn) {
  const uint now = *turn;
  *turn = now == 2 ? 0 : now + 1;
  if (own != NONE) atomic_min(&cells[now], own);
  if (ITEM == 0) cells[*turn] = NONE;
  barrier(CLK_LOCAL_MEM_FENCE);
  return cells[now];
}
