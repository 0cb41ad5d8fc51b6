// Compresses short texts, so that each decodes alone;
// runtime/bijou/c99/decode.h explains the code.
//
// The table is learnt by byte-pair coding, after Gage, "A New Algorithm for
// Data Compression", 1994: the most frequent pair of neighbours becomes a
// symbol, again and again. Unlike there, a text is not coded by replaying those
// steps, but in the fewest symbols that spell it.

#ifndef BIJOU_COMPILER_ASSET_STRINGS_SYMBOL_TABLE_H_
#define BIJOU_COMPILER_ASSET_STRINGS_SYMBOL_TABLE_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace bijou::compiler {

// Longer symbols would save next to nothing, and make a run of one letter slow
// to code.
inline constexpr size_t kLongestSymbol = 64;

class SymbolTable {
 public:
  // The best of a few tables for these texts, which are judged by a sample.
  static SymbolTable For(std::span<const std::string_view> texts);

  // A NUL stays a NUL, so the forms of a plural text can be coded as one.
  std::string Encode(std::string_view text) const;

  // As Texts.symbols in bijou.fbs.
  const std::vector<uint8_t>& bytes() const { return bytes_; }

 private:
  // Bytes that the sample has at most `rare` times get no symbol, which leaves
  // their codes to pairs.
  SymbolTable(std::string_view sample, size_t rare);

  // Returns the new symbol's code.
  uint8_t Add(std::string spelling);
  void LearnPairs(std::vector<uint8_t> codes);

  std::vector<uint8_t> bytes_ = {0};
  std::vector<std::string> spellings_ = {std::string(1, '\0')};  // By code.
  std::array<std::vector<uint8_t>, 256> codes_by_first_byte_ = {{{0}}};
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_STRINGS_SYMBOL_TABLE_H_
