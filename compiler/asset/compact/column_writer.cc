// A column's codes say how far each value lies above a line, base + step * i.
// The writer tries a level line, which is "frame of reference" coding, and the
// lines that follow the values' slope, which suit counters and positions. It
// also tries a dictionary of the distinct values, and keeps whichever takes the
// fewest bits. All arithmetic wraps at 32 bits, so -1 lies next to 0.

#include "compiler/asset/compact/column_writer.h"

#include <algorithm>
#include <bit>
#include <optional>
#include <utility>

#include "bijou/internal/hash.h"
#include "compiler/asset/compact/column_layout.h"
#include "compiler/index/succinct/bit_writer.h"

namespace bijou::compiler {
namespace {

using internal::Column;
using internal::Columns;
using ColumnEntries = std::span<const ColumnEntry>;

constexpr uint32_t kMaxCodeWidth = 32;
constexpr uint32_t kMaxStep = UINT8_MAX;

bool HasValue(const ColumnEntry& entry) {
  return entry.state == ColumnEntry::kPresent;
}

// The line with this step that gives the narrowest codes. A nullable column's
// width is 33 if the values leave no gap at the ends of their range.
Column FitLine(ColumnEntries entries, uint32_t step) {
  Column column = {.step = step};
  // Distances from the first value are signed. That finds every range of less
  // than half the circle, and any larger one needs all 32 bits anyway.
  std::optional<uint32_t> origin;
  int64_t least = 0;
  int64_t most = 0;
  for (uint32_t i = 0; i < entries.size(); ++i) {
    column.is_nullable |= entries[i].state == ColumnEntry::kAbsent;
    if (!HasValue(entries[i])) continue;
    const uint32_t rest = static_cast<uint32_t>(entries[i].value) - step * i;
    if (!origin) origin = rest;
    const auto distance = static_cast<int32_t>(rest - *origin);
    least = std::min<int64_t>(least, distance);
    most = std::max<int64_t>(most, distance);
  }
  if (!origin) return column;
  if (column.is_nullable) --least;  // Keeps code 0 free.
  column.base = *origin + static_cast<uint32_t>(least);
  column.width = std::bit_width(static_cast<uint64_t>(most - least));
  return column;
}

// Sorted as signed numbers. The ranks of small numbers of either sign are then
// often the codes that another column has already.
std::vector<ColumnEntry> DistinctValues(ColumnEntries entries) {
  std::vector<int64_t> values;
  for (const ColumnEntry& entry : entries) {
    if (HasValue(entry)) values.push_back(static_cast<int64_t>(entry.value));
  }
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
  std::vector<ColumnEntry> distinct;
  distinct.reserve(values.size());
  for (const int64_t value : values) {
    distinct.push_back({static_cast<uint64_t>(value)});
  }
  return distinct;
}

std::vector<ColumnEntry> RanksIn(ColumnEntries distinct,
                                 ColumnEntries entries) {
  std::vector<ColumnEntry> ranks(entries.begin(), entries.end());
  for (ColumnEntry& entry : ranks) {
    entry.value = std::lower_bound(distinct.begin(), distinct.end(), entry,
                                   [](ColumnEntry a, ColumnEntry b) {
                                     return static_cast<int64_t>(a.value) <
                                            static_cast<int64_t>(b.value);
                                   }) -
                  distinct.begin();
  }
  return ranks;
}

// The low or the high 32 bits of each value, with their sign. Only a low half
// says whether it is absent.
std::vector<ColumnEntry> HalvesOf(ColumnEntries entries, bool is_high) {
  std::vector<ColumnEntry> halves(entries.begin(), entries.end());
  for (ColumnEntry& half : halves) {
    half.value = static_cast<uint64_t>(
        int64_t{static_cast<int32_t>(half.value >> (is_high ? 32 : 0))});
    if (is_high && !HasValue(half)) half.state = ColumnEntry::kUnused;
  }
  return halves;
}

// A 32-bit number that no entry has. There are fewer than 2^32 entries.
uint32_t UnusedNumber(ColumnEntries entries) {
  std::vector<bool> is_used(entries.size() + 1);
  for (const ColumnEntry& entry : entries) {
    const auto number = static_cast<uint32_t>(entry.value);
    if (number < is_used.size()) is_used[number] = true;
  }
  return static_cast<uint32_t>(
      std::find(is_used.begin(), is_used.end(), false) - is_used.begin());
}

Column FitBestLine(ColumnEntries entries) {
  Column best = FitLine(entries, 0);
  if (best.width > kMaxCodeWidth) {
    best.width = kMaxCodeWidth;
    best.base = UnusedNumber(entries);
  }
  if (best.width == 0) return best;
  // The steps on either side of the slope from the first value to the last.
  const auto first = std::find_if(entries.begin(), entries.end(), HasValue);
  const auto last = std::find_if(entries.rbegin(), entries.rend(), HasValue);
  const auto run = static_cast<uint32_t>(&*last - &*first);
  const uint32_t slope =
      static_cast<uint32_t>(last->value - first->value) / std::max(run, 1U);
  for (const uint32_t step : {slope, slope + 1}) {
    if (step == 0 || step > kMaxStep) continue;
    const Column sloped = FitLine(entries, step);
    if (sloped.width < best.width) best = sloped;
  }
  return best;
}

// The level line of the ranks among so many distinct values.
Column LineOfRanks(size_t distinct, bool is_nullable) {
  return {.base = is_nullable ? UINT32_MAX : 0,
          .width = static_cast<uint32_t>(
              std::bit_width(distinct - (is_nullable ? 0 : 1))),
          .is_nullable = is_nullable};
}

uint64_t BitsOfDictionary(ColumnEntries values) {
  return 8 * Column::kDescriptorSize +
         uint64_t{values.size()} * FitBestLine(values).width;
}

void AppendDescriptor(const Column& column, std::string& out) {
  const uint32_t shape = column.width |
                         (column.is_nullable ? Column::kNullable : 0) |
                         column.step << 8 | column.dictionary << 16;
  for (const uint32_t word : {column.base, column.at, shape}) {
    for (int shift = 0; shift < 32; shift += 8) {
      out += static_cast<char>(word >> shift);
    }
  }
}

}  // namespace

struct ColumnWriter::Plan {
  Column line;  // Of the values, or of their ranks in the dictionary.
  std::vector<ColumnEntry> dictionary;
  uint64_t bits;
};

ColumnWriter::ColumnWriter(size_t count) : columns_(count) {}

uint32_t ColumnWriter::AddString(std::string_view text) {
  const auto [entry, is_new] = string_numbers_.emplace(text, strings_.size());
  if (is_new) strings_.push_back(text);
  return entry->second;
}

void ColumnWriter::Add(ColumnEntries entries) {
  const std::vector<ColumnEntry> low = HalvesOf(entries, /*is_high=*/false);
  Write(next_++, Cheapest(low), low);
}

void ColumnWriter::AddHalves(ColumnEntries entries) {
  const std::vector<ColumnEntry> low = HalvesOf(entries, /*is_high=*/false);
  const std::vector<ColumnEntry> high = HalvesOf(entries, /*is_high=*/true);
  const Plan of_low = Cheapest(low);
  const Plan of_high = Cheapest(high);
  // Where both halves vary, as those of a double do, one code can pick both.
  if (of_low.bits != 0 && of_high.bits != 0 && HasRoomForDictionaries(2)) {
    const std::vector<ColumnEntry> distinct = DistinctValues(entries);
    const std::vector<ColumnEntry> lows = HalvesOf(distinct, false);
    const std::vector<ColumnEntry> highs = HalvesOf(distinct, true);
    Column ranks = LineOfRanks(distinct.size(), of_low.line.is_nullable);
    if (entries.size() * ranks.width + BitsOfDictionary(lows) +
            BitsOfDictionary(highs) <
        of_low.bits + of_high.bits) {
      ranks = WithCodes(ranks, RanksIn(distinct, entries));
      ranks.dictionary = AddDictionary(lows);
      columns_[next_++] = ranks;
      ranks.dictionary = AddDictionary(highs);
      columns_[next_++] = ranks;
      return;
    }
  }
  Write(next_++, of_low, low);
  // The low half may have taken the last number for a dictionary.
  Write(next_++, HasRoomForDictionaries(1) ? of_high : Cheapest(high), high);
}

std::string ColumnWriter::Finish() && {
  std::vector<ColumnEntry> starts(1);
  for (const std::string_view text : strings_) {
    starts.push_back({starts.back().value + text.size() + 1});
  }
  columns_[Columns::kStringStarts] = WithCodes(FitBestLine(starts), starts);

  const size_t first_code = columns_.size() * Column::kDescriptorSize;
  const size_t first_string = first_code + codes_.size();
  columns_[Columns::kStringStarts].base += static_cast<uint32_t>(first_string);
  std::string out;
  out.reserve(first_string + starts.back().value + Columns::kPadding);
  for (Column& column : columns_) {
    column.at += static_cast<uint32_t>(first_code);
    AppendDescriptor(column, out);
  }
  out += codes_;
  for (const std::string_view text : strings_) out.append(text) += '\0';
  out.append(Columns::kPadding, '\0');
  return out;
}

bool ColumnWriter::HasRoomForDictionaries(size_t count) const {
  return columns_.size() + count <= kMaxColumns;
}

ColumnWriter::Plan ColumnWriter::Cheapest(ColumnEntries entries) const {
  const Column line = FitBestLine(entries);
  const uint64_t bits = uint64_t{entries.size()} * line.width;
  if (line.width > 1 && HasRoomForDictionaries(1)) {
    std::vector<ColumnEntry> distinct = DistinctValues(entries);
    const Column ranks = LineOfRanks(distinct.size(), line.is_nullable);
    const uint64_t with_dictionary =
        uint64_t{entries.size()} * ranks.width + BitsOfDictionary(distinct);
    if (with_dictionary < bits) {
      return {ranks, std::move(distinct), with_dictionary};
    }
  }
  return {line, {}, bits};
}

void ColumnWriter::Write(size_t number, const Plan& plan,
                         ColumnEntries entries) {
  if (plan.dictionary.empty()) {
    columns_[number] = WithCodes(plan.line, entries);
    return;
  }
  Column ranks = WithCodes(plan.line, RanksIn(plan.dictionary, entries));
  ranks.dictionary = AddDictionary(plan.dictionary);
  columns_[number] = ranks;
}

uint32_t ColumnWriter::AddDictionary(ColumnEntries values) {
  columns_.push_back(WithCodes(FitBestLine(values), values));
  return static_cast<uint32_t>(columns_.size() - 1);
}

// Stores the codes of `numbers` above the column's line, unless the same bytes
// are there already.
Column ColumnWriter::WithCodes(Column column, ColumnEntries numbers) {
  if (column.width == 0) return column;
  BitWriter bits;
  for (uint32_t i = 0; i < numbers.size(); ++i) {
    const uint32_t code =
        static_cast<uint32_t>(numbers[i].value) - column.base - column.step * i;
    bits.Add(HasValue(numbers[i]) ? code : 0, column.width);
  }
  std::string stream((bits.size() + 7) / 8, '\0');
  for (size_t i = 0; i < stream.size(); ++i) {
    stream[i] = static_cast<char>(bits.Word(i / 8) >> i % 8 * 8);
  }
  std::vector<size_t>& alike =
      streams_[XXH3_64bits(stream.data(), stream.size())];
  auto same = std::find_if(alike.begin(), alike.end(), [&](size_t at) {
    return codes_.compare(at, stream.size(), stream) == 0;
  });
  if (same == alike.end()) {
    same = alike.insert(same, codes_.size());
    codes_ += stream;
  }
  column.at = static_cast<uint32_t>(*same);
  return column;
}

}  // namespace bijou::compiler
