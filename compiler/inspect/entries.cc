#include "compiler/inspect/entries.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>
#include <vector>

#include "absl/strings/str_join.h"
#include "bijou/internal/ordered.h"
#include "compiler/base/status.h"
#include "compiler/inspect/type_changes.h"

namespace bijou::compiler {
namespace {

// A row's fields, or a text's cultures: each name, and its value as JSON.
using Members = std::vector<std::pair<std::string, std::string>>;

// The runtime's ordered queries, over the keys as the reader spells them. So
// they also work on a compact table's tuples.
class OrderedKeys : public internal::OrderedQueries<OrderedKeys> {
 public:
  using Entry = StoredKey;

  struct Parts {
    StoredKey KeyAt(uint32_t slot) const { return asset.KeyAt(slot); }

    const AssetReader& asset;
    internal::KeyScheme scheme;
    LemonHash index = {};  // The queries ask only for its type.
  };

  explicit OrderedKeys(const AssetReader& asset)
      : parts_{asset, asset.scheme()} {}

  const Parts& parts() const { return parts_; }
  size_t size() const { return parts_.scheme.count; }
  bool empty() const { return size() == 0; }
  bool ignores_case() const { return parts_.scheme.ignore_case; }
  bool is_ordered() const { return parts_.asset.is_ordered(); }

 private:
  Parts parts_;
};

absl::StatusOr<std::vector<uint32_t>> SlotsWithin(const AssetReader& asset,
                                                  const DumpOptions& options) {
  const OrderedKeys view(asset);
  const KeyFormat& format = asset.key_format();
  const auto slot_of = [&](const std::optional<std::string>& bound,
                           size_t otherwise) -> absl::StatusOr<size_t> {
    if (!bound) return otherwise;
    if (format.is_text()) return view.RangeFrom(*bound).first_slot();
    const std::optional<uint64_t> number = asset.ParseKey(*bound);
    if (!number) {
      return UsageError(Quoted(*bound), " is no key of this asset's type");
    }
    return (IsSigned(format.type)
                ? view.RangeFrom(static_cast<int64_t>(*number))
                : view.RangeFrom(*number))
        .first_slot();
  };
  BIJOU_ASSIGN_OR_RETURN(size_t first, slot_of(options.from, 0));
  BIJOU_ASSIGN_OR_RETURN(size_t end, slot_of(options.to, view.size()));
  if (options.prefix) {
    const auto entries = view.WithPrefix(*options.prefix);
    if (!entries.ok()) return UsageError("--prefix is for string keys");
    first = std::max(first, entries.first_slot());
    end = std::min(end, entries.first_slot() + entries.size());
  }
  std::vector<uint32_t> slots(std::max(first, end) - first);
  std::iota(slots.begin(), slots.end(), first);
  return slots;
}

absl::StatusOr<std::vector<uint32_t>> SlotsByKey(const AssetReader& asset,
                                                 const DumpOptions& options) {
  if (asset.is_ordered()) return SlotsWithin(asset, options);
  if (options.has_bounds()) {
    return UsageError(
        "--from, --to and --prefix need an asset built with --index lemonhash");
  }
  return asset.key_format().Order(
      asset.scheme().count, [&](uint32_t slot) { return asset.KeyAt(slot); });
}

// A string, or an array of plural forms.
std::string TextJson(const AssetReader& asset, const Strings::Parts& parts,
                     uint32_t slot) {
  const uint32_t text = parts.TextOf(slot);
  std::vector<std::string> forms(parts.texts.FormCount(text));
  for (size_t i = 0; i < forms.size(); ++i) {
    forms[i] = JsonString(asset.Spell(parts.texts.FormAt(text, i)));
  }
  return forms.empty() ? JsonString(asset.Spell(parts.texts.At(text)))
                       : Cat("[", absl::StrJoin(forms, ", "), "]");
}

Members MembersOf(const AssetReader& asset, uint32_t slot) {
  Members members;
  if (asset.is_table()) {
    const std::vector<Field>& fields = asset.schema()->row().fields;
    for (size_t id = 0; id < fields.size(); ++id) {
      if (fields[id].is_deprecated) continue;
      members.emplace_back(fields[id].name, "");
      asset.AppendFieldJson(slot, id, members.back().second);
    }
    return members;
  }
  Strings::Parts parts = asset.strings()->parts();
  parts.cultures.ForEachName([&](uint32_t culture, std::string_view name) {
    parts.culture = culture;
    members.emplace_back(name, TextJson(asset, parts, slot));
  });
  return members;
}

std::string ObjectJson(const Members& members) {
  std::string out = "{";
  for (const auto& [name, value] : members) {
    Append(out, out.size() == 1 ? "" : ", ", JsonString(name), ": ", value);
  }
  return out + "}";
}

// The names whose values differ. One that a side lacks counts as null there.
std::vector<std::string> ChangedNames(const Members& before,
                                      const Members& after) {
  std::map<std::string_view, std::string_view> old(before.begin(),
                                                   before.end());
  std::vector<std::string> names;
  for (const auto& [name, value] : after) {
    const auto found = old.extract(name);
    if (value != (found ? found.mapped() : "null")) {
      names.push_back(JsonString(name));
    }
  }
  for (const auto& [name, value] : old) {
    if (value != "null") names.push_back(JsonString(name));
  }
  return names;
}

}  // namespace

absl::Status NeedKeys(const AssetReader& asset, std::string_view path) {
  if (asset.stores_keys() || asset.pack()) return absl::OkStatus();
  return FileError(
      path, asset.index()
                ? "an index stores no keys to list; use `bijou query`"
                : "the keys were dropped, so the entries cannot be listed; use "
                  "`bijou query`, or compile without --drop-keys");
}

absl::Status Dump(const AssetReader& asset, const DumpOptions& options,
                  std::ostream& out) {
  const std::optional<std::string>& culture = options.culture;
  BIJOU_ASSIGN_OR_RETURN(const std::vector<uint32_t> slots,
                         SlotsByKey(asset, options));
  std::optional<Strings> strings = asset.strings();
  if (strings && culture) strings = strings->InCulture(*culture);
  if (strings && strings->empty()) return absl::OkStatus();
  std::string line;
  for (const uint32_t slot : slots) {
    line.assign("{\"key\": ");
    asset.key_format().AppendJson(asset.KeyAt(slot), line);
    line += ", \"value\": ";
    if (!strings) {
      asset.AppendRowJson(slot, line);
    } else {
      AppendJsonString(asset.Spell(strings->At(slot).text), line);
      if (const std::string forms = TextJson(asset, strings->parts(), slot);
          forms[0] == '[') {
        Append(line, ", \"forms\": ", forms);
      }
      if (!culture && strings->culture_count() > 1) {
        Append(line, ", \"cultures\": ", ObjectJson(MembersOf(asset, slot)));
      }
    }
    if (!(out << line << "}\n")) break;
  }
  return absl::OkStatus();
}

absl::StatusOr<size_t> Diff(const AssetReader& before, const AssetReader& after,
                            std::string_view path, std::ostream& out) {
  if (before.kind() != after.kind()) {
    return FileError(path,
                     "cannot compare assets of two kinds: ", before.kind(),
                     " and ", after.kind());
  }
  const std::vector<TypeChange> type_changes = CompareTypes(before, after);
  for (const TypeChange& change : type_changes) out << change.Json() << '\n';
  if (before.key_format().is_text() != after.key_format().is_text() &&
      before.scheme().count != 0 && after.scheme().count != 0) {
    return FileError(path,
                     "one asset has string keys and the other integers; "
                     "compile both with one --key-type");
  }
  const auto value_of = [](const AssetReader& asset, const Members& members) {
    return asset.strings() && members.size() == 1 ? members[0].second
                                                  : ObjectJson(members);
  };
  struct Change {
    StoredKey key;
    const char* kind;
    const KeyFormat* format;
    std::string details;
  };
  std::vector<Change> changes;
  std::vector<bool> is_kept(before.scheme().count);
  for (uint32_t slot = 0; slot < after.scheme().count; ++slot) {
    const StoredKey key = after.KeyAt(slot);
    Members now = MembersOf(after, slot);
    const std::optional<uint32_t> old_slot = before.FindSlot(key);
    // A key that changed its case is another key, unless both sides ignore
    // that.
    if (!old_slot || (before.KeyAt(*old_slot).text != key.text &&
                      !after.scheme().ignore_case)) {
      changes.push_back({key, "added", &after.key_format(),
                         Cat("\"new\": ", value_of(after, now))});
      continue;
    }
    is_kept[*old_slot] = true;
    Members old = MembersOf(before, *old_slot);
    // Two assets of one culture each compare whatever their cultures are
    // called.
    if (after.strings() && old.size() == 1 && now.size() == 1) {
      old[0].first = now[0].first;
    }
    const std::vector<std::string> names = ChangedNames(old, now);
    if (names.empty()) continue;
    changes.push_back(
        {key, "changed", &after.key_format(),
         Cat(after.is_table() ? "\"fields\": [" : "\"cultures\": [",
             absl::StrJoin(names, ", "), "], \"old\": ", value_of(before, old),
             ", \"new\": ", value_of(after, now))});
  }
  for (uint32_t slot = 0; slot < is_kept.size(); ++slot) {
    if (is_kept[slot]) continue;
    changes.push_back(
        {before.KeyAt(slot), "removed", &before.key_format(),
         Cat("\"old\": ", value_of(before, MembersOf(before, slot)))});
  }
  const KeyFormat& format =
      (after.scheme().count != 0 ? after : before).key_format();
  for (const uint32_t number : format.Order(
           changes.size(), [&](uint32_t i) { return changes[i].key; })) {
    const Change& change = changes[number];
    std::string key;
    change.format->AppendJson(change.key, key);
    out << Cat("{\"change\": \"", change.kind, "\", \"key\": ", key, ", ",
               change.details, "}\n");
  }
  return type_changes.size() + changes.size();
}

}  // namespace bijou::compiler
