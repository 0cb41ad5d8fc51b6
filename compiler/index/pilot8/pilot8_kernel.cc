// The pilot search of pilot8: what a bucket's slots cost under each pilot.
//
// It is Pilot8::Place with a pilot in each of eight lanes. For each key, one
// gather loads the costs of its eight slots, and a lane sums those of its
// pilot. A sum of 0 means that all the slots are free. Whether two of the
// bucket's own keys collide is left to the builder.
//
// PtrHash, which pilot8_builder.cc cites, first looks for a free pilot in a
// bitmap, and scores the pilots only if there is none. Here one pass does both.

#include "compiler/index/pilot8/pilot8_kernel.h"

#include <cstdint>

#include "bijou/internal/compiler.h"
#include "simde/x86/avx2.h"

namespace bijou::compiler {
namespace {

BIJOU_INLINE simde__m256i Fill32(uint32_t value) {
  return simde_mm256_set1_epi32(static_cast<int32_t>(value));
}

// internal::Scale32 in each lane. A wide multiplication takes only every second
// lane, so there are two, and the blend takes the odd lanes from the second.
BIJOU_INLINE simde__m256i Scale32(simde__m256i x, simde__m256i range) {
  const simde__m256i even = simde_mm256_mul_epu32(x, range);
  const simde__m256i odd =
      simde_mm256_mul_epu32(simde_mm256_srli_epi64(x, 32), range);
  return simde_mm256_blend_epi32(simde_mm256_srli_epi64(even, 32), odd, 0xaa);
}

inline uint32_t ScorePilots(const PilotSearch& search, uint32_t first,
                            uint32_t* costs) {
  const simde__m256i range = Fill32(search.slot_count);
  const auto* slot_costs = reinterpret_cast<const int32_t*>(search.slot_costs);
  for (uint32_t pilot = first; pilot < PilotSearch::kPilots;
       pilot += PilotSearch::kGroupSize) {
    const simde__m256i factors =
        simde_mm256_add_epi32(Fill32(search.multiplier + pilot),
                              simde_mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
    simde__m256i sums = Fill32(0);
    for (uint32_t key = 0; key < search.size; ++key) {
      const simde__m256i word =
          Fill32(static_cast<uint32_t>(search.hashes[key]));
      const simde__m256i slots =
          Scale32(simde_mm256_mullo_epi32(word, factors), range);
      const simde__m256i gathered =
          simde_mm256_i32gather_epi32(slot_costs, slots, 1);
      sums = simde_mm256_add_epi32(
          sums, simde_mm256_and_si256(gathered, Fill32(0xff)));
    }
    simde_mm256_storeu_si256(costs + pilot, sums);
    if (simde_mm256_movemask_epi8(simde_mm256_cmpeq_epi32(sums, Fill32(0)))) {
      return pilot + PilotSearch::kGroupSize;
    }
  }
  return PilotSearch::kPilots;
}

}  // namespace

constinit const Pilot8Kernels Pilot8Kernels::BIJOU_KERNELS_SYMBOL = {
    .score_pilots = ScorePilots};

}  // namespace bijou::compiler
