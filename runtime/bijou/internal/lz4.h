// Decodes LZ4's block format, whatever the bytes.

#ifndef BIJOU_INTERNAL_LZ4_H_
#define BIJOU_INTERNAL_LZ4_H_

#include <cstddef>
#include <cstdint>
#include <cstring>

#include "bijou/bytes.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/load.h"

namespace bijou::internal {

// Returns whether `packed` gives exactly as many bytes as `out` has.
inline bool DecodeLz4(Bytes packed, Buffer out) {
  constexpr size_t kShortestMatch = 4;
  const uint8_t* in = packed.data();
  const uint8_t* const in_end = in + packed.size();
  size_t done = 0;
  // A length of 15 goes on in the next bytes, up to one that is not 255.
  const auto extended = [&](size_t length) {
    for (bool goes_on = length == 15; goes_on && in != in_end;
         goes_on = *in++ == UINT8_MAX) {
      length += *in;
    }
    return length;
  };
  while (in != in_end) {
    const uint8_t token = *in++;
    const size_t literals = extended(token >> 4);
    if (literals > static_cast<size_t>(in_end - in) ||
        literals > out.size() - done) {
      return false;
    }
    std::memcpy(out.data() + done, in, literals);
    in += literals;
    done += literals;
    if (in_end - in < 2) break;
    const size_t distance = Load<uint16_t>(in);
    in += 2;
    const size_t length = kShortestMatch + extended(token & 15);
    if (distance == 0 || distance > done || length > out.size() - done) {
      return false;
    }
    if constexpr (!kFavorSpeed) {
      for (const size_t end = done + length; done != end; ++done) {
        out.data()[done] = out.data()[done - distance];
      }
      continue;
    }
    // A match that overlaps itself repeats, so each copy can be twice the last.
    const size_t source = done - distance;
    for (const size_t end = done + length; done != end;) {
      const size_t count =
          done - source < end - done ? done - source : end - done;
      std::memcpy(out.data() + done, out.data() + source, count);
      done += count;
    }
  }
  return in == in_end && done == out.size();
}

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_LZ4_H_
