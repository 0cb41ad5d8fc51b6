// A text source in memory, and the ways to scan it.
//
// A line ends with LF, CR LF or CR.

#ifndef BIJOU_COMPILER_SOURCE_COMMON_TEXT_FILE_H_
#define BIJOU_COMPILER_SOURCE_COMMON_TEXT_FILE_H_

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "compiler/base/diagnostics.h"
#include "compiler/base/large_array.h"
#include "compiler/base/thread_pool.h"
#include "simde/x86/sse2.h"

namespace bijou::compiler {

inline constexpr std::string_view kUtf8Mark = "\xef\xbb\xbf";

// Fails if `start`, the first bytes of a file, shows that Git LFS has left a
// pointer in its place.
absl::Status CheckIsFetched(std::string_view path, std::string_view start);

class TextFile {
 public:
  // Drops a byte-order mark, and turns UTF-16 that has one into UTF-8.
  static absl::StatusOr<TextFile> Read(const std::string& path,
                                       ThreadPool& pool);

  // Makes the text UTF-8, from `encoding` unless the file has a mark. With an
  // empty `encoding`, detects UTF-16 and UTF-32, and warns of reading
  // Windows-1252. Refuses binary data.
  absl::Status Decode(const std::string& encoding, ThreadPool& pool,
                      Diagnostics& diagnostics);

  const std::string& path() const { return path_; }
  std::string_view text() const { return text_; }

  // Whether a mark or Decode has settled the encoding.
  bool is_marked() const { return is_marked_; }

 private:
  // Leaves text alone that is UTF-8, or that may be Windows-1252.
  absl::Status ConvertUnmarked(const std::string& encoding,
                               Diagnostics& diagnostics);
  absl::Status Convert(const std::string& encoding);

  std::string path_;
  bool is_marked_ = false;
  LargeArray<char> storage_;
  std::string_view text_;
};

// Whole lines of a text.
struct TextPiece {
  std::string_view text;
  uint64_t first_line;
};

// Cuts `text`, which starts on `first_line`, into pieces for the threads.
std::vector<TextPiece> CutIntoPieces(std::string_view text, uint64_t first_line,
                                     ThreadPool& pool);

uint64_t CountLineEnds(std::string_view text);

inline bool IsLineEnd(char c) { return c == '\n' || c == '\r'; }

inline constexpr size_t kScanWidth = 16;

// Bit i says whether at[i] is one of `wanted`, for kScanWidth bytes.
template <typename... Chars>
uint32_t Scan(const char* at, Chars... wanted) {
  const simde__m128i bytes = simde_mm_loadu_si128(at);
  simde__m128i found = simde_mm_setzero_si128();
  ((found = simde_mm_or_si128(
        found, simde_mm_cmpeq_epi8(
                   bytes, simde_mm_set1_epi8(static_cast<int8_t>(wanted))))),
   ...);
  return static_cast<uint32_t>(simde_mm_movemask_epi8(found));
}

// Whether text[at] is the last byte of a line end.
inline bool EndsLine(std::string_view text, size_t at) {
  return IsLineEnd(text[at]) && !text.substr(at).starts_with("\r\n");
}

// The same for kScanWidth bytes, each of which gives 0xff or 0. It reads one
// byte more.
inline simde__m128i MatchLineEnds(const char* at) {
  const auto match = [](const char* bytes, char wanted) {
    return simde_mm_cmpeq_epi8(simde_mm_loadu_si128(bytes),
                               simde_mm_set1_epi8(static_cast<int8_t>(wanted)));
  };
  return simde_mm_or_si128(
      match(at, '\n'),
      simde_mm_andnot_si128(match(at + 1, '\n'), match(at, '\r')));
}

// As Scan, for the start of `text`, of any size. Bytes up to `end` may be read.
inline uint32_t FindAll(char wanted, std::string_view text, const char* end) {
  const size_t size = std::min(text.size(), kScanWidth);
  if (static_cast<size_t>(end - text.data()) >= kScanWidth) {
    return Scan(text.data(), wanted) & ((1U << size) - 1);
  }
  uint32_t found = 0;
  for (size_t i = 0; i < size; ++i) found |= uint32_t{text[i] == wanted} << i;
  return found;
}

// The first line end or `wanted` from `at` on, or else `end`.
inline const char* FindLineEndOr(char wanted, const char* at, const char* end) {
  for (; static_cast<size_t>(end - at) >= kScanWidth; at += kScanWidth) {
    if (const uint32_t found = Scan(at, wanted, '\n', '\r')) {
      return at + std::countr_zero(found);
    }
  }
  while (at != end && *at != wanted && !IsLineEnd(*at)) ++at;
  return at;
}

inline const char* FindLineEnd(const char* at, const char* end) {
  return FindLineEndOr('\n', at, end);
}

// Steps over the line end at `at`, unless the text ends there.
inline const char* SkipLineEnd(const char* at, const char* end) {
  if (at == end) return end;
  return at + (at[0] == '\r' && end - at > 1 && at[1] == '\n' ? 2 : 1);
}

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_COMMON_TEXT_FILE_H_
