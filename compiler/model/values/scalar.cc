#include "compiler/model/values/scalar.h"

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>

#include "absl/strings/match.h"
#include "compiler/base/text.h"
#include "fast_float/fast_float.h"

namespace bijou::compiler {
namespace {

uint64_t Largest(BaseType type) {
  return ~uint64_t{0} >> (64 - 8 * SizeOf(type) + (IsSigned(type) ? 1 : 0));
}

// The magnitude of the lowest value.
uint64_t LargestNegative(BaseType type) {
  return IsSigned(type) ? Largest(type) + 1 : 0;
}

std::optional<uint64_t> ParseInteger(std::string_view text, BaseType type,
                                     Radix radix) {
  if (const uint32_t small = ParseSmallNumber(text);
      small != kNotSmall && radix == Radix::kDecimal) {
    return small <= Largest(type) ? std::optional<uint64_t>(small)
                                  : std::nullopt;
  }
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  if (text.size() > 1 && (text[1] == 'x' || text[1] == 'X') && text[0] == '0') {
    text.remove_prefix(2);
    radix = Radix::kHex;
  }
  uint64_t magnitude = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, magnitude,
                                             radix == Radix::kHex ? 16 : 10);
  // Some programs write a column of whole numbers as 12.0.
  const std::string_view rest(stop, end);
  const bool is_whole =
      rest.empty() ||
      (radix == Radix::kDecimal && rest.size() > 1 && rest[0] == '.' &&
       rest.find_first_not_of('0', 1) == rest.npos);
  if (error != std::errc() || !is_whole ||
      magnitude > (negative ? LargestNegative(type) : Largest(type))) {
    return std::nullopt;
  }
  return negative ? -magnitude : magnitude;
}

template <typename Float, typename Bits>
std::optional<uint64_t> ParseFloat(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  Float value = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = fast_float::from_chars(text.data(), end, value);
  // fast_float rounds what is too large to infinity.
  const bool overflowed =
      std::isinf(value) && std::any_of(text.begin(), text.end(), IsDigit);
  if (error != std::errc() || stop != end || overflowed) return std::nullopt;
  return std::bit_cast<Bits>(value);
}

float AsFloat(uint64_t value) {
  return std::bit_cast<float>(static_cast<uint32_t>(value));
}

template <typename Float>
void AppendFloat(Float value, std::string& out) {
  char text[32];
  out.append(text, std::to_chars(text, text + sizeof(text), value).ptr);
}

}  // namespace

std::string_view TypeName(BaseType type) {
  constexpr std::string_view kNames[] = {"bool",   "byte",  "ubyte",  "short",
                                         "ushort", "int",   "uint",   "long",
                                         "ulong",  "float", "double", "string"};
  return kNames[type - reflection::Bool];
}

std::string DescribeValues(BaseType type) {
  if (type == reflection::Bool) return "true or false";
  if (IsFloat(type)) {
    return Cat("a number that a ", TypeName(type), " can hold");
  }
  return Cat("a whole number from ", IsSigned(type) ? "-" : "",
             LargestNegative(type), " to ", Largest(type));
}

std::optional<uint64_t> ParseScalar(std::string_view text, BaseType type,
                                    Radix radix) {
  text = Trim(text);
  if (IsInteger(type)) return ParseInteger(text, type, radix);
  if (type == reflection::Float) return ParseFloat<float, uint32_t>(text);
  if (type == reflection::Double) return ParseFloat<double, uint64_t>(text);
  if (text == "1" || absl::EqualsIgnoreCase(ToAbsl(text), "true")) return 1;
  if (text == "0" || absl::EqualsIgnoreCase(ToAbsl(text), "false")) return 0;
  return std::nullopt;
}

void AppendScalar(uint64_t value, BaseType type, std::string& out) {
  if (type == reflection::Bool) {
    out += value != 0 ? "true" : "false";
  } else if (type == reflection::Float) {
    AppendFloat(AsFloat(value), out);
  } else if (type == reflection::Double) {
    AppendFloat(std::bit_cast<double>(value), out);
  } else if (IsSigned(type)) {
    Append(out, static_cast<int64_t>(value));
  } else {
    Append(out, value);
  }
}

bool IsFinite(uint64_t value, BaseType type) {
  if (type == reflection::Float) return std::isfinite(AsFloat(value));
  return type != reflection::Double ||
         std::isfinite(std::bit_cast<double>(value));
}

uint64_t OrderOf(uint64_t value, BaseType type) {
  constexpr uint64_t kSign = uint64_t{1} << 63;
  if (!IsFloat(type)) return IsSigned(type) ? value ^ kSign : value;
  if (type == reflection::Float) value <<= 32;
  return (value & kSign) != 0 ? ~value : value ^ kSign;
}

uint64_t LoadScalar(const uint8_t* address, BaseType type) {
  uint64_t value = 0;
  for (size_t i = 0; i < SizeOf(type); ++i) {
    value |= uint64_t{address[i]} << (8 * i);
  }
  if (IsSigned(type) && value > Largest(type)) value |= ~Largest(type);
  return value;
}

}  // namespace bijou::compiler
