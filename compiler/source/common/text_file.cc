#include "compiler/source/common/text_file.h"

#include <algorithm>
#include <utility>

#include "compiler/base/files.h"
#include "compiler/base/status.h"
#include "compiler/base/warnings.h"
#include "compiler/source/common/other_formats.h"
#include "compiler/source/encoding/decode.h"
#include "compiler/source/encoding/guess.h"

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

// A table may have any control characters in its cells, but not in its header.
bool IsBinaryTable(std::string_view bytes) {
  const std::string_view start = bytes.substr(0, kSampleSize);
  const std::string_view line = start.substr(0, start.find_first_of("\r\n"));
  return LooksBinary(start) &&
         (std::any_of(
              line.begin(), line.end(),
              [](char c) { return IsOddControl(static_cast<uint8_t>(c)); }) ||
          ValidUtf8Prefix(bytes) != bytes.size());
}

}  // namespace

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
  if (!is_marked_) {
    BIJOU_RETURN_IF_ERROR(ConvertUnmarked(encoding, diagnostics));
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

absl::Status TextFile::ConvertUnmarked(const std::string& encoding,
                                       Diagnostics& diagnostics) {
  if (const std::string_view format = BinaryFormatOf(text_); !format.empty()) {
    return FileError(path_, "this is ", format,
                     ", and not text; unpack or export it first");
  }
  std::string chosen = encoding;
  if (chosen.empty()) {
    const WideGuess wide = GuessWideEncoding(text_, text_.size());
    if (wide.encoding == nullptr) {
      return IsBinaryTable(text_)
                 ? FileError(path_,
                             "this is binary data, and not text; if it is "
                             "text, name its encoding with --encoding")
                 : absl::OkStatus();
    }
    chosen = wide.encoding;
    if (!wide.is_sure) {
      diagnostics.Warning(Warn::kEncoding, {path_}, "the text is read as ",
                          chosen, "; confirm or correct that with --encoding");
    }
  }
  is_marked_ = true;
  return Convert(chosen);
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
  while (at + kScanWidth < text.size()) {
    // Each byte of a vector counts for itself, as long as it cannot overflow.
    const size_t stop =
        std::min(text.size() - kScanWidth, at + UINT8_MAX * kScanWidth);
    simde__m128i counts = simde_mm_setzero_si128();
    for (; at < stop; at += kScanWidth) {
      counts = simde_mm_sub_epi8(counts, MatchLineEnds(text.data() + at));
    }
    uint64_t sums[2];
    simde_mm_storeu_si128(sums,
                          simde_mm_sad_epu8(counts, simde_mm_setzero_si128()));
    count += sums[0] + sums[1];
  }
  for (; at < text.size(); ++at) count += EndsLine(text, at);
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
