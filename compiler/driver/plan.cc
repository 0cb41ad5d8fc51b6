#include "compiler/driver/plan.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_join.h"
#include "bijou/internal/lookup/key_lookup.h"
#include "compiler/base/names.h"
#include "compiler/base/status.h"
#include "compiler/base/warnings.h"
#include "compiler/driver/options/scope.h"
#include "compiler/index/registry.h"
#include "compiler/model/schema/schema_text.h"
#include "compiler/source/registry.h"
#include "compiler/source/strings/string_sheet.h"

namespace bijou::compiler {
namespace {

// A built-in type's name, such as "int", parses but then means that type.
bool CanNameRowType(const std::string& name) {
  if (!IsQualifiedName(name, ".")) return false;
  const auto compiled = CompileSchema(PrintSchema({{{name}}}), "row schema");
  return compiled.ok() &&
         FindAssetRow(*reflection::GetSchema(compiled->data())) != nullptr;
}

bool HasRowFlags(const CompileOptions& options) {
  return !options.schema.empty() || !options.secondary.empty() ||
         !options.unique.empty() || !options.references.empty();
}

bool HasStringsFlags(const CompileOptions& options) {
  return !options.cultures.empty() || !options.source_culture.empty() ||
         options.source.unescape;
}

// Goes by --kind, then by the formats, then by the other flags, and only then
// by the header of the first source.
absl::StatusOr<Job> ChooseJob(Plan& plan, Diagnostics& diagnostics) {
  const CompileOptions& options = plan.options();
  std::vector<const SourceFormat*> formats;
  for (const std::string& path : plan.Paths()) {
    BIJOU_ASSIGN_OR_RETURN(formats.emplace_back(), FormatOfSource(path));
  }
  BIJOU_RETURN_IF_ERROR(CheckFlagsFor(formats, options));
  // Spreadsheets save tab-separated tables as .txt too.
  const bool means_table =
      options.kind.value_or(Kind::kIndex) != Kind::kIndex || options.key ||
      options.source.separator || HasRowFlags(options) ||
      HasStringsFlags(options);
  const auto is_key_list = [&](const SourceFormat* format) {
    return format->may_be_key_list && !means_table;
  };
  if (std::any_of(formats.begin(), formats.end(), is_key_list)) {
    if (std::all_of(formats.begin(), formats.end(), is_key_list)) {
      return Job::kKeyLists;
    }
    return UsageError("the sources mix key lists and tables");
  }
  for (const SourceFormat* format : formats) {
    if (format->read_messages == nullptr) continue;
    if (options.kind.value_or(Kind::kStrings) == Kind::kStrings) {
      return Job::kStrings;
    }
    return UsageError("a ", format->noun, " can only become strings");
  }
  if (options.kind == Kind::kIndex) return Job::kIndexOfTable;
  if (options.kind == Kind::kTable) return Job::kTable;
  if (options.kind == Kind::kStrings) return Job::kStrings;
  if (HasRowFlags(options)) return Job::kTable;
  if (HasStringsFlags(options)) return Job::kStrings;
  BIJOU_ASSIGN_OR_RETURN(plan.first_sheet, plan.TakeSheet(0, diagnostics));
  return IsLocalisationSheet(*plan.first_sheet) ? Job::kStrings : Job::kTable;
}

// An index asset takes any index. The kinds that store entries are stricter.
absl::Status CheckIndexFitsJob(const Plan& plan) {
  if (plan.job != Job::kTable && plan.job != Job::kStrings) {
    return absl::OkStatus();
  }
  const uint32_t bits = plan.options().fingerprint_bits.value_or(0);
  if (bits != 0 && bits != internal::kQuickFingerprintBits &&
      !plan.options().drop_keys) {
    return UsageError(
        "--fingerprint-bits must be 0 or 8 for a table or strings, whose "
        "misses are exact in either case");
  }
  if (plan.options().compress && plan.options().format_version == 1) {
    return UsageError(
        "--compress for strings needs format version 2; leave out "
        "--format-version 1");
  }
  if (plan.job == Job::kStrings && plan.options().drop_keys &&
      ChooseIndex(plan.index.spec, 0)->is_ordered()) {
    return UsageError(
        "an ordered index is for searching the keys; leave out --drop-keys or "
        "--index");
  }
  if (plan.shards ? plan.shards->is_minimal()
                  : ChooseIndex(plan.index.spec, 0)->is_minimal()) {
    return absl::OkStatus();
  }
  return UsageError(
      "minimal=false is for --kind index; the other kinds need an entry in "
      "every slot");
}

absl::Status CheckShardsSuffice(const Plan& plan) {
  const CompileOptions& options = plan.options();
  const uint32_t bits = plan.shards->fingerprint_bits();
  if (options.kind.value_or(Kind::kIndex) == Kind::kIndex &&
      !plan.request.needs_keys &&
      options.fingerprint_bits.value_or(bits) == bits) {
    return absl::OkStatus();
  }
  return UsageError(
      "shards hold no rows, texts or keys, and these flags need them; name "
      "each source with --source");
}

absl::Status CheckOptionsOfPack(const CompileOptions& options) {
  if (!options.shard_files.empty()) return UsageError("a pack has no shards");
  return CheckFlagsFor(Job::kPack, options);
}

}  // namespace

std::vector<std::string> Plan::Paths() const {
  std::vector<std::string> paths = options().sources;
  paths.insert(paths.end(), options().overlays.begin(),
               options().overlays.end());
  return paths;
}

absl::StatusOr<Sheet> Plan::TakeSheet(size_t path, Diagnostics& diagnostics,
                                      const RowSchema* declared) {
  if (path == 0 && first_sheet) {
    return *std::exchange(first_sheet, std::nullopt);
  }
  const std::vector<std::string>& sources = options().sources;
  const std::vector<std::string>& overlays = options().overlays;
  const std::string& name =
      IsOverlay(path) ? overlays[path - sources.size()] : sources[path];
  BIJOU_ASSIGN_OR_RETURN(Sheet sheet,
                         ReadSheet(name, options().source, machine().pool,
                                   diagnostics, declared, &edits));
  if (path + 1 == sources.size() + overlays.size()) {
    BIJOU_RETURN_IF_ERROR(edits.CheckAllUsed());
  }
  return sheet;
}

KeyRules Plan::RulesFor(bool are_row_names) const {
  return {.ignore_case = options().ignore_case.value_or(are_row_names),
          .hash = options().key_hash,
          .duplicates = {options().duplicates},
          .allows_cheap_hash = options().format_version != 1,
          .stores_keys = (job == Job::kTable || job == Job::kStrings) &&
                         !options().drop_keys,
          .is_compact = options().IsCompact()};
}

absl::StatusOr<Plan> MakePlan(Request request, Diagnostics& diagnostics) {
  const CompileOptions& options = request.options;
  BIJOU_RETURN_IF_ERROR(SetWarningPolicy(options, diagnostics));
  const bool is_pack = MeansPack(options);
  BIJOU_RETURN_IF_ERROR(is_pack ? CheckOptionsOfPack(options)
                                : CheckOptionValues(options));
  BIJOU_ASSIGN_OR_RETURN(std::unique_ptr<Workers> workers,
                         Workers::Open(options, request.observers.progress));
  BIJOU_ASSIGN_OR_RETURN(ColumnEdits edits, ColumnEdits::Parse(options.source));
  Plan plan = {.request = std::move(request),
               .job = Job::kPack,
               .workers = std::move(workers),
               .index = IndexOptionsOf(options),
               .edits = std::move(edits)};
  if (is_pack) return plan;

  if (!options.shard_files.empty()) {
    BIJOU_ASSIGN_OR_RETURN(plan.shards, ShardSet::Read(options.shard_files));
    plan.index.shards = plan.shards->size();
  }
  BIJOU_ASSIGN_OR_RETURN(plan.job, options.sources.empty()
                                       ? Job::kShardsAlone
                                       : ChooseJob(plan, diagnostics));
  BIJOU_RETURN_IF_ERROR(CheckFlagsFor(plan.job, options));
  BIJOU_RETURN_IF_ERROR(plan.job == Job::kShardsAlone
                            ? CheckShardsSuffice(plan)
                            : CheckIndexFitsJob(plan));
  return plan;
}

bool MeansPack(const CompileOptions& options) {
  if (options.kind) return options.kind == Kind::kPack;
  return options.manifest ||
         std::any_of(options.sources.begin(), options.sources.end(),
                     [](const std::string& path) {
                       const absl::StatusOr<FileFacts> facts =
                           FileFacts::Of(path);
                       return facts.ok() && facts->type == FileFacts::kFolder;
                     });
}

absl::Status SetWarningPolicy(const CompileOptions& options,
                              Diagnostics& diagnostics) {
  std::vector<Warn> allowed;
  for (const std::string& name : options.allowed_warnings) {
    const std::optional<Warn> kind = WarningCalled(name);
    if (!kind) {
      return UsageError("--allow names ", Quoted(name),
                        ", but the warnings are ",
                        absl::StrJoin(WarningNames(), ", "));
    }
    allowed.push_back(*kind);
  }
  diagnostics.SetPolicy(options.strict, std::move(allowed));
  return absl::OkStatus();
}

absl::Status CheckOptionValues(const CompileOptions& options) {
  if (options.sources.empty() && options.shard_files.empty()) {
    return UsageError("there is no source to compile");
  }
  const std::string& inferred = options.InferredRowType();
  if (options.schema.empty() && !inferred.empty() &&
      !CanNameRowType(inferred)) {
    return UsageError(
        "--row-type must be a name such as Item or game.Item, not ",
        Quoted(inferred));
  }
  if (options.fingerprint_bits > internal::PackedInts::kMaxWidth) {
    return UsageError("--fingerprint-bits must be 0 to 32");
  }
  if (options.drop_keys && options.layout == Layout::kRows) {
    return UsageError(
        "--drop-keys needs the compact layout; leave out --layout rows");
  }
  if (options.IsCompact() && options.format_version == 1) {
    return UsageError(options.drop_keys ? "--drop-keys" : "--layout compact",
                      " needs format version 2; leave out --format-version 1");
  }
  if (options.shards > internal::kMaxShards) {
    return UsageError("--shards must be 1 to ", internal::kMaxShards);
  }
  constexpr uint64_t kLeastMemory = uint64_t{24} << 20;
  if (options.max_memory.value_or(kLeastMemory) < kLeastMemory) {
    return UsageError("--max-memory must be at least ", kLeastMemory >> 20,
                      "M");
  }
  BIJOU_ASSIGN_OR_RETURN(const IndexChoice choice,
                         ChooseIndex(options.index, 0));
  if (choice.is_ordered() && options.shards != 0) {
    return UsageError("shards do not keep the order of keys, so ",
                      choice.construction->name, " cannot have any");
  }
  return absl::OkStatus();
}

IndexOptions IndexOptionsOf(const CompileOptions& options) {
  return {.spec = options.index,
          .max_search_hours =
              options.max_search_hours.value_or(kUsualMaxSearchHours),
          .shards = options.shards};
}

}  // namespace bijou::compiler
