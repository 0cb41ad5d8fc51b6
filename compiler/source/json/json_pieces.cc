#include "compiler/source/json/json_pieces.h"

#include <algorithm>
#include <utility>

#include "compiler/source/common/text_file.h"

namespace bijou::compiler {
namespace {

constexpr size_t kPieceSize = size_t{2} << 20;
constexpr std::string_view kSpaces = " \t\r\n";

// The offset after the first comma from `from` on that `opening` follows.
size_t FindCut(std::string_view text, size_t from, std::string_view opening) {
  for (size_t at = text.find(opening, from); at != text.npos;
       at = text.find(opening, at + 1)) {
    const size_t before = text.find_last_not_of(kSpaces, at - 1);
    if (before >= from && text[before] == ',') return before + 1;
  }
  return text.size();
}

// How many lines end in `text`, and how many characters follow the last.
TextPosition Measure(std::string_view text) {
  const auto lines = static_cast<uint32_t>(CountLineEnds(text));
  if (lines != 0) text.remove_prefix(text.find_last_of("\r\n") + 1);
  const auto characters = std::count_if(
      text.begin(), text.end(), [](char c) { return (c & 0xc0) != 0x80; });
  return {lines, static_cast<uint32_t>(characters)};
}

TextPosition Advance(TextPosition start, TextPosition measure) {
  return {start.line + measure.line,
          (measure.line == 0 ? start.column : 1) + measure.column};
}

}  // namespace

std::vector<JsonPiece> CutJsonArray(std::string_view text, ThreadPool& pool) {
  const size_t bracket = text.find_first_not_of(kSpaces);
  const size_t first = text.find_first_not_of(kSpaces, bracket + 1);
  if (text.size() <= kPieceSize || first == text.npos || text[bracket] != '[' ||
      text[first] != '{') {
    return {};
  }
  // The first member's name and its indentation, which nested objects seldom
  // share.
  constexpr size_t kLongestOpening = 100;
  std::string_view opening = text.substr(first, kLongestOpening);
  opening = opening.substr(0, opening.find(':'));

  std::vector<JsonPiece> pieces;
  for (size_t at = first; at != text.size();) {
    const size_t cut = FindCut(text, at + kPieceSize, opening);
    pieces.push_back({text.substr(at, cut - at), {}, cut == text.size()});
    at = cut;
  }
  pool.ForEach(pieces.size(),
               [&](size_t i) { pieces[i].start = Measure(pieces[i].text); });
  TextPosition next = Advance({1, 1}, Measure(text.substr(0, first)));
  for (JsonPiece& piece : pieces) {
    const TextPosition measure = std::exchange(piece.start, next);
    next = Advance(next, measure);
  }
  return pieces;
}

}  // namespace bijou::compiler
