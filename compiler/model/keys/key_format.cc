#include "compiler/model/keys/key_format.h"

#include "compiler/base/sorting.h"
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

// Bytes that compare as the key does.
void AppendSortable(const KeyFormat& format, const StoredKey& key,
                    std::string& out) {
  if (!format.parts.empty()) {
    const std::vector<StoredKey> keys = SplitTuple(format, key.text);
    for (size_t i = 0; i < keys.size(); ++i) {
      AppendSortable(format.parts[i], keys[i], out);
    }
  } else if (format.is_text()) {
    // Its end must precede any further byte, a NUL too.
    for (const char c : key.text) {
      out += c;
      if (c == '\0') out += '\1';
    }
    out.append(2, '\0');
  } else {
    const uint64_t order = OrderOf(key.number, format.type);
    for (int shift = 56; shift >= 0; shift -= 8) {
      out += static_cast<char>(order >> shift);
    }
  }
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

std::vector<uint32_t> KeyFormat::Order(
    size_t count, absl::FunctionRef<StoredKey(uint32_t)> key_at) const {
  std::vector<std::string_view> texts(count);
  std::string bytes;
  if (is_text() && parts.empty()) {
    for (uint32_t i = 0; i < count; ++i) texts[i] = key_at(i).text;
  } else {
    std::vector<size_t> starts = {0};
    for (uint32_t i = 0; i < count; ++i) {
      AppendSortable(*this, key_at(i), bytes);
      starts.push_back(bytes.size());
    }
    for (size_t i = 0; i < count; ++i) {
      texts[i] = {bytes.data() + starts[i], starts[i + 1] - starts[i]};
    }
  }
  ThreadPool pool(1);
  return OrderOfTexts(texts, false, pool);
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

StoredKey KeyFormat::PartOf(const StoredKey& key, size_t part) const {
  return parts.empty() ? key : SplitTuple(*this, key.text)[part];
}

std::string KeyFormat::Describe(const StoredKey& key) const {
  if (is_text() && parts.empty()) return Quoted(key.text);
  std::string out;
  AppendJson(key, out);
  return out;
}

}  // namespace bijou::compiler
