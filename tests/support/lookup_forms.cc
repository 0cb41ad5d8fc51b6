#include "tests/support/lookup_forms.h"

#include <algorithm>
#include <cstdint>
#include <ostream>

#include "tests/support/support.h"

namespace bijou::test {
namespace {

using compiler::Cat;

// Letters that spell `i`, and then filling up to `size` bytes.
std::string Word(size_t i, size_t size) {
  std::string word;
  for (; i != 0; i /= 26) word += static_cast<char>('a' + i % 26);
  // These lie on either side of the letters, and fold to each other if a test
  // of case is careless.
  constexpr std::string_view kFilling = "@Z[`z{_A";
  if (word.size() < size) word += '-';
  while (word.size() < size) word += kFilling[word.size() % kFilling.size()];
  return word;
}

// One key in 20 is outside the window, and the first is empty.
template <size_t kLeast, size_t kMost>
std::string WordInWindow(size_t i) {
  if (i == 0) return "";
  if (i % 20 == 7) return Word(i, i % 40 == 7 ? 3 : kMost + 1 + i % 23);
  return Word(i, kLeast + i % (kMost - kLeast + 1));
}

int64_t Signed(size_t i) { return static_cast<int64_t>(i); }

}  // namespace

std::string LookupForm::Compile(size_t count,
                                compiler::CompileOptions options) const {
  const bool is_table = options.kind != compiler::Kind::kStrings;
  std::string csv =
      Cat(keys == kTuples ? "a,b" : "key", is_table ? ",x,y\n" : ",text\n");
  for (size_t i = 0; i < count; ++i) {
    std::string cells = key(i);
    std::replace(cells.begin(), cells.end(), kTupleSeparator, ',');
    compiler::Append(csv, cells, ",", i, is_table ? ",0\n" : "\n");
  }
  if (keys == kTuples) options.key = "a,b";
  if (keys == kTexts) options.key_type = {reflection::String};
  if (keys == kNumbers) options.key_type = {reflection::Long};
  if (ignore_case) options.ignore_case = true;
  options.strip_schema = true;
  constexpr std::string_view kSchema =
      "namespace bijou.test; struct Point (force_align: 16) { x: int; y: "
      "float; }";
  return TableOf(csv, is_table ? kSchema : "", options);
}

std::vector<LookupForm> LookupForms() {
  using enum KeyHash;
  using enum LookupForm::Keys;
  return {
      {"Dense", kNumbers, kNone, [](size_t i) { return Cat(Signed(i) - 5); }},
      {"Gaps", kNumbers, kNone, [](size_t i) { return Cat(1000 + i + i / 7); }},
      {"Runs", kNumbers, kSquare32,
       [](size_t i) { return Cat(i / 5 * 1000 + i % 5); }},
      {"Scattered", kNumbers, kSquare32,
       [](size_t i) { return Cat(static_cast<uint32_t>(i * 2654435761U)); }},
      {"Wide", kNumbers, kSquare64,
       [](size_t i) { return Cat(Signed(i * 0x9e3779b97f4a7c15)); }},
      {"Short", kTexts, kText16, WordInWindow<1, 16>},
      {"Medium", kTexts, kText32, WordInWindow<8, 32>},
      {"Long", kTexts, kText64, WordInWindow<8, 64>},
      {"ShortInAnyCase", kTexts, kText16, WordInWindow<1, 16>, true},
      {"MediumInAnyCase", kTexts, kText32, WordInWindow<8, 32>, true},
      {"LongInAnyCase", kTexts, kText64, WordInWindow<8, 64>, true},
      {"Longer", kTexts, kXxh3, [](size_t i) { return Word(i, 65 + i % 9); }},
      {"Grid", kTuples, kSquare32,
       [](size_t i) { return Cat(Signed(i % 13) - 6, "\t", i / 13); }},
      {"WideTuples", kTuples, kSquare64,
       [](size_t i) { return Cat(i % 3 * 70'001, "\t", i * 1'000'003); }},
  };
}

void PrintTo(const LookupForm& form, std::ostream* out) { *out << form.name; }

}  // namespace bijou::test
