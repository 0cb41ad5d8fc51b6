#include "compiler/model/schema/tally.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "compiler/base/text.h"
#include "compiler/base/warnings.h"
#include "compiler/model/values/cell_kind.h"

namespace bijou::compiler {
namespace {

constexpr size_t kMaxStrays = 20;

// A whole number that is padded, too long for 64 bits, or in base 16.
bool LooksLikeId(std::string_view text) {
  const bool is_padded = text.size() > 1 && text[0] == '0' && text[1] != '.';
  return is_padded ? std::all_of(text.begin(), text.end(), absl::ascii_isalnum)
                   : text.find_first_not_of("0123456789eE") == text.npos;
}

}  // namespace

Example Example::Of(const Value& value, const Place& place) {
  constexpr size_t kShownBytes = 100;
  return {value.is_atom() ? Cat(value.text.substr(0, kShownBytes))
                          : value.AsText().substr(0, kShownBytes),
          place};
}

bool AreStrays(size_t odd, size_t usual) {
  return odd != 0 && usual > 1 && odd <= std::min(1 + usual / 20, kMaxStrays);
}

void WarnOfStray(const Example& stray, std::string_view subject, size_t usual,
                 std::string_view what, Diagnostics& diagnostics) {
  diagnostics.Warning(Warn::kMixedTypes, stray.place, Quoted(stray.text),
                      " makes ", subject, " text, although ", WithCommas(usual),
                      " of its cells are ", what,
                      "; correct it, or declare the type with --schema");
}

void Tally::Add(uint32_t kind, std::string_view text,
                absl::FunctionRef<Example()> example) {
  kinds |= kind;
  numbers += (kind & CellKind::kNumber) != 0;
  bools += kind == CellKind::kBool;
  if (kind == CellKind::kBool && !first_bool) first_bool = example();
  if ((kind & (CellKind::kWord | CellKind::kCode)) == 0) return;
  ++others;
  // Codes such as "007" are meant as they are, unlike "12 kg" and "1d4".
  const bool is_code = kind == CellKind::kCode && LooksLikeId(Trim(text));
  if (!first_word && !is_code) first_word = example();
}

void Tally::Merge(const Tally& later) {
  kinds |= later.kinds;
  numbers += later.numbers;
  bools += later.bools;
  others += later.others;
  if (!first_word) first_word = later.first_word;
  if (!first_bool) first_bool = later.first_bool;
}

bool Tally::IsSurelyText() const { return others > kMaxStrays; }

void Tally::WarnOfStrays(std::string_view subject,
                         Diagnostics& diagnostics) const {
  if (const auto& stray = first_word ? first_word : first_bool;
      stray && AreStrays(others + bools, numbers)) {
    WarnOfStray(*stray, subject, numbers, "numbers", diagnostics);
  } else if (first_word && AreStrays(others + numbers, bools)) {
    WarnOfStray(*first_word, subject, bools, "true or false", diagnostics);
  }
}

}  // namespace bijou::compiler
