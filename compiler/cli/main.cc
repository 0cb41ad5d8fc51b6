// The command line: flags and help. commands.h does the work.

#include <iostream>
#include <string>
#include <vector>

#include "CLI/CLI.hpp"
#include "bijou/version.h"
#include "compiler/base/exceptions.h"
#include "compiler/base/os/process.h"
#include "compiler/base/text.h"
#include "compiler/cli/arguments.h"
#include "compiler/cli/commands.h"
#include "compiler/cli/compile_flags.h"

namespace bijou::compiler {
namespace {

constexpr char kAbout[] =
    "Compiles tables and key lists into flat files with a perfect hash inside.";

constexpr char kFooter[] = R"(Examples:
  bijou compile items.csv -o items.bijou
  bijou query items.bijou Sword
  bijou compile --help

Exit status: 0 success; 1 bad data or a missed key; 2 wrong usage.)";

int Main(int argc, char** argv) {
  CLI::App app(kAbout, "bijou");
  app.require_subcommand(0, 1);
  app.set_version_flag(
      "--version", Cat("bijou ", BIJOU_VERSION_MAJOR, ".", BIJOU_VERSION_MINOR,
                       ".", BIJOU_VERSION_PATCH));
  app.get_formatter()->column_width(26);
  std::string asset;
  const auto add_reader = [&](const char* name, const char* help,
                              const char* positional = "ASSET") {
    CLI::App* command = app.add_subcommand(name, help);
    command->add_option(positional, asset, "A .bijou file")
        ->required()
        ->type_name("");
    return command;
  };

  CompileOptions options;
  OutputOptions outputs;
  CLI::App& compile =
      *app.add_subcommand("compile", "Build an asset from source files");
  AddCompileFlags(compile, options, outputs);

  CLI::App& query =
      *add_reader("query", "Print each key's value as JSON, or null");
  query.footer(
      "The keys follow ASSET; put -- before them if one looks like a flag.\n"
      "Without any, reads keys from standard input, one a line.\n"
      "Tabs separate the parts of a composite key.");
  QueryOptions asked;
  query
      .add_option("--culture", asked.culture,
                  "The culture of the texts. Default: the first")
      ->type_name("NAME");
  query.add_option("--context", asked.context, "Their gettext context")
      ->type_name("TEXT");
  query
      .add_option("--count", asked.count, "Give the plural form for this many")
      ->check(CLI::NonNegativeNumber.description(""))
      ->type_name("N");
  query
      .add_option("--by", asked.by, "The keys are values of this indexed field")
      ->type_name("FIELD");
  CLI::App& dump = *add_reader("dump", "Print every entry as a line of JSON");
  DumpOptions dumped;
  dump.add_option("--culture", dumped.culture,
                  "The culture of the texts. Default: all")
      ->type_name("NAME");
  dump.add_option("--from", dumped.from,
                  "With lemonhash: only keys from this one on")
      ->type_name("KEY");
  dump.add_option("--to", dumped.to, "Only keys before this one")
      ->type_name("KEY");
  dump.add_option("--prefix", dumped.prefix, "Only keys that start with this")
      ->type_name("TEXT");
  CLI::App& extract = *add_reader(
      "extract", "Write an object of a pack to standard output", "PACK");
  extract.footer("The object's name follows PACK.");
  CLI::App& diff = *add_reader(
      "diff", "Print the entries that were added, removed or changed", "OLD");
  std::string newer;
  diff.add_option("NEW", newer, "The asset to compare it with")
      ->required()
      ->type_name("");
  CLI::Option* exit_code =
      diff.add_flag("--exit-code")->description("Exit with 1 if they differ");
  CLI::App& inspect = *add_reader("inspect", "Describe an asset and its size");
  CLI::Option* json =
      inspect.add_flag("--json")->description("As one JSON object");
  CLI::Option* schema = inspect.add_flag("--schema")
                            ->description("Print the row schema instead")
                            ->excludes(json);
  CLI::App& verify =
      *add_reader("verify", "Check an asset's checksum, structure and keys");
  CLI::App& tune = *app.add_subcommand(
      "tune", "Try the indexes on a source's keys, and plot the trade-off");
  TuneOptions tuning;
  TuneOutputs tuning_outputs;
  AddTuneFlags(tune, options, tuning, tuning_outputs);
  const CLI::App& devices = *app.add_subcommand(
      "devices", "List the instruction sets and OpenCL devices");
  CLI::App& partition = *app.add_subcommand(
      "partition", "Deal the keys of sources to shards: step 1 of 3");
  AddPartitionFlags(partition, options, outputs);
  CLI::App& shard =
      *app.add_subcommand("shard", "Build the index of one shard: step 2 of 3");
  AddShardFlags(shard, options, outputs);
  CLI::App& merge =
      *app.add_subcommand("merge", "Join shards into an asset: step 3 of 3");
  AddMergeFlags(merge, options, outputs);
  app.footer(kFooter);

  std::vector<std::string> keys;
  try {
    keys = ParseArguments(app, {argv + 1, argv + argc});
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    const auto chosen = app.get_subcommands();
    std::cerr << "bijou: error: " << error.what() << "\nSee `bijou "
              << (chosen.empty() ? "" : chosen[0]->get_name() + " ")
              << "--help`.\n";
    return kExitUsage;
  }

  if (compile.parsed() || merge.parsed()) return RunCompile(options, outputs);
  if (partition.parsed()) return RunPartition(options, outputs.output);
  if (shard.parsed()) return RunShard(options, outputs.output);
  if (query.parsed()) return RunQuery(asset, keys, asked);
  if (dump.parsed()) return RunDump(asset, dumped);
  if (extract.parsed() && keys.size() == 1) return RunExtract(asset, keys[0]);
  if (extract.parsed()) {
    std::cerr << "bijou: error: extract takes a pack and one name\n";
    return kExitUsage;
  }
  if (diff.parsed()) return RunDiff(asset, newer, exit_code->count() != 0);
  if (verify.parsed()) return RunVerify(asset);
  if (devices.parsed()) return RunDevices();
  if (tune.parsed()) return RunTune(options, tuning, tuning_outputs);
  if (inspect.parsed()) {
    return RunInspect(asset, *json     ? InspectForm::kJson
                             : *schema ? InspectForm::kSchema
                                       : InspectForm::kText);
  }
  std::cerr << app.help();
  return kExitUsage;
}

}  // namespace
}  // namespace bijou::compiler

int main(int argc, char** argv) {
  std::ios::sync_with_stdio(false);
  std::cin.tie(nullptr);
  bijou::compiler::ReportFileSizeLimitAsError();
  bijou::compiler::RaiseOpenFileLimit();
  const absl::StatusOr<int> exit_status =
      bijou::compiler::CatchExceptions([&]() -> absl::StatusOr<int> {
        return bijou::compiler::Main(argc, argv);
      });
  if (exit_status.ok()) return *exit_status;
  std::cerr << exit_status.status().message() << '\n';
  return bijou::compiler::kExitFailure;
}
