// The command line: flags and help. commands.h does the work.

#include <cstdio>
#include <cstdlib>
#include <exception>
#include <iostream>
#include <new>
#include <string>
#include <utility>
#include <vector>

#include "CLI/CLI.hpp"
#include "compiler/base/os.h"
#include "compiler/cli/commands.h"
#include "compiler/index/registry.h"

namespace bijou::compiler {
namespace {

constexpr char kAbout[] =
    "Compiles tables and key lists into flat files with a perfect hash inside.";

constexpr char kFooter[] = R"(Examples:
  bijou compile items.csv -o items.bijou
  bijou query items.bijou Sword
  bijou compile --help

Exit status: 0 success; 1 bad data or a missed key; 2 wrong usage.)";

constexpr char kCompileFooter[] = R"(Examples:
  bijou compile items.csv --schema item.fbs -o items.bijou
  bijou compile words.txt --fingerprint-bits 16 -o words.bijou
  bijou compile items.csv -o items.bijou --header items.h --write-schema items.fbs)";

// Adds a flag whose value is one of `choices`.
template <typename Value, typename Target>
CLI::Option* AddChoice(
    CLI::App& command, const std::string& flag,
    const std::vector<std::pair<std::string, Value>>& choices, Target& target,
    const std::string& help) {
  std::vector<std::string> names;
  names.reserve(choices.size());
  for (const auto& choice : choices) names.push_back(choice.first);
  return command
      .add_option_function<std::string>(
          flag,
          [choices, &target](const std::string& name) {
            for (const auto& choice : choices) {
              if (choice.first == name) target = choice.second;
            }
          },
          help)
      ->check(CLI::IsMember(names).description(""))
      ->type_name(CLI::detail::join(names, "|"));
}

void AddKeyFlags(CLI::App& command, CompileOptions& options) {
  command.option_defaults()->group("Keys");
  command
      .add_option("--key", options.key,
                  "The key column. Default: the schema's (key) field,\nor else "
                  "the first column")
      ->type_name("COL");
  AddChoice<KeyFormat>(
      command, "--key-type",
      {{"string", {reflection::String}},
       {"u32", {reflection::UInt}},
       {"u64", {reflection::ULong}},
       {"i64", {reflection::Long}},
       {"hex", {reflection::ULong, Radix::kHex}}},
      options.key_type,
      "Default: that of the key column; string for a key list");
  command.add_flag_callback(
      "--ignore-case", [&] { options.ignore_case = true; },
      "A to Z equal a to z. The default under an Unreal --- header");
  command
      .add_flag_callback(
          "--match-case", [&] { options.ignore_case = false; }, "The opposite")
      ->excludes("--ignore-case");
  AddChoice<DuplicatePolicy>(command, "--duplicates",
                             {{"error", DuplicatePolicy::kError},
                              {"first", DuplicatePolicy::kFirst},
                              {"last", DuplicatePolicy::kLast}},
                             options.duplicates,
                             "What a repeated key does. Default: an error,\nor "
                             "a warning if the rows are equal");
  command.add_flag("--skip-blank-lines", options.skip_blank_lines,
                   "In a key list, an empty line is not the empty key");
}

void AddRowFlags(CLI::App& command, CompileOptions& options) {
  command.option_defaults()->group("Rows");
  command
      .add_option("--schema", options.schema,
                  "A FlatBuffers schema with the row type. Default: inferred")
      ->type_name("FILE");
  command
      .add_option("-I,--include", options.include_folders,
                  "A folder in which to find the schema's includes")
      ->type_name("DIR")
      ->allow_extra_args(false);
  command
      .add_option("--row-type", options.row_type,
                  "The schema's table or struct to use, if not its root type;\n"
                  "or the name of the inferred one")
      ->type_name("NAME");
}

void AddIndexFlags(CLI::App& command, CompileOptions& options) {
  command.option_defaults()->group("Index");
  command
      .add_option("--index", options.index,
                  "Default: fast\n" + DescribeIndexes())
      ->type_name("SPEC");
  command
      .add_option("--fingerprint-bits", options.fingerprint_bits,
                  "An index rejects all but 1 in 2^N unknown keys; 0 to 32.\n"
                  "Other kinds take 0 or 8, for quicker misses")
      ->check(CLI::Range(0, 32).description(""))
      ->type_name("N");
  command
      .add_option("--threads", options.threads,
                  "Default: one for each processor")
      ->check(CLI::Range(0, 4096).description(""))
      ->type_name("N");
  command
      .add_option("--simd", options.simd,
                  "Neither this nor --threads changes the output")
      ->type_name("auto|avx512|avx2|neon|scalar");
}

void AddCppFlags(CLI::App& command, OutputOptions& outputs) {
  command.option_defaults()->group("Linking into a program");
  const auto add = [&](const char* flag, const char* type, std::string& target,
                       const char* help) {
    command.add_option(flag, target, help)->type_name(type);
  };
  add("--header", "FILE", outputs.header,
      "Also write a header with the asset as a constant");
  add("--c-header", "FILE", outputs.c_header,
      "Also write a header for the C API. Needs --data");
  add("--data", "FILE", outputs.data,
      "Put the bytes in this file instead of the header:\n"
      ".S is quickest to build, .c and .cc are portable");
  add("--name", "NAME", outputs.name,
      "\"items\" gives kItems. Default: the header's name");
  add("--namespace", "NAME", outputs.cpp_namespace, "The constant's namespace");
  add("--write-schema", "FILE", outputs.write_schema,
      "Also write the row schema, from which flatc makes accessors");
  add("--row-header", "PATH", outputs.row_header,
      "How the header includes those accessors.\nDefault: SCHEMA_generated.h");
}

void AddFirmwareFlags(CLI::App& command, CompileOptions& options,
                      OutputOptions& outputs) {
  command.option_defaults()->group("Firmware");
  AddChoice<KeyHash>(command, "--key-hash",
                     {{"xxh3", KeyHash::kXxh3}, {"xxh32", KeyHash::kXxh32}},
                     options.key_hash,
                     "xxh32 needs less code, and takes up to 131,072 strings");
  command.add_flag("--strip-schema", options.strip_schema,
                   "Leave out a table's embedded schema");
  command.add_flag("--strip-checksum", options.strip_checksum,
                   "Leave out the checksum");
  command
      .add_option("--section", outputs.section,
                  "The linker section of the bytes in --data")
      ->type_name("NAME");
  command
      .add_option("--align", outputs.align,
                  "Their alignment, if more than the asset needs")
      ->check(CLI::Range(1, 1 << 16).description(""))
      ->type_name("BYTES");
}

// Removes the keys from the arguments of `query`. CLI11 must not see them: it
// would read "[a,b]" as a list, and "dump" as a command.
std::vector<std::string> TakeQueryKeys(std::vector<std::string>& arguments) {
  std::vector<std::string> keys;
  if (arguments.empty() || arguments[0] != "query") return keys;
  std::vector<std::string> rest;
  size_t positionals = 0;
  bool flags_ended = false;
  for (std::string& argument : arguments) {
    if (!flags_ended && argument == "--") {
      flags_ended = true;
    } else if (!flags_ended &&
               (argument.starts_with("--") || argument == "-h")) {
      rest.push_back(std::move(argument));
    } else {
      (++positionals <= 2 ? rest : keys).push_back(std::move(argument));
    }
  }
  arguments = std::move(rest);
  return keys;
}

int Main(int argc, char** argv) {
  CLI::App app(kAbout, "bijou");
  app.require_subcommand(0, 1);
  app.get_formatter()->column_width(26);
  std::string asset;
  const auto add_reader = [&](const char* name, const char* help) {
    CLI::App* command = app.add_subcommand(name, help);
    command->add_option("ASSET", asset, "A .bijou file")
        ->required()
        ->type_name("");
    return command;
  };

  CompileOptions options;
  OutputOptions outputs;
  CLI::App& compile =
      *app.add_subcommand("compile", "Build an asset from source files");
  compile.footer(kCompileFooter);
  compile
      .add_option("SOURCE", options.sources,
                  ".csv or .tsv tables, or lists of one key a line")
      ->required()
      ->type_name("");
  compile.add_option("-o,--output", outputs.output, "The asset to write")
      ->required()
      ->type_name("FILE");
  AddChoice<Kind>(compile, "--kind",
                  {{"index", Kind::kIndex},
                   {"table", Kind::kTable},
                   {"strings", Kind::kStrings}},
                  options.kind, "Default: index for a key list, else table");
  AddKeyFlags(compile, options);
  AddRowFlags(compile, options);
  AddIndexFlags(compile, options);
  AddCppFlags(compile, outputs);
  AddFirmwareFlags(compile, options, outputs);

  CLI::App& query =
      *add_reader("query", "Print each key's value as JSON, or null");
  query.footer(
      "The keys follow ASSET; put -- before them if one looks like a flag.\n"
      "Without any, reads keys from standard input, one a line.");
  CLI::App& dump = *add_reader("dump", "Print every entry as a line of JSON");
  CLI::App& inspect = *add_reader("inspect", "Describe an asset and its size");
  CLI::Option* json =
      inspect.add_flag("--json")->description("As one JSON object");
  CLI::Option* schema = inspect.add_flag("--schema")
                            ->description("Print the row schema instead")
                            ->excludes(json);
  CLI::App& verify =
      *add_reader("verify", "Check an asset's checksum, structure and keys");
  app.footer(kFooter);

  std::vector<std::string> arguments(argv + 1, argv + argc);
  const std::vector<std::string> keys = TakeQueryKeys(arguments);
  try {
    app.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend()));
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    const auto chosen = app.get_subcommands();
    std::cerr << "bijou: error: " << error.what() << "\nSee `bijou "
              << (chosen.empty() ? "" : chosen[0]->get_name() + " ")
              << "--help`.\n";
    return kExitUsage;
  }

  if (compile.parsed()) return RunCompile(options, outputs);
  if (query.parsed()) return RunQuery(asset, keys);
  if (dump.parsed()) return RunDump(asset);
  if (verify.parsed()) return RunVerify(asset);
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
  std::set_new_handler([] {
    std::fputs("bijou: error: out of memory\n", stderr);
    std::_Exit(bijou::compiler::kExitFailure);
  });
  try {
    return bijou::compiler::Main(argc, argv);
  } catch (const std::exception& error) {
    // The standard library throws, as when a thread cannot be started.
    std::fprintf(stderr, "bijou: error: %s\n", error.what());
    return bijou::compiler::kExitFailure;
  }
}
