// Numbers in LEB128: seven bits a byte, lowest first, with the top bit set on
// all but the last.

#ifndef BIJOU_COMPILER_BASE_LEB128_H_
#define BIJOU_COMPILER_BASE_LEB128_H_

#include <cstdint>
#include <string>
#include <string_view>

namespace bijou::compiler {

inline void AppendLeb128(uint64_t number, std::string& out) {
  for (; number >= 0x80; number >>= 7) out += static_cast<char>(number | 0x80);
  out += static_cast<char>(number);
}

// Removes a number from the front of `bytes`. One that is cut short, or never
// ends, gives the bits read so far.
inline uint64_t TakeLeb128(std::string_view& bytes) {
  uint64_t number = 0;
  for (int shift = 0; shift < 64 && !bytes.empty(); shift += 7) {
    const auto byte = static_cast<uint8_t>(bytes.front());
    bytes.remove_prefix(1);
    number |= uint64_t{byte & 0x7fU} << shift;
    if (byte < 0x80) break;
  }
  return number;
}

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_BASE_LEB128_H_
