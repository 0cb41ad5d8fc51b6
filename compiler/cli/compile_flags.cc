#include "compiler/cli/compile_flags.h"

#include <string>
#include <utility>
#include <vector>

#include "bijou/any_index.h"
#include "compiler/index/registry.h"

namespace bijou::compiler {
namespace {

constexpr char kCompileFooter[] = R"(Examples:
  bijou compile items.csv --schema item.fbs -o items.bijou
  bijou compile words.txt --fingerprint-bits 16 -o words.bijou
  bijou compile items.csv -o items.bijou --header items.h --write-schema items.fbs)";

constexpr char kStepsFooter[] = R"(Example:
  bijou partition a.txt --shards 2 -o a
  bijou partition b.txt --shards 2 -o b
  bijou shard a.0 b.0 -o keys.0 --index small
  bijou shard a.1 b.1 -o keys.1 --index small
  bijou merge keys.0 keys.1 -o keys.bijou)";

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

// Adds a flag that takes one value, and may be repeated.
CLI::Option* AddList(CLI::App& command, const char* flag, const char* type,
                     std::vector<std::string>& target, const char* help) {
  return command
      .add_option_function<std::string>(
          flag,
          [&target](const std::string& value) { target.push_back(value); },
          help)
      ->trigger_on_parse()
      ->type_name(type);
}

void AddSourceFlags(CLI::App& command, CompileOptions& options) {
  command.option_defaults()->group("Sources");
  SourceOptions& source = options.source;
  AddList(command, "--overlay", "FILE", options.overlays,
          "A source whose rows replace earlier ones with their keys");
  command
      .add_option("--sheet", source.sheet,
                  "The sheet of a workbook, or the member of a JSON "
                  "object,\nthat has the rows")
      ->type_name("NAME");
  command
      .add_option("--header-row", source.header_row,
                  "The line of the header. Default: detected")
      ->check(CLI::Range(1, INT32_MAX).description(""))
      ->type_name("N");
  command
      .add_option("--encoding", source.encoding,
                  "Such as windows-1251 or shift_jis. Default: detected")
      ->type_name("NAME");
  AddChoice<char>(command, "--separator",
                  {{"comma", ','},
                   {"semicolon", ';'},
                   {"tab", '\t'},
                   {"bar", '|'},
                   {",", ','},
                   {";", ';'},
                   {"\t", '\t'},
                   {"|", '|'}},
                  source.separator, "Default: detected")
      ->type_name("comma|semicolon|tab|bar");
  AddChoice<DecimalMark>(
      command, "--decimal",
      {{"comma", DecimalMark::kComma},
       {"point", DecimalMark::kPoint},
       {"plain", DecimalMark::kPlain}},
      options.decimal,
      "Numbers are like 1.234,5 or 1,234.5, or only like 1234.5");
}

void AddStringsFlags(CLI::App& command, CompileOptions& options) {
  command.option_defaults()->group("Strings");
  AddList(command, "--culture", "NAME", options.cultures,
          "A culture to keep. Default: all");
  command
      .add_option("--source-culture", options.source_culture,
                  "The culture to which the others fall back.\nDefault: the "
                  "msgids, or else the first")
      ->type_name("NAME");
  command.add_flag("--unescape", options.source.unescape,
                   "Read \\n and the like in a table's cells");
}

void AddPackFlags(CLI::App& command, CompileOptions& options) {
  command.option_defaults()->group("Packs");
  command
      .add_option("--block-size", options.block_size,
                  "A power of two from 64. Default: 4096")
      ->type_name("BYTES");
  command
      .add_option("--bins", options.bins,
                  "A block's bins: each doubling takes a bit of RAM\na block, "
                  "and halves needless reads. Default: 8")
      ->type_name("N");
  command.add_flag("--compress", options.compress,
                   "Store objects in LZ4 where that pays");
  command.add_flag("--manifest", options.manifest,
                   "The sources have lines of a name, a tab and a path");
}

void AddDuplicatesFlag(CLI::App& command, CompileOptions& options) {
  AddChoice<DuplicatePolicy>(command, "--duplicates",
                             {{"error", DuplicatePolicy::kError},
                              {"first", DuplicatePolicy::kFirst},
                              {"last", DuplicatePolicy::kLast}},
                             options.duplicates,
                             "What a repeated key does. Default: an error,\nor "
                             "a warning if the rows are equal");
}

void AddKeyFlags(CLI::App& command, CompileOptions& options) {
  command.option_defaults()->group("Keys");
  command
      .add_option("--key", options.key,
                  "The key columns. Default: the schema's key fields,\nor else "
                  "the first column")
      ->type_name("COL[,COL]");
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
  AddDuplicatesFlag(command, options);
  AddChoice<KeyHash>(command, "--key-hash",
                     {{"xxh3", KeyHash::kXxh3}, {"xxh32", KeyHash::kXxh32}},
                     options.key_hash,
                     "xxh32 needs less code, and takes up to 131,072 strings");
  command.add_flag("--skip-blank-lines", options.skip_blank_lines,
                   "In a key list, an empty line is not the empty key");
}

void AddRowFlags(CLI::App& command, CompileOptions& options) {
  command.option_defaults()->group("Rows");
  command
      .add_option("--schema", options.schema,
                  "A FlatBuffers schema with the row type. Default: inferred")
      ->type_name("FILE");
  AddList(command, "-I,--include", "DIR", options.include_folders,
          "A folder in which to find the schema's includes");
  AddList(command, "--secondary", "COL", options.secondary,
          "Also index the rows by this column");
  AddList(command, "--unique", "COL", options.unique,
          "The same, and no two rows may share a value");
  AddList(command, "--reference", "NAME=FILE", options.references,
          "The asset or source that the schema refers to by NAME");
  command
      .add_option("--row-type", options.row_type,
                  "The schema's table or struct to use, if not its root type;\n"
                  "or the name of the inferred one")
      ->type_name("NAME");
}

void AddFingerprintFlag(CLI::App& command, CompileOptions& options) {
  command
      .add_option("--fingerprint-bits", options.fingerprint_bits,
                  "An index rejects all but 1 in 2^N unknown keys; 0 to 32.\n"
                  "Other kinds take 0 or 8, for quicker misses")
      ->check(CLI::Range(0, 32).description(""))
      ->type_name("N");
}

CLI::Option* AddShardsFlag(CLI::App& command, CompileOptions& options) {
  return command
      .add_option("--shards", options.shards,
                  "Cut the index into this many, which are built apart")
      ->check(CLI::Range(1U, internal::kMaxShards).description(""))
      ->type_name("N");
}

void AddIndexFlags(CLI::App& command, CompileOptions& options) {
  command.option_defaults()->group("Index");
  command
      .add_option("--index", options.index,
                  "Default: fast\n" + DescribeIndexes())
      ->type_name("SPEC");
  AddFingerprintFlag(command, options);
  command
      .add_option(
          "--max-search-hours", options.max_search_hours,
          "Refuse an index that one core would need longer for.\nDefault: 4")
      ->check(CLI::PositiveNumber.description(""))
      ->type_name("N");
}

void AddMachineFlags(CLI::App& command, CompileOptions& options) {
  command.option_defaults()->group("Machine (never changes the output)");
  command
      .add_option("--threads", options.threads,
                  "Default: one for each processor")
      ->check(CLI::Range(0, 4096).description(""))
      ->type_name("N");
  command.add_option("--simd", options.simd, "Default: auto")
      ->type_name("auto|avx512|avx2|neon|scalar");
}

void AddMemoryFlags(CLI::App& command, CompileOptions& options) {
  command
      .add_option("--max-memory", options.max_memory,
                  "Such as 512M or 4G. For key lists: the rest\nspills to "
                  "temporary files")
      ->transform(CLI::AsSizeValue(/*kb_is_1000=*/false).description(""))
      ->type_name("SIZE");
  command
      .add_option("--temp-dir", options.temp_dir,
                  "Where those go. Default: $TMPDIR, or /tmp")
      ->type_name("DIR");
}

void AddDeviceFlag(CLI::App& command, CompileOptions& options) {
  command
      .add_option("--device", options.device,
                  "Where the search runs; see `bijou devices`. Default: cpu")
      ->type_name("cpu|opencl[:N]");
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
  add("--keys-header", "FILE", outputs.keys_header,
      "Also write a header with a constant for each key");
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

void AddSources(CLI::App& command, CompileOptions& options) {
  command
      .add_option("SOURCE", options.sources,
                  "CSV, TSV, JSON, JSON Lines, .xlsx or .po files,\nor lists "
                  "of one key a line, or folders")
      ->required()
      ->type_name("");
}

void AddOutput(CLI::App& command, OutputOptions& outputs, const char* type,
               const char* help) {
  command.add_option("-o,--output", outputs.output, help)
      ->required()
      ->type_name(type);
}

// All that decides which keys the sources have.
void AddReadingFlags(CLI::App& command, CompileOptions& options) {
  AddChoice<Kind>(command, "--kind",
                  {{"index", Kind::kIndex},
                   {"table", Kind::kTable},
                   {"strings", Kind::kStrings},
                   {"pack", Kind::kPack}},
                  options.kind,
                  "Default: index for a key list, strings for a\nlocalisation "
                  "file, pack for a folder, else table");
  AddSourceFlags(command, options);
  AddKeyFlags(command, options);
  AddRowFlags(command, options);
  AddStringsFlags(command, options);
}

void AddAssetOutputs(CLI::App& command, CompileOptions& options,
                     OutputOptions& outputs) {
  command.option_defaults()->group("Reports");
  command
      .add_option("--missing", outputs.missing,
                  "Also write the missing translations, as JSON Lines")
      ->type_name("FILE");
  command
      .add_option("--depfile", outputs.depfile,
                  "Also write the inputs, for Make and Ninja")
      ->type_name("FILE");
  AddCppFlags(command, outputs);
  AddFirmwareFlags(command, options, outputs);
}

}  // namespace

void AddTuneFlags(CLI::App& tune, CompileOptions& sources, TuneOptions& options,
                  TuneOutputs& outputs) {
  AddSources(tune, sources);
  tune.add_option("-o,--plot", outputs.plot,
                  "A .svg or .html file. Default: bijou-tune.svg")
      ->type_name("FILE");
  tune.add_option("--seconds", options.seconds,
                  "The time to spend. Default: 30")
      ->check(CLI::Range(0.0, 3600.0).description(""))
      ->type_name("N");
  AddList(tune, "--index", "SPEC", options.specs,
          "An index to try. Default: a spread of all");
  tune.add_flag("--json", outputs.json, "Print one JSON object");
  AddSourceFlags(tune, sources);
  AddKeyFlags(tune, sources);
  AddMachineFlags(tune, sources);
}

void AddCompileFlags(CLI::App& compile, CompileOptions& options,
                     OutputOptions& outputs) {
  compile.footer(kCompileFooter);
  AddSources(compile, options);
  AddOutput(compile, outputs, "FILE", "The asset to write");
  AddReadingFlags(compile, options);
  AddPackFlags(compile, options);
  AddIndexFlags(compile, options);
  AddShardsFlag(compile, options);
  AddMachineFlags(compile, options);
  AddMemoryFlags(compile, options);
  AddDeviceFlag(compile, options);
  AddAssetOutputs(compile, options, outputs);
}

void AddPartitionFlags(CLI::App& partition, CompileOptions& options,
                       OutputOptions& outputs) {
  partition.footer(kStepsFooter);
  AddSources(partition, options);
  AddOutput(partition, outputs, "PREFIX",
            "Writes PREFIX.0, PREFIX.1 and so on");
  AddShardsFlag(partition, options)->required();
  AddReadingFlags(partition, options);
  AddMachineFlags(partition, options);
  AddMemoryFlags(partition, options);
}

void AddShardFlags(CLI::App& shard, CompileOptions& options,
                   OutputOptions& outputs) {
  shard.footer(kStepsFooter);
  shard
      .add_option("PART", options.sources, "The shard's part of each partition")
      ->required()
      ->type_name("");
  AddOutput(shard, outputs, "FILE", "The shard to write");
  AddDuplicatesFlag(shard, options);
  AddIndexFlags(shard, options);
  AddMachineFlags(shard, options);
  AddMemoryFlags(shard, options);
  AddDeviceFlag(shard, options);
}

void AddMergeFlags(CLI::App& merge, CompileOptions& options,
                   OutputOptions& outputs) {
  merge.footer(kStepsFooter);
  merge
      .add_option("SHARD", options.shard_files, "All the shards, in any order")
      ->required()
      ->type_name("");
  AddOutput(merge, outputs, "FILE", "The asset to write");
  AddList(merge, "--source", "FILE", options.sources,
          "A source that was partitioned. An index needs none");
  AddFingerprintFlag(merge, options);
  AddReadingFlags(merge, options);
  AddMachineFlags(merge, options);
  AddAssetOutputs(merge, options, outputs);
}

}  // namespace bijou::compiler
