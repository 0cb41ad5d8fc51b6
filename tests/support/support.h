// Builds assets for tests. A failure to build ends the test program.

#ifndef BIJOU_TESTS_SUPPORT_SUPPORT_H_
#define BIJOU_TESTS_SUPPORT_SUPPORT_H_

#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/asset/pack/pack_asset.h"
#include "compiler/compile.h"
#include "compiler/model/keys/key_set.h"

namespace bijou::test {

struct IndexSettings {
  std::string_view spec = "fast";
  uint32_t fingerprint_bits = 0;
  size_t threads = 2;
  std::string_view simd = "auto";
  uint32_t shards = 0;
};

// The bytes of an index asset. std::string's allocation is aligned enough.
std::string IndexOf(const compiler::KeySet& keys,
                    const IndexSettings& settings = {});
std::string IndexOf(std::span<const uint64_t> keys,
                    const IndexSettings& settings = {});
std::string IndexOf(std::span<const std::string> keys,
                    const IndexSettings& settings = {});

// The bytes of the table compiled from this CSV text, and schema text if any.
std::string TableOf(std::string_view csv, std::string_view schema = "",
                    compiler::CompileOptions options = {});

using Objects = std::map<std::string, std::string>;
std::string PackOf(const Objects& objects,
                   const compiler::PackOptions& options = {},
                   size_t threads = 2);

// Bytes that cannot be compressed.
std::string Noise(size_t size);

// "key-0", "key-1" and so on, some short and some long.
std::vector<std::string> Names(size_t count, size_t first = 0);

std::vector<uint64_t> Multiples(size_t count, uint64_t step,
                                uint64_t first = 0);

// Two different keys that have the same hash under seed 0.
std::vector<std::string> CollidingKeys();

std::vector<std::string> ConstructionNames();

}  // namespace bijou::test

#endif  // BIJOU_TESTS_SUPPORT_SUPPORT_H_
