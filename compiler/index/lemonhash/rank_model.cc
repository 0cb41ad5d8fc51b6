// Searches for few line segments that predict every key's rank to within about
// `epsilon`.
//
// The lines are over chunks, which are numbers that rise with the keys. An
// integer is its own chunk. A string's is made of its first bytes, after those
// that all keys of its node share. Many strings may have one chunk, and no line
// can tell those apart. They get a node of their own, whose chunks start
// further on in the text. So the model of strings is a tree.
//
// The LeMonHash paper, which lemonhash_builder.cc cites, fits the fewest
// segments possible, with a PGM-index. Here the fit is greedy, and a segment
// runs from one key to another, so that it is evaluated in integers and cannot
// overshoot the next. And all nodes share one alphabet, in which frequent bytes
// take fewer bits of a chunk.

#include "compiler/index/lemonhash/rank_model.h"

#include <algorithm>
#include <array>
#include <bit>
#include <limits>
#include <utility>

#include "compiler/index/lemonhash/sorted_keys.h"

namespace bijou::compiler {
namespace {

// A stored slope has no room for the rise of a longer segment. It is also how
// many integers a thread fits at a time.
constexpr uint32_t kMaxSegmentKeys = 1 << 20;

struct Ranks {
  uint32_t begin;
  uint32_t end;
};

struct Segment {
  uint64_t first;
  uint32_t bucket;
  uint32_t slope;
  Ranks ranks;
};

uint8_t FoldedAt(std::string_view text, size_t at, bool ignore_case) {
  return static_cast<uint8_t>(ignore_case ? internal::LowerCaseByte(text[at])
                                          : text[at]);
}

size_t SharedPrefix(std::string_view a, std::string_view b, size_t known,
                    bool ignore_case) {
  while (known < std::min(a.size(), b.size()) &&
         FoldedAt(a, known, ignore_case) == FoldedAt(b, known, ignore_case)) {
    ++known;
  }
  return known;
}

// Cuts some keys of one node into segments, greedily: a segment ends at the
// last key to which a line from its first stays within epsilon of those
// between.
class SegmentFitter {
 public:
  SegmentFitter(std::span<const uint64_t> chunks, ModelShape shape,
                std::span<uint32_t> key_buckets)
      : chunks_(chunks), shape_(shape), key_buckets_(key_buckets) {}

  std::vector<Segment> Fit(Ranks ranks) const {
    std::vector<Segment> segments;
    for (uint32_t begin = ranks.begin; begin < ranks.end;
         begin = segments.back().ranks.end) {
      const uint32_t end = EndOfChunk(begin, ranks.end);
      segments.push_back(
          IsNode(end - begin)
              ? Segment{chunks_[begin], 0, LemonHash::kChildSlope, {begin, end}}
              : FitLine(begin, end, ranks.end));
    }
    return segments;
  }

 private:
  // Whether so many keys with one chunk get a node. Beyond about this number,
  // that takes fewer bits than their local ranks would.
  static bool IsNode(uint32_t keys) {
    constexpr uint32_t kMostKeysWithoutNode = 64;
    return keys > kMostKeysWithoutNode;
  }

  uint32_t EndOfChunk(uint32_t begin, uint32_t limit) const {
    uint32_t end = begin + 1;
    while (end < limit && chunks_[end] == chunks_[begin]) ++end;
    return end;
  }

  uint32_t BucketOf(uint32_t rank) const {
    return static_cast<uint32_t>(uint64_t{rank} * shape_.sixteenths / 16);
  }

  // Fits one segment, whose first chunk has the keys from `begin` to `end`, and
  // sets the buckets of its keys. Each key that is passed narrows the range of
  // slopes, from `least` to `most`, that stay within epsilon of it. A key can
  // end the segment if the line to it has such a slope. The search stops when
  // the range is empty, and takes the last key that could.
  Segment FitLine(uint32_t begin, uint32_t end, uint32_t limit) const {
    double least = 0;
    double most = std::numeric_limits<double>::infinity();
    uint32_t last = begin;  // The first key of the last chunk.
    // A line that fits no end may fit a later one.
    for (uint32_t next = end;
         next < limit && next - begin < kMaxSegmentKeys && least <= most;) {
      const uint32_t next_end = EndOfChunk(next, limit);
      if (IsNode(next_end - next)) break;
      const double step =
          1 / static_cast<double>(chunks_[next] - chunks_[begin]);
      const double rise = next - begin;
      if (rise * step >= least && rise * step <= most) {
        last = next;
        end = next_end;
      }
      least = std::max(least, (rise - shape_.epsilon) * step);
      most = std::min(most, (rise + shape_.epsilon) * step);
      // Looks only so far past the last possible end. The next segment starts
      // there, so keys could otherwise be looked at again and again.
      if (next - last > last - begin + 2 * shape_.epsilon) break;
      next = next_end;
    }
    Segment line = {chunks_[begin], BucketOf(begin), 0, {begin, end}};
    if (const uint32_t rise = BucketOf(last) - line.bucket; rise != 0) {
      const uint64_t width = chunks_[last] - line.first;
      // As LemonHash::Rise reads it: a shift that brings the distance to the
      // top of 64 bits, and above that a factor.
      const int shift = std::countl_zero(width);
      line.slope =
          static_cast<uint32_t>((__uint128_t{rise} << 64) / (width << shift))
              << LemonHash::kShiftBits |
          shift;
    }
    for (uint32_t rank = begin; rank < end; ++rank) {
      key_buckets_[rank] =
          line.bucket + LemonHash::Rise(chunks_[rank] - line.first, line.slope);
    }
    return line;
  }

  std::span<const uint64_t> chunks_;
  ModelShape shape_;
  std::span<uint32_t> key_buckets_;
};

void AddSegment(const Segment& segment, RankModel& model) {
  model.firsts.push_back(segment.first);
  model.buckets.push_back(segment.bucket);
  model.slopes.push_back(segment.slope);
}

// Even a node without keys has a segment.
void EndNode(RankModel& model) {
  if (model.firsts.empty()) AddSegment({}, model);
  model.node_starts.push_back(static_cast<uint32_t>(model.firsts.size()));
}

}  // namespace

RankModel::RankModel(std::span<const uint64_t> chunks, ModelShape shape,
                     ThreadPool& pool)
    : key_buckets(chunks.size()) {
  std::vector<std::vector<Segment>> runs(chunks.size() / kMaxSegmentKeys + 1);
  pool.ForEach(runs.size(), [&](size_t run) {
    const size_t begin = run * kMaxSegmentKeys;
    runs[run] = SegmentFitter(chunks, shape, key_buckets.span())
                    .Fit({static_cast<uint32_t>(begin),
                          static_cast<uint32_t>(std::min(
                              begin + kMaxSegmentKeys, chunks.size()))});
  });
  for (const std::vector<Segment>& run : runs) {
    for (const Segment& segment : run) AddSegment(segment, *this);
  }
  EndNode(*this);
}

// Builds the tree breadth first, with the nodes of a level in parallel. A node
// skips the bytes that its first and last key share, which all between share
// too, and fits segments to the chunks from there. A segment that stands for a
// child adds a node to the next level.
RankModel::RankModel(std::span<const std::string_view> texts,
                     const internal::Alphabet& alphabet, ModelShape shape,
                     ThreadPool& pool)
    : key_buckets(texts.size()) {
  LargeArray<uint64_t> chunks(texts.size());
  std::vector<Ranks> nodes = {{0, static_cast<uint32_t>(texts.size())}};
  // A level of nodes at a time. Each starts with its parent's offset.
  for (size_t first = 0; first < nodes.size(); first = node_starts.size() - 1) {
    std::vector<std::vector<Segment>> level(nodes.size() - first);
    pool.ForEach(level.size(), [&](size_t i) {
      const Ranks ranks = nodes[first + i];
      uint32_t& offset = node_offsets[first + i];
      if (ranks.begin == ranks.end) return;
      offset = static_cast<uint32_t>(SharedPrefix(texts[ranks.begin],
                                                  texts[ranks.end - 1], offset,
                                                  alphabet.ignore_case));
      for (uint32_t rank = ranks.begin; rank < ranks.end; ++rank) {
        PrefetchAhead(texts, rank);
        chunks[rank] = alphabet.Chunk(texts[rank], offset);
      }
      level[i] =
          SegmentFitter(chunks.span(), shape, key_buckets.span()).Fit(ranks);
    });
    for (size_t i = 0; i < level.size(); ++i) {
      for (Segment& segment : level[i]) {
        if (segment.slope == LemonHash::kChildSlope) {
          segment.bucket = static_cast<uint32_t>(nodes.size());
          nodes.push_back(segment.ranks);
          node_offsets.push_back(node_offsets[first + i]);
        }
        AddSegment(segment, *this);
      }
      EndNode(*this);
    }
  }
}

LargeArray<uint32_t> RankModel::BucketStarts() const {
  const size_t count = key_buckets.size();
  LargeArray<uint32_t> starts(count == 0 ? 2
                                         : size_t{key_buckets[count - 1]} + 2);
  for (size_t rank = 0; rank < count; ++rank) {
    starts[key_buckets[rank] + 1] = static_cast<uint32_t>(rank + 1);
  }
  uint32_t most = 0;
  for (uint32_t& start : starts) start = most = std::max(most, start);
  return starts;
}

// Gives each byte a share of the range of a chunk, as arithmetic coding does:
// the larger the share, the fewer bits the byte uses up. A byte counts only
// where it tells two neighbouring keys apart. One that never does gets no
// share, and is skipped.
FittedAlphabet::FittedAlphabet(std::span<const std::string_view> texts,
                               bool ignore_case)
    : ignore_case_(ignore_case) {
  // How often each byte is the first in which two neighbours differ.
  std::array<uint64_t, 256> counts = {};
  uint64_t ends = 0;
  for (size_t i = 1; i < texts.size(); ++i) {
    PrefetchAhead(texts, i);
    const size_t at = SharedPrefix(texts[i - 1], texts[i], 0, ignore_case);
    ++(at == texts[i - 1].size()
           ? ends
           : counts[FoldedAt(texts[i - 1], at, ignore_case)]);
    ++counts[FoldedAt(texts[i], at, ignore_case)];
  }
  // The end of a text and each of the 256 bytes may be rounded up by 1.
  constexpr uint32_t kSymbols = 257;
  const auto share_of = [&](uint64_t count) {
    return static_cast<uint32_t>(
        1 + count * (internal::Alphabet::kShares - kSymbols) /
                (2 * texts.size() + 1));
  };
  size_t end_byte = counts.size();
  while (end_byte != 0 && counts[end_byte - 1] == 0) --end_byte;
  while (first_byte_ < end_byte && counts[first_byte_] == 0) ++first_byte_;
  uint32_t bound = share_of(ends);
  for (size_t byte = first_byte_; byte <= end_byte; ++byte) {
    bounds_.push_back(static_cast<uint16_t>(bound));
    if (byte < end_byte && counts[byte] != 0) bound += share_of(counts[byte]);
  }
}

internal::Alphabet FittedAlphabet::View() const {
  static_assert(std::endian::native == std::endian::little);
  return {reinterpret_cast<const uint8_t*>(bounds_.data()), first_byte_,
          static_cast<uint32_t>(bounds_.size() - 1), ignore_case_};
}

}  // namespace bijou::compiler
