#include "compiler/driver/scope.h"

#include <algorithm>
#include <initializer_list>
#include <string>
#include <vector>

#include "compiler/base/status.h"

namespace bijou::compiler {
namespace {

struct FlagScope {
  const char* flag;
  bool is_given;
  std::vector<Job> jobs;
};

// Flags that hold for every job are left out, and so is --strip-schema: an
// asset without a schema is what it asks for.
std::vector<FlagScope> ScopesOf(const CompileOptions& options) {
  using enum Job;
  const std::vector<Job> sheets = {kTable, kIndexOfTable, kStrings};
  const std::vector<Job> texts = {kKeyLists, kTable, kIndexOfTable, kStrings};
  const std::vector<Job> sources = {kKeyLists, kTable, kIndexOfTable, kStrings,
                                    kPack};
  const CompileOptions usual;
  return {
      {"--overlay",
       !options.overlays.empty(),
       {kTable, kIndexOfTable, kStrings, kPack}},
      {"--sheet", !options.source.sheet.empty(), sheets},
      {"--header-row", options.source.header_row != 0, sheets},
      {"--separator", options.source.separator.has_value(), sheets},
      {"--encoding", !options.source.encoding.empty(), texts},
      // The other jobs read numbers as `plain` does.
      {"--decimal",
       options.decimal == DecimalMark::kComma ||
           options.decimal == DecimalMark::kPoint,
       {kTable}},
      {"--key", options.key.has_value(), sheets},
      {"--key-type", options.key_type.has_value(), texts},
      {"--ignore-case", options.ignore_case == true, sources},
      {"--match-case", options.ignore_case == false, sources},
      {"--duplicates", options.duplicates != usual.duplicates, sources},
      {"--key-hash", options.key_hash != usual.key_hash, sources},
      {"--skip-blank-lines", options.skip_blank_lines, {kKeyLists}},
      {"--schema", !options.schema.empty(), {kTable}},
      {"--include", !options.include_folders.empty(), {kTable}},
      {"--row-type", !options.row_type.empty(), {kTable}},
      {"--secondary", !options.secondary.empty(), {kTable}},
      {"--unique", !options.unique.empty(), {kTable}},
      {"--reference", !options.references.empty(), {kTable}},
      {"--culture", !options.cultures.empty(), {kStrings}},
      {"--source-culture", !options.source_culture.empty(), {kStrings}},
      {"--unescape", options.source.unescape, {kStrings}},
      {"--manifest", options.manifest, {kPack}},
      {"--compress", options.compress, {kPack}},
      {"--block-size", options.block_size.has_value(), {kPack}},
      {"--bins", options.bins.has_value(), {kPack}},
      {"--index", options.index != usual.index, texts},
      {"--fingerprint-bits",
       options.fingerprint_bits.has_value(),
       {kKeyLists, kTable, kIndexOfTable, kStrings, kShardsAlone}},
      {"--shards", options.shards != 0, texts},
      {"--device", options.device != usual.device, texts},
      {"--max-memory", options.max_memory.has_value(), {kKeyLists}},
  };
}

std::string_view NameOfJob(Job job) {
  return kJobs[static_cast<size_t>(job)].name;
}

}  // namespace

absl::Status CheckFlagsFor(Job job, const CompileOptions& options) {
  for (const auto& [flag, is_given, jobs] : ScopesOf(options)) {
    if (!is_given || std::count(jobs.begin(), jobs.end(), job) != 0) continue;
    if (job == Job::kShardsAlone) {
      return UsageError(flag, " needs the sources; name each with --source");
    }
    return UsageError(
        flag, " does not apply to ", NameOfJob(job),
        jobs.size() == 1 ? Cat(", only to ", NameOfJob(jobs[0])) : "");
  }
  return absl::OkStatus();
}

absl::Status CheckFlagsFor(std::span<const SourceFormat* const> formats,
                           const CompileOptions& options) {
  using enum SourceTrait;
  const SourceOptions& source = options.source;
  const auto has_any = [&](SourceTrait trait) {
    return std::any_of(formats.begin(), formats.end(),
                       [&](const SourceFormat* format) {
                         return format->traits.contains(trait);
                       });
  };
  if (!source.sheet.empty() && !has_any(kSheets)) {
    return UsageError("--sheet applies only to a workbook or a .json file");
  }
  if (source.header_row != 0 && !has_any(kHeaderRow)) {
    return UsageError("--header-row applies only to CSV or a workbook");
  }
  if (source.separator && !has_any(kSeparator)) {
    return UsageError("--separator applies only to CSV");
  }
  // The tables that references name are read in this encoding too.
  if (!source.encoding.empty() && options.references.empty() &&
      !has_any(kEncoding)) {
    return UsageError("--encoding does not apply to a workbook");
  }
  if ((options.key || source.unescape) && !has_any(kColumns)) {
    return UsageError("--key and --unescape do not apply to a .po file");
  }
  return absl::OkStatus();
}

}  // namespace bijou::compiler
