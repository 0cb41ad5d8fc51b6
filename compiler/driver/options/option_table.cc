#include "compiler/driver/options/option_table.h"

#include <cfloat>
#include <utility>

#include "compiler/base/text.h"
#include "compiler/driver/options/option_groups.h"
#include "compiler/index/registry.h"

namespace bijou::compiler {
namespace {

using enum Command;

std::vector<Option> MainOptions() {
  return {
      {.name = "SOURCE",
       .value = Path("", &CompileOptions::sources),
       .help = Cat(ListSourceFormats(" or "),
                   " files,\nor lists of one key a line, or folders"),
       .commands = {kCompile, kTune, kPartition},
       .required_by = {kCompile, kTune, kPartition}},
      {.name = "PART",
       .value = Path("", &CompileOptions::sources),
       .help = "The shard's part of each partition",
       .commands = {kShard},
       .required_by = {kShard}},
      {.name = "SHARD",
       .value = Path("", &CompileOptions::shard_files),
       .help = "All the shards, in any order",
       .commands = {kMerge},
       .required_by = {kMerge}},
      {.name = "--output",
       .short_name = "-o",
       .value = Path("FILE", &OutputOptions::output),
       .help = "The asset to write",
       .commands = kWriteAssets,
       .required_by = kWriteAssets},
      {.name = "--output",
       .short_name = "-o",
       .value = Path("PREFIX", &OutputOptions::output),
       .help = "Writes PREFIX.0, PREFIX.1 and so on",
       .commands = {kPartition},
       .required_by = {kPartition}},
      {.name = "--output",
       .short_name = "-o",
       .value = Path("FILE", &OutputOptions::output),
       .help = "The shard to write",
       .commands = {kShard},
       .required_by = {kShard}},
      {.name = "--source",
       .value = Path("FILE", &CompileOptions::sources),
       .help = "A source that was partitioned. An index needs none",
       .commands = {kMerge},
       .featured_by = {kMerge}},
      {.name = "--kind",
       .value =
           Choice<Kind>(&CompileOptions::kind, {{"index", Kind::kIndex},
                                                {"table", Kind::kTable},
                                                {"strings", Kind::kStrings},
                                                {"pack", Kind::kPack}}),
       .help = "Default: index for a key list, strings for a\nlocalisation "
               "file, pack for a folder, else table",
       .commands = kReadKeys},
  };
}

std::vector<Option> TuneFlags() {
  return {
      {.name = "--plot",
       .short_name = "-o",
       .value = Path("FILE", &TuneOptions::plot),
       .help = "A .svg or .html file. Default: bijou-tune.svg",
       .commands = {kTune}},
      {.name = "--seconds",
       .value = RealNumber("N", &TuneOptions::seconds),
       .range = RealRange{0, 3600},
       .help = "The time to spend. Default: 30",
       .commands = {kTune}},
      {.name = "--index",
       .value = Text("SPEC", &TuneOptions::specs),
       .help = "An index to try. Default: a spread of all",
       .suggestions = IndexNames,
       .commands = {kTune}},
      {.name = "--json",
       .value = Switch(&Arguments::prints_json),
       .help = "Print one JSON object",
       .commands = {kTune}},
  };
}

std::vector<Option> AssetReaderOptions() {
  return {
      {.name = "ASSET",
       .value = Path("", &Arguments::asset),
       .help = "A .bijou file",
       .commands = {kQuery, kDump, kInspect, kVerify},
       .required_by = {kQuery, kDump, kInspect, kVerify}},
      {.name = "PACK",
       .value = Path("", &Arguments::asset),
       .help = "A .bijou file",
       .commands = {kExtract},
       .required_by = {kExtract}},
      {.name = "OLD",
       .value = Path("", &Arguments::asset),
       .help = "A .bijou file",
       .commands = {kDiff},
       .required_by = {kDiff}},
      {.name = "NEW",
       .value = Path("", &Arguments::newer_asset),
       .help = "The asset to compare it with",
       .commands = {kDiff},
       .required_by = {kDiff}},
      {.name = "--culture",
       .value = Text("NAME", &QueryOptions::culture),
       .help = "The culture of the texts. Default: the first",
       .commands = {kQuery}},
      {.name = "--context",
       .value = Text("TEXT", &QueryOptions::context),
       .help = "Their gettext context",
       .commands = {kQuery}},
      {.name = "--count",
       .value = WholeNumber("N", &QueryOptions::count),
       .range = RealRange{0, DBL_MAX},
       .help = "Give the plural form for this many",
       .commands = {kQuery}},
      {.name = "--by",
       .value = Text("FIELD", &QueryOptions::by),
       .help = "The keys are values of this indexed field",
       .commands = {kQuery}},
      {.name = "--culture",
       .value = Text("NAME", &DumpOptions::culture),
       .help = "The culture of the texts. Default: all",
       .commands = {kDump}},
      {.name = "--from",
       .value = Text("KEY", &DumpOptions::from),
       .help = "With lemonhash: only keys from this one on",
       .commands = {kDump}},
      {.name = "--to",
       .value = Text("KEY", &DumpOptions::to),
       .help = "Only keys before this one",
       .commands = {kDump}},
      {.name = "--prefix",
       .value = Text("TEXT", &DumpOptions::prefix),
       .help = "Only keys that start with this",
       .commands = {kDump}},
      {.name = "--exit-code",
       .value = Switch(&Arguments::fails_if_different),
       .help = "Exit with 1 if they differ",
       .commands = {kDiff}},
      {.name = "--json",
       .value = Switch(&Arguments::prints_json),
       .help = "As one JSON object",
       .commands = {kInspect}},
      {.name = "--schema",
       .value = Switch(&Arguments::prints_schema),
       .excludes = "--json",
       .help = "Print the row schema instead",
       .commands = {kInspect}},
  };
}

std::vector<Option> AllOptions() {
  std::vector<Option> all;
  const auto add = [&](std::string_view group, std::vector<Option> options) {
    for (Option& option : options) {
      all.emplace_back(std::move(option)).group = group;
    }
  };
  add("", MainOptions());
  add("Sources", SourceFlags());
  add("Designers' sheets", SheetFlags());
  add("Keys", KeyFlags());
  add("Rows", RowFlags());
  add("Strings", StringsFlags());
  add("Packs", PackFlags());
  add("Index", IndexFlags());
  add("Machine (never changes the output)", MachineFlags());
  add("Warnings", WarningFlags());
  add("Reports", ReportFlags());
  add("Linking into a program", LinkFlags());
  add("Firmware", FirmwareFlags());
  add("", TuneFlags());
  add("", AssetReaderOptions());
  return all;
}

}  // namespace

std::span<const Option> Options() {
  static const auto& options = *new std::vector<Option>(AllOptions());
  return options;
}

const Option* FindOption(Command command, std::string_view name) {
  for (const Option& option : Options()) {
    if (option.name == name && option.commands.contains(command)) {
      return &option;
    }
  }
  return nullptr;
}

}  // namespace bijou::compiler
