// FlatBuffers scalars, to and from text.
//
// A value is held as 64 bits: an integer in two's complement, and a float or a
// double as its own bit pattern. Its low bytes are what a row stores.

#ifndef BIJOU_COMPILER_MODEL_VALUES_SCALAR_H_
#define BIJOU_COMPILER_MODEL_VALUES_SCALAR_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>

#include "flatbuffers/reflection.h"

namespace bijou::compiler {

using BaseType = reflection::BaseType;

inline bool IsScalar(BaseType type) {
  return type >= reflection::Bool && type <= reflection::Double;
}
inline bool IsInteger(BaseType type) {
  return type >= reflection::Byte && type <= reflection::ULong;
}
inline bool IsFloat(BaseType type) {
  return type == reflection::Float || type == reflection::Double;
}
inline bool IsSigned(BaseType type) {
  return type == reflection::Byte || type == reflection::Short ||
         type == reflection::Int || type == reflection::Long;
}

// The bytes that a field of this type takes in its row.
inline size_t SizeOf(BaseType type) { return flatbuffers::GetTypeSize(type); }

// The name of a scalar type, or of `string`, in a schema.
std::string_view TypeName(BaseType type);

// What a cell of this type may hold, as in "a whole number from 0 to 255".
std::string DescribeValues(BaseType type);

inline bool IsDigit(char c) { return c >= '0' && c <= '9'; }

// Without the spaces and tabs at its ends.
inline std::string_view Trim(std::string_view text) {
  const auto is_blank = [](char c) { return c == ' ' || c == '\t'; };
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

// The same for line ends too.
inline std::string_view StripSpace(std::string_view text) {
  constexpr std::string_view kSpace = " \t\n\v\f\r";
  text.remove_prefix(std::min(text.find_first_not_of(kSpace), text.size()));
  return text.substr(0, text.find_last_not_of(kSpace) + 1);
}

// A double keeps any number of this many digits, and a spreadsheet no more.
inline constexpr size_t kExactDigits = 15;

enum class Radix {
  kDecimal,  // Or base 16 after "0x".
  kHex,      // With or without "0x".
};

// Empty unless all of the trimmed text is a value that the type can hold.
std::optional<uint64_t> ParseScalar(std::string_view text, BaseType type,
                                    Radix radix = Radix::kDecimal);

// The commonest cell, read without a call: 1 to 9 decimal digits and nothing
// else. Returns kNotSmall for any other text.
inline constexpr uint32_t kNotSmall = UINT32_MAX;
inline uint32_t ParseSmallNumber(std::string_view text) {
  if (text.empty() || text.size() > 9) return kNotSmall;
  uint32_t value = 0;
  for (const char c : text) {
    if (!IsDigit(c)) return kNotSmall;
    value = value * 10 + static_cast<uint32_t>(c - '0');
  }
  return value;
}

// Appends the shortest text that parses to the same value.
void AppendScalar(uint64_t value, BaseType type, std::string& out);

bool IsFinite(uint64_t value, BaseType type);

// A number that orders values of one type as they order themselves.
uint64_t OrderOf(uint64_t value, BaseType type);

uint64_t LoadScalar(const uint8_t* address, BaseType type);

inline void StoreScalar(uint64_t value, BaseType type, uint8_t* address) {
  value = flatbuffers::EndianScalar(value);
  switch (SizeOf(type)) {
    case 1:
      std::memcpy(address, &value, 1);
      break;
    case 2:
      std::memcpy(address, &value, 2);
      break;
    case 4:
      std::memcpy(address, &value, 4);
      break;
    default:
      std::memcpy(address, &value, 8);
  }
}

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_VALUES_SCALAR_H_
