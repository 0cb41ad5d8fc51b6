#include <algorithm>
#include <bit>
#include <random>
#include <vector>

#include "bijou/internal/coded_ints.h"
#include "bijou/internal/elias_fano.h"
#include "bijou/internal/ranked_lines.h"
#include "compiler/index/succinct/coded_ints_builder.h"
#include "compiler/index/succinct/succinct_builders.h"
#include "gtest/gtest.h"

namespace bijou::compiler {
namespace {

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
      for (uint32_t i = 0; i < count; ++i) {
        ASSERT_EQ(sequence[i], values[i]);
        ASSERT_EQ(sequence.SmallValueSlowly(i), values[i]);
      }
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

}  // namespace
}  // namespace bijou::compiler
