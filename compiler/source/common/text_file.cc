#include "compiler/source/common/text_file.h"

#include <algorithm>
#include <utility>

#include "bijou/internal/arithmetic.h"
#include "compiler/base/files.h"
#include "compiler/base/status.h"
#include "compiler/base/warnings.h"
#include "compiler/source/encoding/decode.h"

namespace bijou::compiler {
namespace {

constexpr size_t kPieceSize = size_t{256} << 10;

// Leaves the pieces' lines at 0.
std::vector<TextPiece> CutAtLineEnds(std::string_view text) {
  std::vector<TextPiece> pieces;
  const char* end = text.data() + text.size();
  for (const char* at = text.data(); at != end;) {
    const char* cut = at + std::min(kPieceSize, static_cast<size_t>(end - at));
    cut = SkipLineEnd(FindLineEnd(cut, end), end);
    pieces.push_back({{at, cut}, 0});
    at = cut;
  }
  return pieces;
}

bool IsAscii(char c) { return (c & 0x80) == 0; }

// Unmarked UTF-16 shows by the NULs in its first ASCII characters.
const char* WideEncodingOf(std::string_view text) {
  if (text.size() < 4 || text.size() % 2 != 0) return nullptr;
  const auto is_wide = [&](size_t nul) {
    return text[nul] == 0 && text[nul + 2] == 0 && text[1 - nul] != 0 &&
           text[3 - nul] != 0;
  };
  return is_wide(1) ? "UTF-16LE" : is_wide(0) ? "UTF-16BE" : nullptr;
}

// Western languages have their accents among plain letters, where other scripts
// have long runs of high bytes. Damaged UTF-8 still has whole characters.
bool LooksWestern(std::string_view text) {
  size_t runs = 0;
  size_t high_bytes = 0;
  for (size_t at = 0; at < text.size(); ++at) {
    if (IsAscii(text[at])) continue;
    const size_t start = at;
    while (at < text.size() && !IsAscii(text[at])) ++at;
    const std::string_view run = text.substr(start, at - start);
    if (ValidUtf8Prefix(run) == run.size() ||
        run.find_first_of("\x81\x8d\x8f\x90\x9d") != run.npos) {
      return false;
    }
    ++runs;
    high_bytes += run.size();
  }
  return high_bytes <= runs + runs / 2 + 1;
}

}  // namespace

const char* MarkedWideEncoding(std::string_view text) {
  const std::string_view start = text.substr(0, 4);
  return start == std::string_view("\xff\xfe\0\0", 4)   ? "UTF-32LE"
         : start == std::string_view("\0\0\xfe\xff", 4) ? "UTF-32BE"
         : start.starts_with("\xff\xfe")                ? "UTF-16LE"
         : start.starts_with("\xfe\xff")                ? "UTF-16BE"
                                                        : nullptr;
}

absl::Status CheckIsFetched(std::string_view path, std::string_view start) {
  if (!start.starts_with("version https://git-lfs.github.com/spec/")) {
    return absl::OkStatus();
  }
  return FileError(
      path,
      "this is a Git LFS pointer, and not the file itself; run git lfs pull");
}

absl::StatusOr<TextFile> TextFile::Read(const std::string& path,
                                        ThreadPool& pool) {
  TextFile file;
  file.path_ = path;
  BIJOU_ASSIGN_OR_RETURN(file.storage_, ReadFile(path, pool));
  file.text_ = AsText(file.storage_);
  BIJOU_RETURN_IF_ERROR(CheckIsFetched(path, file.text_));
  if (const char* encoding = MarkedWideEncoding(file.text_)) {
    BIJOU_RETURN_IF_ERROR(file.Convert(encoding));
  }
  while (file.text_.starts_with(kUtf8Mark)) {
    file.text_.remove_prefix(kUtf8Mark.size());
    file.is_marked_ = true;
  }
  return file;
}

absl::Status TextFile::Decode(const std::string& encoding, ThreadPool& pool,
                              Diagnostics& diagnostics) {
  const char* wide = WideEncodingOf(text_);
  if (!is_marked_ && (!encoding.empty() || wide != nullptr)) {
    BIJOU_RETURN_IF_ERROR(Convert(encoding.empty() ? wide : encoding));
    is_marked_ = true;
  }
  const std::vector<TextPiece> pieces = CutAtLineEnds(text_);
  std::vector<size_t> valid(pieces.size());
  pool.ForEach(pieces.size(),
               [&](size_t i) { valid[i] = ValidUtf8Prefix(pieces[i].text); });
  for (size_t i = 0; i < pieces.size(); ++i) {
    if (valid[i] == pieces[i].text.size()) continue;
    const Place place{
        path_,
        1 + CountLineEnds({text_.data(), pieces[i].text.data() + valid[i]})};
    if (is_marked_ || !LooksWestern(text_)) {
      return FileError(
          place.ToString(),
          "the text is not UTF-8; save the file as UTF-8, or name its "
          "encoding, as in --encoding windows-1251");
    }
    diagnostics.Warning(Warn::kEncoding, place,
                        "the text is not UTF-8, and is read as Windows-1252; "
                        "confirm or correct that with --encoding");
    return Convert("WINDOWS-1252");
  }
  return absl::OkStatus();
}

absl::Status TextFile::Convert(const std::string& encoding) {
  std::string utf8;
  const Decoding result = DecodeToUtf8(text_, encoding, utf8);
  if (result == Decoding::kUnknownEncoding) {
    return FileError(path_, "this system cannot read the encoding ",
                     Quoted(encoding), "; save the file as UTF-8");
  }
  if (result == Decoding::kInvalidText) {
    return FileError(
        Cat(path_, ":", CountLineEnds(utf8) + 1), "the text is not valid ",
        encoding,
        "; save the file as UTF-8, or name its encoding with --encoding");
  }
  storage_ = {};  // Before the copy, so that only two texts are held at once.
  storage_ = LargeArray<char>(utf8.size());
  utf8.copy(storage_.data(), utf8.size());
  text_ = AsText(storage_);
  return absl::OkStatus();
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
  std::vector<TextPiece> pieces = CutAtLineEnds(text);
  pool.ForEach(pieces.size(), [&](size_t i) {
    pieces[i].first_line = CountLineEnds(pieces[i].text);
  });
  for (TextPiece& piece : pieces) {
    first_line += std::exchange(piece.first_line, first_line);
  }
  return pieces;
}

}  // namespace bijou::compiler
