#include "compiler/codegen/literals.h"

#include "absl/strings/ascii.h"
#include "absl/strings/str_format.h"
#include "compiler/base/text.h"

namespace bijou::compiler {

// An octal escape ends after three digits, and makes no trigraph.
std::string StringLiteral(std::string_view text) {
  std::string out = "\"";
  for (const char c : text) {
    if (absl::ascii_isprint(c) && c != '"' && c != '\\' && c != '?') {
      out += c;
    } else {
      absl::StrAppendFormat(&out, "\\%03o", static_cast<uint8_t>(c));
    }
  }
  return out + '"';
}

NumberLiteral::NumberLiteral(uint64_t key, const KeyFormat& format)
    : is_negative(IsSigned(format.type) && static_cast<int64_t>(key) < 0),
      digits(format.radix == Radix::kHex ? Cat("0x", absl::Hex(key))
                                         : Cat(is_negative ? -key : key)),
      // The lowest number has no literal.
      literal(is_negative ? Cat("-", ~key, " - 1") : digits + "u") {}

}  // namespace bijou::compiler
