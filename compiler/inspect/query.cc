#include "compiler/inspect/query.h"

#include <vector>

#include "compiler/asset/reader/rows.h"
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
    AppendJsonString(options_->count
                         ? parts.texts.PluralAt(text, *options_->count)
                         : parts.texts.At(text),
                     out);
  } else if (asset_->table()) {
    AppendRowJson(asset_->table()->At(*slot).row, *asset_->schema(), out);
  } else {
    Append(out, *slot);
  }
  return true;
}

bool Query::AppendRowsBy(std::string_view value, std::string& out) const {
  Rows<AnyRow> rows;
  if (field_->type == reflection::String) {
    rows = secondary_.Find(value);
  } else if (const std::optional<uint64_t> number = field_->Parse(value)) {
    rows = secondary_.Find(*number);
  }
  if (rows.empty()) {
    out += "null";
    return false;
  }
  const bool is_list = field_->indexing != Indexing::kUnique;
  for (size_t i = 0; i < rows.size(); ++i) {
    out += i != 0 ? ", " : is_list ? "[" : "";
    AppendRowJson(rows.At(i), *asset_->schema(), out);
  }
  if (is_list) out += ']';
  return true;
}

}  // namespace bijou::compiler
