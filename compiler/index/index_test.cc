// The shared parts. tests/conformance/conformance_test.cc covers the
// constructions.

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>
#include <random>
#include <set>
#include <string>
#include <vector>

#include "bijou/internal/coded_ints.h"
#include "bijou/internal/elias_fano.h"
#include "bijou/internal/k_perfect.h"
#include "bijou/internal/pairing.h"
#include "bijou/internal/ranked_lines.h"
#include "bijou/internal/ribbon.h"
#include "compiler/base/portable_math.h"
#include "compiler/index/hashing/sorted_hashes.h"
#include "compiler/index/k_perfect/k_perfect_builder.h"
#include "compiler/index/ribbon/ribbon_builder.h"
#include "compiler/index/splitting_tree/tree_model.h"
#include "compiler/index/splitting_tree/tree_writer.h"
#include "compiler/index/succinct/coded_ints_builder.h"
#include "compiler/index/succinct/succinct_builders.h"
#include "gtest/gtest.h"

namespace bijou::compiler {
namespace {

TEST(SortHashes, AgreesWithAnOrderedSet) {
  std::mt19937_64 random(1);
  ThreadPool pool(3);
  for (const size_t count : {0, 1, 2, 1000, 200'000}) {
    for (const uint64_t range : {uint64_t{7}, uint64_t{300'000}, UINT64_MAX}) {
      std::vector<uint64_t> keys(count);
      std::set<uint64_t> distinct;
      std::set<uint64_t> repeated;
      for (uint64_t& key : keys) {
        key = random() % range;
        const uint64_t hash = internal::HashInteger(key, 0);
        if (!distinct.insert(hash).second) repeated.insert(hash);
      }
      const SortedHashes sorted = SortHashes(KeyArray(keys), {}, pool);
      EXPECT_TRUE(std::equal(distinct.begin(), distinct.end(),
                             sorted.distinct.begin(), sorted.distinct.end()));
      EXPECT_TRUE(sorted.repeated ==
                  std::vector(repeated.begin(), repeated.end()));
    }
  }
}

TEST(PackedInts, ReadsBackEveryWidth) {
  std::mt19937 random(2);
  for (uint32_t width = 0; width <= 32; ++width) {
    std::vector<uint32_t> values(width + 70);
    for (uint32_t& value : values) value = static_cast<uint32_t>(random());
    flatbuffers::FlatBufferBuilder out;
    const auto stored = WritePackedInts(values, width, out);
    internal::PackedInts ints;
    ASSERT_TRUE(ints.Load(*GetTemporaryPointer(out, stored), width + 70));
    for (uint32_t i = 0; i < values.size(); ++i) {
      ASSERT_EQ(ints[i], values[i] % (uint64_t{1} << width));
    }
  }
}

TEST(EliasFano, ReadsBackDenseAndSparseSequences) {
  std::mt19937 random(3);
  for (const uint32_t count : {0, 1, 63, 64, 65, 5000}) {
    for (const uint32_t range : {1U, 100U, 1'000'000U, UINT32_MAX}) {
      std::vector<uint32_t> values(count);
      for (uint32_t& value : values) {
        value = static_cast<uint32_t>(random() % range);
      }
      std::sort(values.begin(), values.end());
      flatbuffers::FlatBufferBuilder out;
      const auto stored = WriteEliasFano(values, out);
      internal::EliasFano sequence;
      ASSERT_TRUE(sequence.Load(count == 0 ? nullptr
                                           : GetTemporaryPointer(out, stored)));
      EXPECT_TRUE(sequence.Verify(range));
      EXPECT_TRUE(count == 0 || !sequence.Verify(values.back()));
      for (uint32_t i = 0; i < count; ++i) ASSERT_EQ(sequence[i], values[i]);
    }
  }
}

TEST(SelectBits, FindsEachOneAndEachGap) {
  std::mt19937 random(4);
  for (const uint32_t most : {1, 3, 40, 700}) {
    for (const SelectGoal goal : {SelectGoal::kSpeed, SelectGoal::kSize}) {
      BitWriter bits;
      std::vector<uint64_t> positions;
      for (int i = 0; i < 3000; ++i) {
        bits.AddUnary(i < 1000 ? 0 : random() % most);
        positions.push_back(bits.size() - 1);
      }
      flatbuffers::FlatBufferBuilder out;
      const auto stored = WriteSelectBits(bits, goal, out);
      internal::SelectBits view;
      ASSERT_TRUE(view.Load(*GetTemporaryPointer(out, stored), 3000));
      EXPECT_TRUE(view.Verify(
          3000, [&](uint32_t i, uint64_t at) { return at == positions[i]; }));
      for (uint32_t i = 1; i < positions.size(); ++i) {
        ASSERT_EQ(view.Select(i), positions[i]);
        ASSERT_EQ(internal::ZerosFrom(view.bytes, positions[i - 1] + 1),
                  positions[i] - positions[i - 1] - 1);
      }
    }
  }
}

template <uint32_t kBits>
void ExpectRanks(uint32_t empty_in_eight) {
  using Lines = internal::RankedLines<kBits>;
  std::mt19937 random(5);
  std::vector<uint8_t> lines(600 * Lines::kLineSize);
  std::vector<uint32_t> fields(600 * Lines::kLineFields);
  for (size_t i = 0; i < fields.size(); ++i) {
    fields[i] =
        random() % 8 < empty_in_eight ? 0 : 1 + random() % ((1 << kBits) - 1);
    const size_t bit = i % Lines::kLineFields * kBits;
    lines[i / Lines::kLineFields * Lines::kLineSize + bit / 8] |= fields[i]
                                                                  << bit % 8;
  }
  flatbuffers::FlatBufferBuilder out;
  const auto stored = WriteRankedLines<kBits>(lines, out);
  Lines view;
  ASSERT_TRUE(view.Load(*GetTemporaryPointer(out, stored)));
  uint32_t rank = 0;
  for (uint32_t i = 0; i < fields.size(); rank += fields[i++] != 0) {
    ASSERT_EQ(view.Get(i / Lines::kLineFields, i % Lines::kLineFields),
              fields[i]);
    ASSERT_EQ(view.Rank(i / Lines::kLineFields, i % Lines::kLineFields), rank);
  }
  EXPECT_TRUE(view.Verify(rank));
  EXPECT_FALSE(view.Verify(rank + 1));
}

TEST(RankedLines, CountWhatLiesBefore) {
  for (const uint32_t empty_in_eight : {0, 5, 8}) {
    ExpectRanks<1>(empty_in_eight);
    ExpectRanks<2>(empty_in_eight);
  }
}

TEST(CodedInts, ReadsBackInEveryEncoding) {
  std::mt19937 random(6);
  ThreadPool pool(3);
  const std::vector<uint32_t> starts = {0, 1, 4, 30, 33};
  for (const uint32_t rows : {1, 7, 5000}) {
    // A band of zeros, a geometric one, one with rare outliers, and the widest.
    std::vector<uint32_t> values(rows * starts.back());
    for (size_t i = 0; i < values.size(); ++i) {
      const size_t column = i % starts.back();
      values[i] = column < 1    ? 0
                  : column < 4  ? std::countr_zero(random())
                  : column < 30 ? random() % (i % 997 == 0 ? 9999 : 9)
                                : random() % (1 << 28);
    }
    for (const fb::Encoding encoding : fb::EnumValuesEncoding()) {
      flatbuffers::FlatBufferBuilder out;
      const auto stored = WriteCodedInts(values, starts, encoding, pool, out);
      internal::CodedInts view;
      ASSERT_TRUE(view.Load(*GetTemporaryPointer(out, stored), rows) &&
                  view.Verify());
      for (uint32_t row = 0, i = 0; row < rows; ++row) {
        for (uint32_t band = 0; band + 1 < starts.size(); ++band) {
          for (uint32_t column = 0; column < starts[band + 1] - starts[band];
               ++column) {
            ASSERT_EQ(view.Get(row, view.BandAt(band), column), values[i++])
                << EnumNameEncoding(encoding);
          }
        }
      }
    }
  }
}

// Returns the bytes.
std::string ExpectRetrieval(size_t count, RibbonOptions options, size_t threads,
                            const Kernels& kernels) {
  std::mt19937_64 random(count);
  std::vector<uint64_t> hashes(count);
  std::generate(hashes.begin(), hashes.end(), std::ref(random));
  std::sort(hashes.begin(), hashes.end());
  std::vector<uint32_t> values(count);
  for (uint32_t& value : values) {
    value = static_cast<uint32_t>(random() >> (64 - options.value_bits));
  }
  ThreadPool pool(threads);
  flatbuffers::FlatBufferBuilder out;
  const auto stored =
      WriteRibbon<uint32_t>(hashes, values, options, {pool, kernels}, out)
          .value();
  internal::Ribbon ribbon;
  EXPECT_TRUE(ribbon.Load(*GetTemporaryPointer(out, stored)));
  size_t wrong = 0;
  for (size_t i = 0; i < count; ++i) wrong += ribbon[hashes[i]] != values[i];
  EXPECT_EQ(wrong, 0) << count << " values of " << options.value_bits
                      << " bits";
  return {reinterpret_cast<const char*>(out.GetCurrentBufferPointer()),
          out.GetSize()};
}

TEST(Ribbon, GivesBackValuesOfEveryWidth) {
  for (const bool is_wide : {false, true}) {
    for (uint32_t bits = 1; bits <= 32; ++bits) {
      for (const size_t count : {bits - 1, 40 * bits, 3000 + bits}) {
        ExpectRetrieval(count, {bits, is_wide}, 1, *AvailableKernels()[0]);
      }
    }
  }
}

TEST(Ribbon, IsSmallAndTheSameOnAnyMachine) {
  constexpr size_t kCount = 500'000;
  for (const bool is_wide : {false, true}) {
    const std::string expected =
        ExpectRetrieval(kCount, {1, is_wide}, 1, *AvailableKernels().back());
    EXPECT_LT(8.0 * expected.size() / kCount, is_wide ? 1.01 : 1.025);
    EXPECT_TRUE(ExpectRetrieval(kCount, {1, is_wide}, 5,
                                *AvailableKernels()[0]) == expected);
  }
}

std::vector<uint64_t> RisingHashes(size_t count) {
  std::vector<uint64_t> hashes(count);
  std::generate(hashes.begin(), hashes.end(), std::mt19937_64(count));
  std::sort(hashes.begin(), hashes.end());
  return hashes;
}

TEST(KPerfect, GivesEachBucketExactlyItsSize) {
  ThreadPool pool(2);
  for (const uint32_t size : {1, 8, 100, 4096}) {
    for (const size_t count : {size - 1, size, 3 * size + 1, 50'000U}) {
      const std::vector<uint64_t> hashes = RisingHashes(count);
      flatbuffers::FlatBufferBuilder out;
      const ExactBuckets built =
          WriteKPerfect(Hashes(hashes), size, {pool, *AvailableKernels()[0]},
                        out)
              .value();
      internal::KPerfect view;
      ASSERT_TRUE(
          view.Load(*flatbuffers::GetTemporaryPointer(out, built.stored),
                    count) &&
          view.Verify());
      // Each key after the last bucket has one to itself.
      std::vector<uint32_t> missing(count / size, size);
      missing.resize(count / size + count % size, 1);
      for (const uint64_t hash : hashes) --missing.at(view.Find(hash).bucket);
      EXPECT_EQ(std::count(missing.begin(), missing.end(), 0), missing.size())
          << size << " of " << count;
    }
  }
}

TEST(SplittingTree, HoldsSeedsFarBeyondTheirWidth) {
  ThreadPool pool(1);
  const std::vector<uint64_t> hashes = RisingHashes(200'000);
  const Partitioning buckets(Hashes(hashes), 5000, pool);
  // Each tree is one leaf.
  for (const uint64_t usual : {uint64_t{1}, uint64_t{1} << 44}) {
    TreeRun run = {0, buckets.count(), {}, {}};
    for (size_t i = 0; i < buckets.count(); ++i) {
      run.seeds.push_back(usual * (i % 1000 == 999 ? 7000 : 1) + i % 2);
      run.sizes.push_back(static_cast<uint16_t>(buckets.Size(i)));
    }
    flatbuffers::FlatBufferBuilder out;
    const auto stored = WriteTree(internal::TreeShape::Of(128, 512, 1536),
                                  buckets, {&run, 1}, pool, out)
                            .value();
    internal::SplittingTree view;
    ASSERT_TRUE(view.Load(*flatbuffers::GetTemporaryPointer(out, stored),
                          hashes.size(), 128) &&
                view.Verify());
    for (size_t i = 0; i < buckets.count(); ++i) {
      ASSERT_EQ(view.Descend(hashes[buckets.Start(i)]).seed, run.seeds[i]);
    }
  }
}

TEST(Pairing, RootsAreExactAroundEachSquare) {
  for (uint64_t root = 1; root <= UINT32_MAX; root += 1 + root / 70'000) {
    for (const uint64_t x :
         {root * root - 1, root * root, root * root + 2 * root}) {
      const uint64_t expected = x < root * root ? root - 1 : root;
      ASSERT_EQ(internal::SquareRoot(x), expected);
      ASSERT_TRUE(x > UINT32_MAX ||
                  internal::SquareRoot(static_cast<uint32_t>(x)) == expected)
          << x;
    }
  }
  EXPECT_EQ(internal::SquareRoot(UINT64_MAX), UINT32_MAX);
}

TEST(Pairing, IsInverted) {
  std::mt19937 random(5);
  for (uint32_t i = 0; i < 100'000; ++i) {
    const auto first = static_cast<uint32_t>(1 + (random() >> (1 + i % 31)));
    const uint32_t second =
        i % 3 == 0 ? first - 1 : static_cast<uint32_t>(random() % first);
    const internal::NumberPair back =
        internal::UnpairTriangular(internal::PairTriangular({first, second}));
    ASSERT_TRUE(back.first == first && back.second == second);
    const uint32_t square = internal::PairSquare({first % 65536, i % 65536});
    ASSERT_EQ(internal::UnpairSquare(square, 0), first % 65536);
    ASSERT_EQ(internal::UnpairSquare(square, 1), i % 65536);
  }
}

TEST(PortableMath, AgreesWithTheLibrary) {
  for (const double x : {1e-9, 0.3, 1.0, 1.49, 7.5, 600.0}) {
    EXPECT_NEAR(Ln(x), std::log(x), 1e-13);
    EXPECT_NEAR(Exp(-x) / std::exp(-x), 1, 1e-11);
  }
}

}  // namespace
}  // namespace bijou::compiler
