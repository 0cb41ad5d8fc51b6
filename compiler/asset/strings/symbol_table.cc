#include "compiler/asset/strings/symbol_table.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "bijou/c99/decode.h"

namespace bijou::compiler {
namespace {

// Codes 1 to this stand for symbols.
constexpr size_t kMostSymbols = BIJOU_ESCAPE_CODE - 1;

// Enough for the statistics of 254 symbols, and quick to learn from.
constexpr size_t kSampleSize = size_t{128} << 10;

// Evenly spaced pieces of the texts, each followed by a NUL.
std::string SampleOf(std::span<const std::string_view> texts) {
  constexpr size_t kPieceSize = 1024;
  size_t total = 0;
  for (const std::string_view text : texts) total += text.size() + 1;
  std::string sample;
  uint64_t passed = 0;
  for (const std::string_view text : texts) {
    for (size_t at = 0; at <= text.size(); at += kPieceSize) {
      const std::string_view piece = text.substr(at, kPieceSize);
      if (uint64_t{sample.size()} * total <= passed * kSampleSize) {
        sample.append(piece).push_back('\0');
      }
      passed += std::min(kPieceSize, text.size() + 1 - at);
    }
  }
  return sample;
}

}  // namespace

SymbolTable SymbolTable::For(std::span<const std::string_view> texts) {
  const std::string sample = SampleOf(texts);
  std::optional<SymbolTable> best;
  size_t least = SIZE_MAX;
  // A pair that comes late saves about a thousandth of the sample.
  for (const size_t rare :
       {size_t{1}, 2 + sample.size() / 4000, 3 + sample.size() / 1500,
        4 + sample.size() / 700}) {
    SymbolTable table(sample, rare);
    if (const size_t size = table.bytes_.size() + table.Encode(sample).size();
        size < least) {
      least = size;
      best = std::move(table);
    }
  }
  return *std::move(best);
}

SymbolTable::SymbolTable(std::string_view sample, size_t rare) {
  std::array<size_t, 256> counts = {};
  for (const char c : sample) ++counts[static_cast<uint8_t>(c)];
  std::array<uint8_t, 256> code_of_byte = {};
  for (size_t byte = 1; byte < counts.size(); ++byte) {
    if (counts[byte] <= rare || spellings_.size() > kMostSymbols) continue;
    code_of_byte[byte] = Add(std::string(1, static_cast<char>(byte)));
    bytes_.push_back(static_cast<uint8_t>(byte));
    ++bytes_[0];
  }
  // A rare byte becomes a 0, which like the end of a text is in no pair.
  std::vector<uint8_t> codes;
  codes.reserve(sample.size());
  for (const char c : sample) {
    codes.push_back(code_of_byte[static_cast<uint8_t>(c)]);
  }
  LearnPairs(std::move(codes));
}

uint8_t SymbolTable::Add(std::string spelling) {
  const auto code = static_cast<uint8_t>(spellings_.size());
  codes_by_first_byte_[static_cast<uint8_t>(spelling[0])].push_back(code);
  spellings_.push_back(std::move(spelling));
  return code;
}

void SymbolTable::LearnPairs(std::vector<uint8_t> codes) {
  std::vector<uint32_t> counts(256 * 256);
  while (spellings_.size() <= kMostSymbols) {
    // A pair takes two bytes of the table, so it must save more.
    uint32_t most = 2;
    uint8_t first = 0;
    uint8_t second = 0;
    std::fill(counts.begin(), counts.end(), 0);
    for (size_t i = 1; i < codes.size(); ++i) {
      const uint8_t a = codes[i - 1];
      const uint8_t b = codes[i];
      if (a == 0 || b == 0 || ++counts[a * 256 + b] <= most ||
          spellings_[a].size() + spellings_[b].size() > kLongestSymbol) {
        continue;
      }
      most = counts[a * 256 + b];
      first = a;
      second = b;
    }
    if (first == 0) return;
    const uint8_t pair = Add(spellings_[first] + spellings_[second]);
    bytes_.insert(bytes_.end(), {first, second});
    size_t kept = 0;
    for (size_t i = 0; i < codes.size(); ++i) {
      const bool is_pair =
          codes[i] == first && i + 1 < codes.size() && codes[i + 1] == second;
      codes[kept++] = is_pair ? pair : codes[i];
      i += is_pair;
    }
    codes.resize(kept);
  }
}

std::string SymbolTable::Encode(std::string_view text) const {
  // From the end backwards: the fewest bytes for the rest, and their first
  // code.
  std::vector<size_t> sizes(text.size() + 1);
  std::vector<uint8_t> choices(text.size(), BIJOU_ESCAPE_CODE);
  for (size_t at = text.size(); at-- != 0;) {
    sizes[at] = sizes[at + 1] + 2;
    for (const uint8_t code :
         codes_by_first_byte_[static_cast<uint8_t>(text[at])]) {
      const std::string& spelling = spellings_[code];
      if (text.substr(at).starts_with(spelling) &&
          sizes[at + spelling.size()] + 1 < sizes[at]) {
        sizes[at] = sizes[at + spelling.size()] + 1;
        choices[at] = code;
      }
    }
  }
  std::string codes;
  for (size_t at = 0; at < text.size();) {
    codes += static_cast<char>(choices[at]);
    if (choices[at] == BIJOU_ESCAPE_CODE) {
      codes += text[at++];
    } else {
      at += spellings_[choices[at]].size();
    }
  }
  return codes;
}

}  // namespace bijou::compiler
