#include "compiler/model/values/cell_kind.h"

#include <optional>
#include <string>

namespace bijou::compiler {
namespace {

size_t CountDigits(std::string_view text) {
  size_t count = 0;
  while (count < text.size() && IsDigit(text[count])) ++count;
  return count;
}

uint32_t ClassifyInteger(std::string_view text) {
  const bool negative = text[0] == '-';
  const std::optional<uint64_t> value =
      ParseScalar(text, negative ? reflection::Long : reflection::ULong);
  if (!value || (negative && *value == 0)) return CellKind::kCode;
  const uint64_t magnitude = negative ? -*value : *value;
  uint32_t kind = CellKind::kInteger;
  if (negative) kind |= CellKind::kNegative;
  if (magnitude > uint64_t{INT32_MAX} + negative) kind |= CellKind::kBeyondInt;
  if (magnitude > uint64_t{1} << 53) kind |= CellKind::kBeyondDouble;
  if (!negative && magnitude > INT64_MAX) kind |= CellKind::kBeyondLong;
  return kind;
}

// The digits of a number's mantissa, without the zeros at either end.
std::string SignificantDigits(std::string_view number) {
  std::string digits;
  for (const char c : number.substr(0, number.find_first_of("eE"))) {
    if (IsDigit(c) && (c != '0' || !digits.empty())) digits += c;
  }
  digits.erase(digits.find_last_not_of('0') + 1);
  return digits;
}

// `rest` is what follows the whole part of `text`.
uint32_t ClassifyFraction(std::string_view text, std::string_view rest) {
  // An exponent alone, as in "12e4", is more often a hexadecimal id.
  const size_t decimals = rest[0] == '.' ? CountDigits(rest.substr(1)) : 0;
  const bool has_point = decimals != 0;
  // A double keeps any 15 digits, and programs print it with up to 17.
  constexpr size_t kPrintedDigits = 17;
  if (has_point && decimals + 1 == rest.size() &&
      text.size() <= kPrintedDigits) {
    return CellKind::kFraction;
  }
  const bool has_signed_exponent = rest.find_first_of("+-") == 1;
  if (!has_point && !has_signed_exponent) return CellKind::kCode;
  const std::optional<uint64_t> bits = ParseScalar(text, reflection::Double);
  const size_t digits = SignificantDigits(text).size();
  const bool underflows = bits && digits != 0 && (*bits << 1) == 0;
  const bool fits = bits && !underflows && digits <= kPrintedDigits;
  return fits ? CellKind::kFraction : CellKind::kCode;
}

}  // namespace

uint32_t ClassifyCell(std::string_view cell) {
  if (IsSmallInteger(cell)) return CellKind::kInteger;
  const std::string_view text = Trim(cell);
  if (text.empty()) return CellKind::kEmpty;
  const std::string_view magnitude = text.substr(text[0] == '-' ? 1 : 0);
  const size_t digits = CountDigits(magnitude);
  if (digits == 0) {
    return text.size() <= 5 && ParseScalar(text, reflection::Bool)
               ? CellKind::kBool
               : CellKind::kWord;
  }
  if (text == "0") return CellKind::kInteger;
  if (digits > 1 && magnitude[0] == '0') return CellKind::kCode;
  if (digits == magnitude.size()) return ClassifyInteger(text);
  return ClassifyFraction(text, magnitude.substr(digits));
}

bool WouldChangeAsNumber(std::string_view cell) {
  const std::string_view text = Trim(cell);
  return ClassifyCell(text) == CellKind::kFraction &&
         (text.ends_with('0') || text.find_first_of("eE") != text.npos ||
          SignificantDigits(text).size() > kExactDigits);
}

BaseType TypeOfCells(uint32_t kinds) {
  const auto has = [kinds](uint32_t kind) { return (kinds & kind) != 0; };
  if (has(CellKind::kWord | CellKind::kCode)) return reflection::String;
  if (has(CellKind::kBool)) {
    return has(CellKind::kInteger | CellKind::kFraction) ? reflection::String
                                                         : reflection::Bool;
  }
  if (has(CellKind::kFraction)) {
    return has(CellKind::kBeyondDouble) ? reflection::String
                                        : reflection::Double;
  }
  if (has(CellKind::kBeyondLong)) {
    return has(CellKind::kNegative) ? reflection::String : reflection::ULong;
  }
  if (has(CellKind::kBeyondInt)) return reflection::Long;
  return has(CellKind::kInteger) ? reflection::Int : reflection::String;
}

}  // namespace bijou::compiler
