// Fits the rising function from keys to buckets of a LemonHash.

#ifndef BIJOU_COMPILER_INDEX_LEMONHASH_RANK_MODEL_H_
#define BIJOU_COMPILER_INDEX_LEMONHASH_RANK_MODEL_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "bijou/indexes/lemonhash.h"
#include "compiler/base/large_array.h"
#include "compiler/base/thread_pool.h"

namespace bijou::compiler {

struct ModelShape {
  double epsilon;       // How far a segment may be from a key's rank.
  uint32_t sixteenths;  // Of a bucket, for each key.
};

struct RankModel {
  // The keys are distinct and ascending.
  RankModel(std::span<const uint64_t> chunks, ModelShape shape,
            ThreadPool& pool);
  RankModel(std::span<const std::string_view> texts,
            const internal::Alphabet& alphabet, ModelShape shape,
            ThreadPool& pool);

  // The first rank of each bucket, and then the end.
  LargeArray<uint32_t> BucketStarts() const;

  // As in bijou.fbs.
  std::vector<uint64_t> firsts;
  std::vector<uint32_t> buckets;
  std::vector<uint32_t> slopes;
  std::vector<uint32_t> node_starts = {0};
  std::vector<uint32_t> node_offsets = {0};

  LargeArray<uint32_t> key_buckets;  // By rank.
};

// Owns the bounds of an Alphabet.
class FittedAlphabet {
 public:
  FittedAlphabet(std::span<const std::string_view> texts, bool ignore_case);

  const std::vector<uint16_t>& bounds() const { return bounds_; }
  internal::Alphabet View() const;

 private:
  std::vector<uint16_t> bounds_;
  uint32_t first_byte_ = 0;
  bool ignore_case_;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_LEMONHASH_RANK_MODEL_H_
