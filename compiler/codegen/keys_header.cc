#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/str_format.h"
#include "compiler/base/names.h"
#include "compiler/base/text.h"
#include "compiler/codegen/headers.h"
#include "compiler/codegen/literals.h"

namespace bijou::compiler {
namespace {

std::string WordsOf(std::string_view key) {
  constexpr size_t kMaxLetters = 100;
  return ToUpperCamelCase(key).substr(0, kMaxLetters);
}

// With its slot, a key needs no lookup in the linked-in table or strings.
std::string SlotArguments(std::string_view key, const LinkedData& data) {
  const AssetReader& asset = data.asset();
  if (!asset.table() && !asset.strings()) return "";
  const std::optional<uint32_t> slot = asset.FindSlot(StoredKey{key});
  return slot ? absl::StrFormat(", 0x%016xu, %d", data.identity(), *slot) : "";
}

// Keys that would share a name all get a hash after it. So a new key may break
// the build, but never changes what a name means.
std::string TextConstants(const std::set<std::string_view>& keys,
                          const LinkedData& data) {
  const bool ignore_case = data.asset().scheme().ignore_case;
  std::map<std::string, size_t> uses;
  for (const std::string_view key : keys) ++uses[WordsOf(key)];
  std::string out;
  for (const std::string_view key : keys) {
    std::string name = WordsOf(key);
    if (name.empty() || uses[name] > 1) {
      absl::StrAppendFormat(&name, "_%016x",
                            XXH3_64bits(key.data(), key.size()));
    }
    absl::StrAppendFormat(
        &out,
        "inline constexpr ::bijou::HashedKey k%s({%s, %d}, ::bijou::Case::%s, "
        "0x%016xu%s);\n",
        name, StringLiteral(key), key.size(),
        ignore_case ? "kIgnored" : "kSensitive",
        HashedKey(key, ignore_case ? Case::kIgnored : Case::kSensitive).hash(),
        SlotArguments(key, data));
  }
  return out;
}

std::string NumberConstants(const std::set<uint64_t>& keys,
                            const KeyFormat& format) {
  std::string out;
  for (const uint64_t key : keys) {
    const NumberLiteral number(key, format);
    Append(out, "inline constexpr ",
           IsSigned(format.type) ? "int64_t k" : "uint64_t k",
           number.is_negative ? "Minus" : "", number.digits, " = ",
           number.literal, ";\n");
  }
  return out;
}

}  // namespace

std::string GenerateKeysHeader(const LinkedData& data, const KeySet& keys) {
  std::set<std::string_view> texts;
  std::set<uint64_t> numbers;
  KeyBuffer buffer;
  for (size_t b = 0; b < keys.block_count(); ++b) {
    const KeyBlock block = keys.Read(b, buffer);
    texts.insert(block.texts.begin(), block.texts.end());
    numbers.insert(block.numbers.begin(), block.numbers.end());
  }
  const std::string& outer = data.options().cpp_namespace;
  return absl::StrFormat(
      R"(%1$s

#ifndef %2$s_KEYS_H_
#define %2$s_KEYS_H_

#include <stdint.h>

#include "bijou/key.h"

namespace %3$s {

%4$s
}  // namespace %3$s

#endif  // %2$s_KEYS_H_
)",
      kGeneratedNotice, absl::AsciiStrToUpper(data.symbol()),
      Cat(outer, outer.empty() ? "" : "::", ToIdentifier(data.options().name),
          "_keys"),
      TextConstants(texts, data) + NumberConstants(numbers, keys.format()));
}

}  // namespace bijou::compiler
