#include "compiler/codegen/c/dispatch.h"

#include <map>
#include <optional>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_format.h"
#include "compiler/base/names.h"
#include "compiler/base/status.h"
#include "compiler/codegen/c/c_names.h"
#include "compiler/codegen/literals.h"

namespace bijou::compiler {
namespace {

// A C enum is an int, which may have 16 bits. One value is for unknown keys.
constexpr uint32_t kMostDispatchedKeys = INT16_MAX;

struct NamedKey {
  std::string name;
  std::string literal;
  size_t size = 0;  // Of a text.
};

NamedKey NameKey(const StoredKey& key, const KeyFormat& format) {
  if (!format.is_text()) {
    const NumberLiteral number(key.number, format);
    return {Cat(number.is_negative ? "minus" : "", number.digits),
            number.literal};
  }
  constexpr size_t kMostLetters = 100;
  return {ToIdentifier(Cat("_", key.text)).substr(1, kMostLetters),
          StringLiteral(key.text), key.text.size()};
}

std::vector<NamedKey> KeysBySlot(const CAsset& asset, const KeySet& keys) {
  const AssetReader& reader = asset.data.asset();
  std::vector<NamedKey> named(asset.scheme.count);
  KeyBuffer buffer;
  for (size_t b = 0; b < keys.block_count(); ++b) {
    const KeyBlock block = keys.Read(b, buffer);
    for (size_t i = 0; i < block.size(); ++i) {
      const uint32_t slot = *reader.FindSlot(block[i]);
      if (!named[slot].literal.empty()) continue;
      named[slot] = NameKey(
          reader.stores_keys() ? reader.KeyAt(slot) : block[i], keys.format());
    }
  }
  // Keys that would share a name all get a hash after it. So a new key may
  // break the build, but never changes what a name means.
  std::map<std::string, size_t> uses;
  for (const NamedKey& key : named) ++uses[key.name];
  for (NamedKey& key : named) {
    if (!key.name.empty() && uses[key.name] == 1) continue;
    absl::StrAppendFormat(&key.name, "_%016x",
                          XXH3_64bits(key.literal.data(), key.literal.size()));
  }
  return named;
}

// An asset without keys gives an unknown key some slot too, and a handler must
// never run for that. So the function compares it with a copy of its own.
std::string RejectUnknownKey(const CAsset& asset,
                             const std::vector<NamedKey>& keys) {
  if (asset.type.has_keys || keys.empty()) return "";
  std::string literals;
  std::string sizes;
  for (const NamedKey& key : keys) {
    Append(literals, "      ", key.literal, ",\n");
    Append(sizes, key.size, ", ");
  }
  const std::string reject =
      Cat(") {\n    return ", asset.Name("unknown_key"), ";\n  }\n");
  if (!asset.has_text_keys()) {
    return Cat("  static const ", asset.NumberType(), " keys[] = {\n", literals,
               "  };\n  if (slot != BIJOU_NO_SLOT && key != keys[slot]",
               reject);
  }
  return Cat("  static const char* const keys[] = {\n", literals,
             "  };\n  static const size_t sizes[] = {", sizes,
             "};\n  if (slot != BIJOU_NO_SLOT &&\n      (size != sizes[slot] "
             "|| !",
             asset.SameText("(const uint8_t*)keys[slot]"), ")", reject);
}

}  // namespace

absl::StatusOr<std::string> DispatchDefinitions(const CAsset& asset,
                                                const KeySet& keys) {
  if (asset.data.asset().pack()) {
    return UsageError("--dispatch is not for a pack");
  }
  if (!asset.is_covered) {
    return UsageError("generated C does not cover the index ",
                      asset.data.asset().index_name(),
                      ", so --dispatch needs the default one; leave out "
                      "--index and --shards");
  }
  if (asset.is_compact() && !asset.type.has_keys) {
    return UsageError(
        "--dispatch needs a slot for each key, which a table may lack under "
        "--drop-keys; use --layout compact instead");
  }
  if (asset.scheme.count > kMostDispatchedKeys) {
    return UsageError("--dispatch takes at most ",
                      WithCommas(kMostDispatchedKeys),
                      " keys, as a C enum may have 16 bits; use ",
                      asset.Name("slot"), " instead");
  }
  const std::vector<NamedKey> named = KeysBySlot(asset, keys);
  const std::string type = asset.Name("key");
  const std::string unknown = asset.Name("unknown_key");
  std::string values;
  std::string calls;
  for (const NamedKey& key : named) {
    Append(values, "  ", type, "_", key.name, ",\n");
    Append(calls, " \\\n  X(", key.name, ", ", key.literal, ")");
  }
  return Cat(
      "\n/* The keys. Their values are their slots, which change from build to "
      "build. */\ntypedef enum ",
      type, " {\n", values, "  ", unknown, "\n} ", type,
      ";\n\n/* Expands X(name, key) for each key, in the order of the enum. "
      "*/\n#define ",
      absl::AsciiStrToUpper(asset.Name("keys")), "(X)", calls, "\n\n",
      CFunction(
          "", type, asset.Name("find_key"), asset.KeyParameters(),
          Cat("  const uint32_t slot = ", asset.Name("slot"), "(",
              asset.KeyArguments(), ");\n", RejectUnknownKey(asset, named),
              "  return slot == BIJOU_NO_SLOT ? ", unknown, " : (", type,
              ")slot;\n")));
}

}  // namespace bijou::compiler
