// Builds the index that runtime/bijou/indexes/pilot8.h reads.

#ifndef BIJOU_COMPILER_INDEX_PILOT8_PILOT8_BUILDER_H_
#define BIJOU_COMPILER_INDEX_PILOT8_PILOT8_BUILDER_H_

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "bijou/indexes/pilot8.h"
#include "compiler/index/builder.h"

namespace bijou::compiler {

BuildFunction BuildPilot8;

// A pilot8 in memory, for constructions that contain one.
struct Pilots {
  Pilot8 View() const {
    return {pilots.data(), static_cast<uint32_t>(pilots.size()), slot_count,
            multiplier};
  }

  flatbuffers::Offset<fb::Pilot8> Write(
      flatbuffers::FlatBufferBuilder& out) const {
    return fb::CreatePilot8(out, multiplier, out.CreateVector(pilots));
  }

  std::vector<uint8_t> pilots;
  uint32_t slot_count;
  uint32_t multiplier;
};

// `hashes` are distinct and ascending.
std::optional<Pilots> FindPilots(std::span<const uint64_t> hashes,
                                 const Kernels& kernels);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_PILOT8_PILOT8_BUILDER_H_
