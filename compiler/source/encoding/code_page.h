// The legacy encodings that spreadsheets save: Windows' code pages, those of
// Japan, China, Taiwan and Korea, and ISO 8859.
//
// Each system's own converter differs from the others in some characters, and
// small Linux systems have none. So the compiler carries its own tables, in
// code_pages.bin. They say what the GNU C library's iconv does, and
// code_page_posix_test.cc both makes and checks them.
//
// The file is a row of little-endian 16-bit words. Each page has:
//
//   the number of words after this one and the next, in two words, low first
//   a count, and that many characters: its names, each between two spaces
//   a count of compositions, each of which is a letter, a mark, and what they
//   become rows to the end, each of which is a lead byte, the first trail byte,
//   a count,
//       and that many characters
//
// The first row has the single bytes, and 0 for its lead. kNoCharacter fills
// the gaps.

#ifndef BIJOU_COMPILER_SOURCE_ENCODING_CODE_PAGE_H_
#define BIJOU_COMPILER_SOURCE_ENCODING_CODE_PAGE_H_

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace bijou::compiler {

class CodePage {
 public:
  static constexpr char16_t kNoCharacter = 0xffff;

  // `name` is in capitals, without dashes and underscores, as in "WINDOWS1251".
  static std::optional<CodePage> Find(std::string_view name);

  // Appends UTF-8. Stops and returns false at bytes that are no character.
  bool Decode(std::string_view bytes, std::string& out) const;

 private:
  CodePage() = default;

  // By the byte, or by the lead byte times 256 plus the trail byte.
  std::vector<char16_t> characters_ =
      std::vector<char16_t>(1 << 16, kNoCharacter);
  // The Hebrew and Vietnamese pages write some letters as a letter and a mark.
  std::map<std::pair<char16_t, char16_t>, char16_t> compositions_;
};

// The bytes of code_pages.bin.
std::string_view CodePageTables();

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_ENCODING_CODE_PAGE_H_
