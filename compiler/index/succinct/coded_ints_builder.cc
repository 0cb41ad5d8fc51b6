// Compresses a matrix of small integers so that any one can still be read
// alone. Bucket placement stores its pilots so, with a row for each partition.
//
// Columns whose values are of like size form a band. Each value's low bits, as
// many as its band's width, go to a fixed place in the stream `low`. The
// encodings differ in what they do with the rest:
//
//   Compact      There is none, as the width fits the largest value.
//   Dictionary   The same, for a value's place in a list of the distinct ones.
//   Rice         It goes to `high` in unary: that many zeros, and a one.
//   EliasFano    The same, for the running sums of a band's values in a row.
//   ExpGolomb    Its length goes to `high`, and its bits to `middle`.
//
// The only search is for the width that makes each band smallest.

#include "compiler/index/succinct/coded_ints_builder.h"

#include <algorithm>
#include <bit>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "bijou/internal/coded_ints.h"
#include "compiler/index/succinct/bit_writer.h"
#include "compiler/index/succinct/succinct_builders.h"

namespace bijou::compiler {
namespace {

using internal::CodedInts;

// The number of bits of rest + 1 below its highest.
uint32_t GolombLength(uint32_t rest) { return std::bit_width(rest + 1) - 1; }

struct Streams {
  BitWriter low;
  BitWriter high;
  BitWriter middle;
};

class MatrixCoder {
 public:
  MatrixCoder(std::span<const uint32_t> values,
              std::span<const uint32_t> band_starts, fb::Encoding encoding)
      : values_(values),
        columns_(band_starts.back()),
        band_starts_(band_starts),
        encoding_(encoding) {}

  size_t rows() const { return values_.size() / columns_; }

  std::span<const uint32_t> Part(size_t row, size_t band) const {
    return values_.subspan(row * columns_ + band_starts_[band],
                           band_starts_[band + 1] - band_starts_[band]);
  }

  uint32_t BestWidth(size_t band) const {
    std::vector<uint32_t> all;
    for (size_t row = 0; row < rows(); ++row) {
      all.insert(all.end(), Part(row, band).begin(), Part(row, band).end());
    }
    uint64_t sum = 0;
    uint32_t any = 0;
    for (const uint32_t value : all) {
      sum += value;
      any |= value;
    }
    if (!CodedInts::HasHighPart(encoding_)) return std::bit_width(any);
    // The cost has one minimum, which is below the width of the mean.
    uint32_t width = std::bit_width(sum / all.size());
    for (uint64_t cost = Cost(all, sum, width), less;
         width > 0 && (less = Cost(all, sum, width - 1)) <= cost; --width) {
      cost = less;
    }
    return width;
  }

  // Appends the values that one band has in one row.
  void AddPart(std::span<const uint32_t> part, uint32_t width,
               Streams& out) const {
    uint64_t carried = 0;
    for (const uint32_t value : part) {
      const uint64_t coded = carried + value;
      const auto rest = static_cast<uint32_t>(coded >> width);
      out.low.Add(coded, width);
      if (encoding_ == fb::Encoding::EliasFano) {
        carried = internal::LowBits(coded, width);
      }
      if (encoding_ == fb::Encoding::ExpGolomb) {
        out.high.AddUnary(GolombLength(rest));
        out.middle.Add(rest + 1, GolombLength(rest));
      } else if (CodedInts::HasHighPart(encoding_)) {
        out.high.AddUnary(rest);
      }
    }
  }

 private:
  // The bits that a band takes at this width, less those that no width changes.
  uint64_t Cost(std::span<const uint32_t> all, uint64_t sum,
                uint32_t width) const {
    uint64_t bits = all.size() * width;
    if (encoding_ == fb::Encoding::EliasFano) return bits + (sum >> width);
    if (encoding_ == fb::Encoding::Rice) {
      for (const uint32_t value : all) bits += value >> width;
    } else {
      for (const uint32_t value : all) bits += 2 * GolombLength(value >> width);
    }
    return bits;
  }

  std::span<const uint32_t> values_;
  uint32_t columns_;
  std::span<const uint32_t> band_starts_;
  fb::Encoding encoding_;
};

// Returns the distinct values in order, and sets `places` to each value's.
std::vector<uint32_t> MakeDictionary(std::span<const uint32_t> values,
                                     std::vector<uint32_t>& places) {
  absl::flat_hash_map<uint32_t, uint32_t> place_of;
  std::vector<uint32_t> distinct;
  for (const uint32_t value : values) {
    if (place_of.emplace(value, 0).second) distinct.push_back(value);
  }
  std::sort(distinct.begin(), distinct.end());
  for (uint32_t i = 0; i < distinct.size(); ++i) place_of[distinct[i]] = i;
  places.reserve(values.size());
  for (const uint32_t value : values) places.push_back(place_of[value]);
  return distinct;
}

}  // namespace

// Chooses the widths, codes runs of rows in parallel, and joins their streams.
// `high` starts with a one, so that every value's zeros follow a set bit, which
// a lookup can select.
flatbuffers::Offset<fb::CodedInts> WriteCodedInts(
    std::span<const uint32_t> values, std::span<const uint32_t> band_starts,
    fb::Encoding encoding, ThreadPool& pool,
    flatbuffers::FlatBufferBuilder& out) {
  const uint32_t columns = band_starts.back();
  std::vector<uint32_t> places;
  std::vector<uint32_t> dictionary;
  if (encoding == fb::Encoding::Dictionary) {
    dictionary = MakeDictionary(values, places);
    values = places;
  }
  const MatrixCoder coder(values, band_starts, encoding);
  std::vector<uint32_t> widths(band_starts.size() - 1);
  pool.ForEach(widths.size(),
               [&](size_t band) { widths[band] = coder.BestWidth(band); });

  constexpr size_t kRunValues = 65536;  // A thread's piece of work.
  const size_t rows_per_run = 1 + kRunValues / columns;
  std::vector<Streams> runs((coder.rows() + rows_per_run - 1) / rows_per_run);
  pool.ForEach(runs.size(), [&](size_t run) {
    Streams streams;
    for (size_t row = run * rows_per_run;
         row < std::min(coder.rows(), (run + 1) * rows_per_run); ++row) {
      for (size_t band = 0; band < widths.size(); ++band) {
        coder.AddPart(coder.Part(row, band), widths[band], streams);
      }
    }
    runs[run] = std::move(streams);
  });
  Streams all;
  all.high.AddUnary(0);
  for (const Streams& run : runs) {
    all.low.Append(run.low);
    all.high.Append(run.high);
    all.middle.Append(run.middle);
  }

  uint32_t row_bits = 0;
  std::vector<fb::Band> bands;
  for (size_t band = 0; band < widths.size(); ++band) {
    const uint32_t count = band_starts[band + 1] - band_starts[band];
    bands.emplace_back(row_bits, band_starts[band], count, widths[band]);
    row_bits += widths[band] * count;
  }
  const SelectGoal goal = encoding == fb::Encoding::ExpGolomb
                              ? SelectGoal::kSize
                              : SelectGoal::kSpeed;
  const auto stored_low = all.low.Write(sizeof(uint64_t), out);
  const auto stored_high = CodedInts::HasHighPart(encoding)
                               ? WriteSelectBits(all.high, goal, out)
                               : 0;
  const auto stored_middle = encoding == fb::Encoding::ExpGolomb
                                 ? all.middle.Write(sizeof(uint64_t) + 2, out)
                                 : 0;
  const auto stored_dictionary =
      dictionary.empty()
          ? 0
          : WritePackedInts(dictionary, std::bit_width(dictionary.back()), out);
  const auto stored_bands = out.CreateVectorOfStructs(bands);
  return fb::CreateCodedInts(out, encoding, stored_bands, columns, row_bits,
                             stored_low, stored_high, stored_middle,
                             stored_dictionary,
                             static_cast<uint32_t>(dictionary.size()));
}

}  // namespace bijou::compiler
