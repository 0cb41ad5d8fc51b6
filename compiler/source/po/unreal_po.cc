#include "compiler/source/po/unreal_po.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_replace.h"
#include "bijou/key.h"
#include "compiler/base/text.h"
#include "compiler/base/warnings.h"

namespace bijou::compiler {
namespace {

// Whether the entry's msgctxt, or else its msgid, could be "Namespace,Key".
bool HasIdentity(const PoEntry& entry) {
  const std::string& identity = entry.context ? *entry.context : *entry.id;
  return entry.keys.size() == 1
             ? identity.ends_with(kNamespaceSeparator + entry.keys[0])
             : identity.find(kNamespaceSeparator) != identity.npos;
}

}  // namespace

bool LooksLikeUnrealPo(std::string_view text, std::string_view path,
                       std::span<const PoEntry> entries,
                       Diagnostics& diagnostics) {
  size_t messages = 0;
  size_t with_identity = 0;
  size_t with_key = 0;
  // xgettext copies a programmer's "Key: ..." comment in nearly the same form,
  // so a key is only proof with something else beside it.
  size_t proven = 0;
  for (const PoEntry& entry : entries) {
    if (entry.is_header()) continue;
    ++messages;
    with_identity += HasIdentity(entry);
    if (entry.keys.empty()) continue;
    ++with_key;
    proven += entry.has_unreal_comment || HasIdentity(entry);
  }
  const std::string_view comments = text.substr(0, text.find("\nmsgid"));
  const bool names_epic = comments.find("Epic Games") != comments.npos;
  const bool has_notice = comments.find("Epic Games, Inc.") != comments.npos;
  const bool is_mostly_keyed = with_key != 0 && 2 * with_key >= messages;
  const bool all_have_identity = with_identity == messages;
  if ((proven != 0 && (is_mostly_keyed || names_epic)) ||
      (has_notice && (is_mostly_keyed || all_have_identity))) {
    return true;
  }

  // Translators' tools may have dropped the comments.
  const bool is_unreal = names_epic && messages != 0 && all_have_identity;
  if (is_unreal || has_notice || is_mostly_keyed || proven != 0) {
    diagnostics.Warning(
        Warn::kDialect, {path}, "this file may be gettext's or Unreal's; ",
        is_unreal ? "it is read as Unreal's, with keys like \"Namespace,Key\""
                  : "it is read as gettext's, with its msgids as keys",
        "; settle that with --dialect gettext or --dialect unreal");
  }
  return is_unreal;
}

// By default, msgctxt is the whole identity; for Crowdin, msgid is. In the
// legacy mode msgctxt is the namespace, and one entry serves several keys.
std::vector<std::string> UnrealKeys(const PoEntry& entry) {
  const std::string context = entry.context.value_or("");
  if (entry.keys.empty()) return {entry.context.value_or(*entry.id)};
  if (entry.keys.size() == 1) {
    const std::string& identity = entry.context ? context : *entry.id;
    const std::string plain = absl::StrReplaceAll(identity, {{"\\,", ","}});
    if (plain.ends_with(kNamespaceSeparator + entry.keys[0])) {
      return {plain};
    }
  }
  std::vector<std::string> keys;
  for (const std::string& key : entry.keys) {
    // A key is listed once for each place that uses it.
    std::string whole = Cat(context, std::string(1, kNamespaceSeparator), key);
    if (std::count(keys.begin(), keys.end(), whole) == 0) {
      keys.push_back(std::move(whole));
    }
  }
  return keys;
}

}  // namespace bijou::compiler
