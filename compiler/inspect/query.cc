#include "compiler/inspect/query.h"

#include <vector>

#include "compiler/base/names.h"
#include "compiler/base/status.h"

namespace bijou::compiler {

absl::StatusOr<Query> Query::Create(const AssetReader& asset,
                                    const QueryOptions& options) {
  if (!asset.strings() &&
      (options.culture || options.context || options.count)) {
    return UsageError("--culture, --context and --count are for strings");
  }
  Query query(asset, options);
  if (options.culture) {
    query.strings_ = query.strings_->InCulture(*options.culture);
  }
  if (!options.by) return query;

  std::vector<std::string> names;
  for (const auto& secondary : asset.secondaries()) {
    names.push_back(secondary.first);
  }
  if (const std::optional<size_t> chosen =
          MatchNames({&*options.by, 1}, names)[0]) {
    query.secondary_ = asset.secondaries()[*chosen].second;
    for (const Field& field : asset.schema()->row().fields) {
      if (field.name == names[*chosen] && field.type != reflection::Obj) {
        query.field_ = &field;
      }
    }
  }
  if (query.field_ != nullptr) return query;
  return UsageError(
      "--by names ", Quoted(*options.by), ", but the asset has ",
      names.empty() ? "no secondary index" : "secondary indexes on ",
      Listed(names));
}

bool Query::Answer(std::string_view key, std::string& out) const {
  if (field_ != nullptr) return AppendRowsBy(key, out);
  const std::optional<uint32_t> slot =
      options_->context
          ? asset_->FindSlot(*options_->context + kContextSeparator + Cat(key))
          : asset_->FindSlot(key);
  if (!slot || (strings_ && strings_->empty())) {
    out += "null";
    return false;
  }
  if (strings_) {
    const Strings::Parts& parts = strings_->parts();
    const uint32_t text = parts.TextOf(*slot);
    AppendJsonString(asset_->Spell(options_->count ? parts.texts.PluralAt(
                                                         text, *options_->count)
                                                   : parts.texts.At(text)),
                     out);
  } else if (asset_->is_table()) {
    asset_->AppendRowJson(*slot, out);
  } else {
    Append(out, *slot);
  }
  return true;
}

bool Query::AppendRowsBy(std::string_view value, std::string& out) const {
  const auto& parts = secondary_.parts();
  uint32_t list = internal::kNoSlot;
  if (field_->type == reflection::String) {
    list = parts.FindSlot(value);
  } else if (const std::optional<uint64_t> number = field_->Parse(value)) {
    list = parts.FindSlot(*number);
  }
  const bool is_known = list != internal::kNoSlot;
  const uint32_t first = is_known ? parts.lists.Start(list) : 0;
  const uint32_t end = is_known ? parts.lists.Start(list + 1) : 0;
  if (first == end) {
    out += "null";
    return false;
  }
  const bool is_list = field_->indexing != Indexing::kUnique;
  for (uint32_t i = first; i < end; ++i) {
    out += i != first ? ", " : is_list ? "[" : "";
    asset_->AppendRowJson(parts.lists.row_slots[i], out);
  }
  if (is_list) out += ']';
  return true;
}

}  // namespace bijou::compiler
