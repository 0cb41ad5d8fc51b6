#include "compiler/model/key_format.h"

#include "compiler/base/text.h"

namespace bijou::compiler {

KeyType KeyFormat::key_type() const {
  if (is_text()) return KeyType::kString;
  return IsSigned(type) ? KeyType::kSigned : KeyType::kUnsigned;
}

std::string KeyFormat::Complaint(std::string_view text) const {
  return Cat("the key ", Quoted(text), " is not ",
             radix == Radix::kHex ? "a hexadecimal number of up to 16 digits"
                                  : DescribeValues(type),
             "; correct it, or set another --key-type");
}

void KeyFormat::AppendJson(const StoredKey& key, std::string& out) const {
  if (is_text()) {
    AppendJsonString(key.text, out);
  } else if (radix == Radix::kHex) {
    Append(out, "\"0x", absl::Hex(key.number), "\"");
  } else {
    AppendScalar(key.number, type, out);
  }
}

std::string KeyFormat::Describe(const StoredKey& key) const {
  if (is_text()) return Quoted(key.text);
  std::string out;
  AppendJson(key, out);
  return out;
}

}  // namespace bijou::compiler
