// FlatBuffers scalars, to and from text.
//
// A value is held as 64 bits: an integer in two's complement, and a float or a
// double as its own bit pattern. Its low bytes are what a row stores.

#ifndef BIJOU_COMPILER_MODEL_SCALAR_H_
#define BIJOU_COMPILER_MODEL_SCALAR_H_

#include <cstddef>
#include <cstdint>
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
bool IsSigned(BaseType type);

// The bytes that a field of this type takes in its row.
inline size_t SizeOf(BaseType type) { return flatbuffers::GetTypeSize(type); }

// The name of a scalar type, or of `string`, in a schema.
std::string_view TypeName(BaseType type);

// What a cell of this type may hold, as in "a whole number from 0 to 255".
std::string DescribeValues(BaseType type);

// Without the spaces and tabs at its ends.
std::string_view Trim(std::string_view text);

enum class Radix {
  kDecimal,  // Or base 16 after "0x".
  kHex,      // With or without "0x".
};

// Empty unless all of the trimmed text is a value that the type can hold.
std::optional<uint64_t> ParseScalar(std::string_view text, BaseType type,
                                    Radix radix = Radix::kDecimal);

// Appends the shortest text that parses to the same value.
void AppendScalar(uint64_t value, BaseType type, std::string& out);

bool IsFinite(uint64_t value, BaseType type);

uint64_t LoadScalar(const uint8_t* address, BaseType type);
void StoreScalar(uint64_t value, BaseType type, uint8_t* address);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_SCALAR_H_
