#include "compiler/source/key_list/lines.h"

#include <bit>

#include "compiler/source/common/text_file.h"

namespace bijou::compiler {
namespace {

bool IsSpaceOrControl(char c) { return static_cast<uint8_t>(c) <= ' '; }

}  // namespace

bool MayHaveBlankLines(std::string_view text) {
  if (text.empty()) return false;
  const simde__m128i space = simde_mm_set1_epi8(' ');
  simde__m128i found = simde_mm_setzero_si128();
  size_t at = 0;
  for (; at + kScanWidth < text.size(); at += kScanWidth) {
    const simde__m128i next = simde_mm_loadu_si128(text.data() + at + 1);
    const simde__m128i is_low =
        simde_mm_cmpeq_epi8(simde_mm_min_epu8(next, space), next);
    found = simde_mm_or_si128(
        found, simde_mm_and_si128(MatchLineEnds(text.data() + at), is_low));
  }
  for (; at + 1 < text.size(); ++at) {
    if (EndsLine(text, at) && IsSpaceOrControl(text[at + 1])) return true;
  }
  return simde_mm_movemask_epi8(found) != 0 || IsSpaceOrControl(text[0]);
}

LineEnds::LineEnds(std::string_view text) {
  constexpr size_t kStep = 4 * kScanWidth;
  uint16_t* out = offsets_;
  size_t at = 0;
  for (; at + kStep <= text.size(); at += kStep) {
    const auto scan = [&](size_t i) {
      return uint64_t{Scan(text.data() + at + i * kScanWidth, '\n', '\r')}
             << i * kScanWidth;
    };
    uint64_t found = scan(0) | scan(1) | scan(2) | scan(3);
    // Writes an offset whether or not there is one, and keeps it only if so.
    const auto take = [&] {
      constexpr uint64_t kTopBit = uint64_t{1} << 63;
      *out = static_cast<uint16_t>(at + std::countr_zero(found | kTopBit));
      out += found != 0;
      found &= found - 1;
    };
    do {
      take();
      take();
      take();
      take();
    } while (found != 0);
  }
  for (; at < text.size(); ++at) {
    if (IsLineEnd(text[at])) *out++ = static_cast<uint16_t>(at);
  }
  count_ = static_cast<size_t>(out - offsets_);
}

}  // namespace bijou::compiler
