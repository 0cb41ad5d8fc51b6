#include "compiler/model/key_format.h"

#include "compiler/base/text.h"

namespace bijou::compiler {

namespace {

// Tolerates a damaged asset, whose keys may not match its parts.
std::vector<StoredKey> SplitTuple(const KeyFormat& format,
                                  std::string_view text) {
  std::vector<std::string_view> texts = Split(text, kTupleSeparator);
  texts.resize(format.parts.size());
  std::vector<StoredKey> keys;
  for (size_t i = 0; i < texts.size(); ++i) {
    const KeyFormat& part = format.parts[i];
    keys.push_back(
        part.is_text()
            ? StoredKey{texts[i], 0}
            : StoredKey{{}, ParseScalar(texts[i], part.type).value_or(0)});
  }
  return keys;
}

}  // namespace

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

std::optional<std::string> KeyFormat::ParseTuple(std::string_view text) const {
  const std::vector<std::string_view> texts = Split(text, kTupleSeparator);
  if (texts.size() != parts.size()) return std::nullopt;
  std::string stored;
  for (size_t i = 0; i < texts.size(); ++i) {
    if (i != 0) stored += kTupleSeparator;
    if (parts[i].is_text()) {
      stored += texts[i];
    } else if (const std::optional<uint64_t> number =
                   parts[i].Parse(texts[i])) {
      AppendScalar(*number, parts[i].type, stored);
    } else {
      return std::nullopt;
    }
  }
  return stored;
}

bool KeyFormat::Less(const StoredKey& a, const StoredKey& b) const {
  if (parts.empty()) {
    return is_text() ? a.text < b.text
                     : OrderOf(a.number, type) < OrderOf(b.number, type);
  }
  const std::vector<StoredKey> first = SplitTuple(*this, a.text);
  const std::vector<StoredKey> second = SplitTuple(*this, b.text);
  for (size_t i = 0; i < parts.size(); ++i) {
    if (parts[i].Less(first[i], second[i])) return true;
    if (parts[i].Less(second[i], first[i])) return false;
  }
  return false;
}

void KeyFormat::AppendJson(const StoredKey& key, std::string& out) const {
  if (!parts.empty()) {
    const std::vector<StoredKey> keys = SplitTuple(*this, key.text);
    for (size_t i = 0; i < parts.size(); ++i) {
      out += i == 0 ? "[" : ", ";
      parts[i].AppendJson(keys[i], out);
    }
    out += ']';
  } else if (is_text()) {
    AppendJsonString(key.text, out);
  } else if (radix == Radix::kHex) {
    Append(out, "\"0x", absl::Hex(key.number), "\"");
  } else {
    AppendScalar(key.number, type, out);
  }
}

std::string KeyFormat::Describe(const StoredKey& key) const {
  if (is_text() && parts.empty()) return Quoted(key.text);
  std::string out;
  AppendJson(key, out);
  return out;
}

}  // namespace bijou::compiler
