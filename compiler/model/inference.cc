#include "compiler/model/inference.h"

#include <algorithm>
#include <optional>

namespace bijou::compiler {
namespace {

// What a cell is, as a bit. A column is the union of its cells.
enum Kind : uint32_t {
  kEmpty = 1 << 0,
  kBool = 1 << 1,
  kInteger = 1 << 2,
  kNegative = 1 << 3,
  kBeyondInt = 1 << 4,
  kBeyondDouble = 1 << 5,
  kBeyondLong = 1 << 6,
  kFraction = 1 << 7,
  kCode = 1 << 8,  // Starts like a number, but would not survive as one.
  kWord = 1 << 9,
};

size_t CountDigits(std::string_view text) {
  size_t count = 0;
  while (count < text.size() && IsDigit(text[count])) ++count;
  return count;
}

uint32_t ClassifyInteger(std::string_view text) {
  const bool negative = text[0] == '-';
  const std::optional<uint64_t> value =
      ParseScalar(text, negative ? reflection::Long : reflection::ULong);
  if (!value || (negative && *value == 0)) return kCode;
  const uint64_t magnitude = negative ? -*value : *value;
  uint32_t kind = kInteger;
  if (negative) kind |= kNegative;
  if (magnitude > uint64_t{INT32_MAX} + negative) kind |= kBeyondInt;
  if (magnitude > uint64_t{1} << 53) kind |= kBeyondDouble;
  if (!negative && magnitude > INT64_MAX) kind |= kBeyondLong;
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
    return kFraction;
  }
  const bool has_signed_exponent = rest.find_first_of("+-") == 1;
  if (!has_point && !has_signed_exponent) return kCode;
  const bool fits = ParseScalar(text, reflection::Double) &&
                    SignificantDigits(text).size() <= kPrintedDigits;
  return fits ? kFraction : kCode;
}

uint32_t Classify(std::string_view cell) {
  if (ParseSmallNumber(cell) != kNotSmall && cell[0] != '0') return kInteger;
  const std::string_view text = Trim(cell);
  if (text.empty()) return kEmpty;
  const std::string_view magnitude = text.substr(text[0] == '-' ? 1 : 0);
  const size_t digits = CountDigits(magnitude);
  if (digits == 0) {
    return text.size() <= 5 && ParseScalar(text, reflection::Bool) ? kBool
                                                                   : kWord;
  }
  if (text == "0") return kInteger;
  if (digits > 1 && magnitude[0] == '0') return kCode;
  if (digits == magnitude.size()) return ClassifyInteger(text);
  return ClassifyFraction(text, magnitude.substr(digits));
}

BaseType TypeOf(uint32_t kinds) {
  const auto has = [kinds](uint32_t kind) { return (kinds & kind) != 0; };
  if (has(kWord | kCode)) return reflection::String;
  if (has(kBool)) {
    return has(kInteger | kFraction) ? reflection::String : reflection::Bool;
  }
  if (has(kFraction)) {
    return has(kBeyondDouble) ? reflection::String : reflection::Double;
  }
  if (has(kBeyondLong)) {
    return has(kNegative) ? reflection::String : reflection::ULong;
  }
  if (has(kBeyondInt)) return reflection::Long;
  return has(kInteger) ? reflection::Int : reflection::String;
}

struct Survey {
  static constexpr size_t kMaxStrayWords = 20;

  void Add(uint32_t kind, const SheetRow& row) {
    kinds |= kind;
    numbers += (kind & (kInteger | kFraction)) != 0;
    if ((kind & (kWord | kBool | kCode)) == 0) return;
    ++others;
    // Codes such as "007" are meant as they are.
    if (!first_word && kind != kCode) first_word = row;
  }

  void Merge(const Survey& later) {
    kinds |= later.kinds;
    numbers += later.numbers;
    others += later.others;
    if (!first_word) first_word = later.first_word;
  }

  // Then no further cell can change the type or earn a warning.
  bool IsPlainlyText() const { return others > kMaxStrayWords; }

  bool HasStrayWord() const {
    return first_word && numbers > 1 && others <= 1 + numbers / 20 &&
           !IsPlainlyText();
  }

  uint32_t kinds = 0;
  size_t numbers = 0;
  size_t others = 0;
  std::optional<SheetRow> first_word;
};

}  // namespace

std::vector<Field> InferFields(const Sheet& sheet,
                               std::span<const size_t> columns,
                               ThreadPool& pool, Diagnostics& diagnostics) {
  std::vector<std::vector<Survey>> by_block(sheet.blocks().size());
  pool.ForEach(by_block.size(), [&](size_t block) {
    std::vector<Survey> surveys(columns.size());
    for (size_t r = 0; r < sheet.blocks()[block].size(); ++r) {
      const SheetRow row = sheet.Row(block, r);
      for (size_t i = 0; i < columns.size(); ++i) {
        if (!surveys[i].IsPlainlyText()) {
          surveys[i].Add(Classify(row[columns[i]]), row);
        }
      }
    }
    by_block[block] = std::move(surveys);
  });

  std::vector<Field> fields(columns.size());
  for (size_t i = 0; i < columns.size(); ++i) {
    Survey survey;
    for (const std::vector<Survey>& surveys : by_block) {
      survey.Merge(surveys[i]);
    }
    fields[i].type = TypeOf(survey.kinds);
    fields[i].is_optional =
        IsScalar(fields[i].type) && (survey.kinds & kEmpty) != 0;
    if (survey.HasStrayWord()) {
      diagnostics.Warning(survey.first_word->Locate(columns[i]),
                          Quoted((*survey.first_word)[columns[i]]),
                          " makes the column ",
                          Quoted(sheet.columns()[columns[i]]),
                          " text, although ", WithCommas(survey.numbers),
                          " of its cells are numbers; correct it, or declare "
                          "the type with --schema");
    }
  }
  return fields;
}

}  // namespace bijou::compiler
