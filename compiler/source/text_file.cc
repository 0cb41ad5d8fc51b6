#include "compiler/source/text_file.h"

#include <iconv.h>

#include <algorithm>
#include <utility>

#include "bijou/internal/arithmetic.h"
#include "compiler/base/files.h"
#include "compiler/base/status.h"

namespace bijou::compiler {
namespace {

constexpr size_t kPieceSize = size_t{256} << 10;

absl::StatusOr<LargeArray<char>> ToUtf8(LargeArray<char>& bytes,
                                        const char* encoding,
                                        const std::string& path) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<intptr_t>(converter) == -1) {
    return FileError(path, "this system cannot read ", encoding,
                     "; save the file as UTF-8");
  }
  LargeArray<char> utf8(bytes.size() / 2 * 3 + 4);
  char* in = bytes.data();
  char* out = utf8.data();
  size_t in_left = bytes.size();
  size_t out_left = utf8.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  utf8.Truncate(utf8.size() - out_left);
  if (in_left != 0) {
    return FileError(Cat(path, ":", CountLineEnds(AsText(utf8)) + 1),
                     "the text is not valid ", encoding);
  }
  return utf8;
}

}  // namespace

absl::StatusOr<TextFile> TextFile::Read(const std::string& path,
                                        ThreadPool& pool) {
  TextFile file;
  file.path_ = path;
  BIJOU_ASSIGN_OR_RETURN(file.storage_, ReadFile(path, pool));
  const std::string_view start = AsText(file.storage_).substr(0, 4);
  const char* encoding =
      start == std::string_view("\xff\xfe\0\0", 4)   ? "UTF-32LE"
      : start == std::string_view("\0\0\xfe\xff", 4) ? "UTF-32BE"
      : start.starts_with("\xff\xfe")                ? "UTF-16LE"
      : start.starts_with("\xfe\xff")                ? "UTF-16BE"
                                                     : nullptr;
  if (encoding != nullptr) {
    BIJOU_ASSIGN_OR_RETURN(file.storage_,
                           ToUtf8(file.storage_, encoding, path));
  }
  file.text_ = AsText(file.storage_);
  while (file.text_.starts_with("\xef\xbb\xbf")) file.text_.remove_prefix(3);
  return file;
}

uint64_t CountLineEnds(std::string_view text) {
  uint64_t count = 0;
  size_t at = 0;
  for (; at + kScanWidth < text.size(); at += kScanWidth) {
    const char* bytes = text.data() + at;
    const uint32_t lone_returns = Scan(bytes, '\r') & ~Scan(bytes + 1, '\n');
    count += internal::CountOnes(Scan(bytes, '\n') | lone_returns);
  }
  for (; at < text.size(); ++at) {
    count += IsLineEnd(text[at]) && !text.substr(at).starts_with("\r\n");
  }
  return count;
}

std::vector<TextPiece> CutIntoPieces(std::string_view text, uint64_t first_line,
                                     ThreadPool& pool) {
  std::vector<TextPiece> pieces;
  const char* end = text.data() + text.size();
  for (const char* at = text.data(); at != end;) {
    const char* cut = at + std::min(kPieceSize, static_cast<size_t>(end - at));
    cut = SkipLineEnd(FindLineEnd(cut, end), end);
    pieces.push_back({{at, cut}, 0});
    at = cut;
  }
  pool.ForEach(pieces.size(), [&](size_t i) {
    pieces[i].first_line = CountLineEnds(pieces[i].text);
  });
  for (TextPiece& piece : pieces) {
    first_line += std::exchange(piece.first_line, first_line);
  }
  return pieces;
}

}  // namespace bijou::compiler
