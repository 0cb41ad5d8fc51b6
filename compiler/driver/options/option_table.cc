#include "compiler/driver/options/option_table.h"

#include <cfloat>
#include <utility>

#include "bijou/any_index.h"
#include "compiler/base/text.h"
#include "compiler/index/registry.h"

namespace bijou::compiler {
namespace {

using enum Command;

// The commands that read the keys of sources, that read all of their content,
// that search for an index, and that write an asset.
constexpr EnumSet<Command> kReadKeys = {kCompile, kPartition, kMerge, kTune};
constexpr EnumSet<Command> kReadContent = {kCompile, kPartition, kMerge};
constexpr EnumSet<Command> kSearch = {kCompile, kShard};
constexpr EnumSet<Command> kWriteAssets = {kCompile, kMerge};

// The jobs whose sources are sheets, are any text, and are anything at all.
constexpr EnumSet<Job> kSheetJobs = {Job::kTable, Job::kIndexOfTable,
                                     Job::kStrings};
constexpr EnumSet<Job> kTextJobs = kSheetJobs | Job::kKeyLists;
constexpr EnumSet<Job> kSourceJobs = kTextJobs | Job::kPack;

constexpr FormatScope kWithSheets = {
    .trait = SourceTrait::kSheets,
    .refusal = "--sheet applies only to a workbook or a .json file"};
constexpr FormatScope kWithHeaderRow = {
    .trait = SourceTrait::kHeaderRow,
    .refusal = "--header-row applies only to CSV or a workbook"};
constexpr FormatScope kWithSeparator = {
    .trait = SourceTrait::kSeparator,
    .refusal = "--separator applies only to CSV"};
constexpr FormatScope kWithEncoding = {
    .trait = SourceTrait::kEncoding,
    .refusal = "--encoding does not apply to a workbook",
    .reaches_references = true};
constexpr FormatScope kWithColumns = {
    .trait = SourceTrait::kColumns,
    .refusal = "--key and --unescape do not apply to a .po file"};

// For an option that the rules set by themselves, or that belongs to the
// machine.
constexpr std::string_view kNoAttribute;

// The jobs without rows read numbers in that way anyway.
bool HasPlainDecimals(const CompileOptions& options) {
  return options.decimal == DecimalMark::kPlain;
}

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
       .commands = kReadContent},
  };
}

std::vector<Option> SourceFlags() {
  return {
      {.name = "--overlay",
       .value = Path("FILE", &CompileOptions::overlays),
       .help = "A source whose rows replace earlier ones with their keys",
       .commands = kReadKeys,
       .jobs = kSheetJobs | Job::kPack},
      {.name = "--sheet",
       .value = Text("NAME", &SourceOptions::sheet),
       .help = "The sheet of a workbook, or the member of a JSON object,\nthat "
               "has the rows",
       .commands = kReadKeys,
       .jobs = kSheetJobs,
       .formats = kWithSheets},
      {.name = "--header-row",
       .value = WholeNumber("N", &SourceOptions::header_row),
       .range = WholeRange{1, INT32_MAX},
       .help = "The line of the header. Default: detected",
       .commands = kReadKeys,
       .jobs = kSheetJobs,
       .formats = kWithHeaderRow},
      {.name = "--encoding",
       .value = Text("NAME", &SourceOptions::encoding),
       .help = "Such as windows-1251 or shift_jis. Default: detected",
       .commands = kReadKeys,
       .jobs = kTextJobs,
       .formats = kWithEncoding},
      {.name = "--separator",
       .value = Choice<char>(&SourceOptions::separator,
                             {{"comma", ','},
                              {"semicolon", ';'},
                              {"tab", '\t'},
                              {"bar", '|'},
                              {",", ','},
                              {";", ';'},
                              {"\t", '\t'},
                              {"|", '|'}},
                             "comma|semicolon|tab|bar"),
       .help = "Default: detected",
       .commands = kReadKeys,
       .jobs = kSheetJobs,
       .formats = kWithSeparator},
      {.name = "--decimal",
       .value = Choice<DecimalMark>(&CompileOptions::decimal,
                                    {{"comma", DecimalMark::kComma},
                                     {"point", DecimalMark::kPoint},
                                     {"plain", DecimalMark::kPlain}}),
       .help = "Numbers are like 1.234,5 or 1,234.5, or only like 1234.5",
       .commands = kReadKeys,
       .jobs = {Job::kTable},
       .is_harmless = HasPlainDecimals},
  };
}

std::vector<Option> KeyFlags() {
  return {
      {.name = "--key",
       .value = Text("COL[,COL]", &CompileOptions::key),
       .help = "The key columns. Default: the schema's key fields,\nor else "
               "the first column",
       .commands = kReadKeys,
       .jobs = kSheetJobs,
       .formats = kWithColumns},
      {.name = "--key-type",
       .value = Choice<KeyFormat>(&CompileOptions::key_type,
                                  {{"string", {reflection::String}},
                                   {"u32", {reflection::UInt}},
                                   {"u64", {reflection::ULong}},
                                   {"i64", {reflection::Long}},
                                   {"hex", {reflection::ULong, Radix::kHex}}}),
       .help = "Default: that of the key column; string for a key list",
       .commands = kReadKeys,
       .jobs = kTextJobs},
      {.name = "--ignore-case",
       .value = Switch(&CompileOptions::ignore_case),
       .help = "A to Z equal a to z. The default under an Unreal --- header",
       .commands = kReadKeys,
       .jobs = kSourceJobs},
      {.name = "--match-case",
       .value = Switch(&CompileOptions::ignore_case, false),
       .excludes = "--ignore-case",
       .help = "The opposite",
       .commands = kReadKeys,
       .jobs = kSourceJobs},
      {.name = "--duplicates",
       .value = Choice<DuplicatePolicy>(&CompileOptions::duplicates,
                                        {{"error", DuplicatePolicy::kError},
                                         {"first", DuplicatePolicy::kFirst},
                                         {"last", DuplicatePolicy::kLast}}),
       .help = "What a repeated key does. Default: an error,\nor a warning if "
               "the rows are equal",
       .commands = kReadKeys | kShard,
       .featured_by = {kShard},
       .jobs = kSourceJobs},
      {.name = "--key-hash",
       .value = Choice<KeyHash>(
           &CompileOptions::key_hash,
           {{"xxh3", KeyHash::kXxh3}, {"xxh32", KeyHash::kXxh32}}),
       .help = "xxh32 needs less code, and takes up to 131,072 strings",
       .commands = kReadKeys,
       .jobs = kSourceJobs},
      {.name = "--skip-blank-lines",
       .value = Switch(&CompileOptions::skip_blank_lines),
       .help = "In a key list, an empty line is not the empty key",
       .commands = kReadKeys,
       .jobs = {Job::kKeyLists}},
  };
}

std::vector<Option> RowFlags() {
  return {
      {.name = "--schema",
       .value = Path("FILE", &CompileOptions::schema),
       .help = "A FlatBuffers schema with the row type. Default: inferred",
       .commands = kReadContent,
       .jobs = {Job::kTable}},
      {.name = "--include",
       .short_name = "-I",
       .value = Path("DIR", &CompileOptions::include_folders),
       .help = "A folder in which to find the schema's includes",
       .commands = kReadContent,
       .jobs = {Job::kTable}},
      {.name = "--secondary",
       .value = Text("COL", &CompileOptions::secondary),
       .help = "Also index the rows by this column",
       .commands = kReadContent,
       .jobs = {Job::kTable}},
      {.name = "--unique",
       .value = Text("COL", &CompileOptions::unique),
       .help = "The same, and no two rows may share a value",
       .commands = kReadContent,
       .jobs = {Job::kTable}},
      {.name = "--reference",
       .value = Text("NAME=FILE", &CompileOptions::references),
       .help = "The asset or source that the schema refers to by NAME",
       .commands = kReadContent,
       .jobs = {Job::kTable},
       .attribute = kNoAttribute},
      {.name = "--row-type",
       .value = Text("NAME", &CompileOptions::row_type),
       .help = "The schema's table or struct to use, if not its root type;\nor "
               "the name of the inferred one",
       .commands = kReadContent,
       .jobs = {Job::kTable}},
  };
}

std::vector<Option> StringsFlags() {
  return {
      {.name = "--culture",
       .value = Text("NAME", &CompileOptions::cultures),
       .help = "A culture to keep. Default: all",
       .commands = kReadContent,
       .jobs = {Job::kStrings},
       .attribute = "cultures"},
      {.name = "--source-culture",
       .value = Text("NAME", &CompileOptions::source_culture),
       .help = "The culture to which the others fall back.\nDefault: the "
               "msgids, or else the first",
       .commands = kReadContent,
       .jobs = {Job::kStrings}},
      {.name = "--unescape",
       .value = Switch(&SourceOptions::unescape),
       .help = "Read \\n and the like in a table's cells",
       .commands = kReadContent,
       .jobs = {Job::kStrings},
       .formats = kWithColumns},
  };
}

std::vector<Option> PackFlags() {
  return {
      {.name = "--block-size",
       .value = WholeNumber("BYTES", &CompileOptions::block_size),
       .help = "A power of two from 64. Default: 4096",
       .commands = {kCompile},
       .jobs = {Job::kPack}},
      {.name = "--bins",
       .value = WholeNumber("N", &CompileOptions::bins),
       .help = "A block's bins: each doubling takes a bit of RAM\na block, and "
               "halves needless reads. Default: 8",
       .commands = {kCompile},
       .jobs = {Job::kPack}},
      {.name = "--compress",
       .value = Switch(&CompileOptions::compress),
       .help = "Store objects in LZ4 where that pays",
       .commands = {kCompile},
       .jobs = {Job::kPack}},
      {.name = "--manifest",
       .value = Switch(&CompileOptions::manifest),
       .help = "The sources have lines of a name, a tab and a path",
       .commands = {kCompile},
       .jobs = {Job::kPack},
       .attribute = kNoAttribute},
  };
}

std::vector<Option> IndexFlags() {
  return {
      {.name = "--index",
       .value = Text("SPEC", &CompileOptions::index),
       .help = Cat("Default: fast\n", DescribeIndexes()),
       .suggestions = IndexNames,
       .commands = kSearch,
       .jobs = kTextJobs},
      {.name = "--fingerprint-bits",
       .value = WholeNumber("N", &CompileOptions::fingerprint_bits),
       .range = WholeRange{0, 32},
       .help = "An index rejects all but 1 in 2^N unknown keys; 0 to "
               "32.\nOther kinds take 0 or 8, for quicker misses",
       .commands = kSearch | kMerge,
       .featured_by = {kMerge},
       .jobs = kTextJobs | Job::kShardsAlone},
      {.name = "--max-search-hours",
       .value = RealNumber("N", &CompileOptions::max_search_hours),
       .range = RealRange{DBL_MIN, DBL_MAX},
       .help =
           "Refuse an index that one core would need longer for.\nDefault: 4",
       .commands = kSearch},
      {.name = "--shards",
       .value = WholeNumber("N", &CompileOptions::shards),
       .range = WholeRange{1, internal::kMaxShards},
       .help = "Cut the index into this many, which are built apart",
       .commands = {kCompile, kPartition},
       .required_by = {kPartition},
       .jobs = kTextJobs,
       .attribute = kNoAttribute},
  };
}

std::vector<Option> MachineFlags() {
  return {
      {.name = "--threads",
       .value = WholeNumber("N", &CompileOptions::threads),
       .range = WholeRange{0, 4096},
       .help = "Default: one for each processor",
       .commands = kReadKeys | kShard,
       .attribute = kNoAttribute},
      {.name = "--simd",
       .value = Text("auto|avx512|avx2|neon|scalar", &CompileOptions::simd),
       .help = "Default: auto",
       .commands = kReadKeys | kShard,
       .attribute = kNoAttribute},
      {.name = "--max-memory",
       .value = ByteSize(&CompileOptions::max_memory),
       .help = "Such as 512M or 4G. For key lists: the rest\nspills to "
               "temporary files",
       .commands = kSearch | kPartition,
       .jobs = {Job::kKeyLists}},
      {.name = "--temp-dir",
       .value = Path("DIR", &CompileOptions::temp_dir),
       .help = "Where those go. Default: $TMPDIR, or /tmp",
       .commands = kSearch | kPartition},
      {.name = "--device",
       .value = Text("cpu|opencl[:N]", &CompileOptions::device),
       .help = "Where the search runs; see `bijou devices`. Default: cpu",
       .commands = kSearch,
       .jobs = kTextJobs},
  };
}

std::vector<Option> ReportFlags() {
  return {
      {.name = "--missing",
       .value = Path("FILE", &OutputOptions::missing),
       .help = "Also write the missing translations, as JSON Lines",
       .commands = kWriteAssets},
      {.name = "--depfile",
       .value = Path("FILE", &OutputOptions::depfile),
       .help = "Also write the inputs, for Make and Ninja",
       .commands = kWriteAssets},
  };
}

std::vector<Option> LinkFlags() {
  return {
      {.name = "--header",
       .value = Path("FILE", &OutputOptions::header),
       .help = "Also write a header with the asset as a constant",
       .commands = kWriteAssets},
      {.name = "--c-header",
       .value = Path("FILE", &OutputOptions::c_header),
       .help = "Also write a header for the C API. Needs --data",
       .commands = kWriteAssets},
      {.name = "--keys-header",
       .value = Path("FILE", &OutputOptions::keys_header),
       .help = "Also write a header with a constant for each key",
       .commands = kWriteAssets},
      {.name = "--data",
       .value = Path("FILE", &OutputOptions::data),
       .help = "Put the bytes in this file instead of the header:\n.S is "
               "quickest to build, .c and .cc are portable",
       .commands = kWriteAssets},
      {.name = "--name",
       .value = Text("NAME", &OutputOptions::name),
       .help = "\"items\" gives kItems. Default: the header's name",
       .commands = kWriteAssets,
       .attribute = kNoAttribute},
      {.name = "--namespace",
       .value = Text("NAME", &OutputOptions::cpp_namespace),
       .help = "The constant's namespace",
       .commands = kWriteAssets,
       .attribute = kNoAttribute},
      {.name = "--write-schema",
       .value = Path("FILE", &OutputOptions::write_schema),
       .help = "Also write the row schema, from which flatc makes accessors",
       .commands = kWriteAssets},
      {.name = "--row-header",
       .value = Path("PATH", &OutputOptions::row_header),
       .help = "How the header includes those accessors.\nDefault: "
               "SCHEMA_generated.h",
       .commands = kWriteAssets},
  };
}

std::vector<Option> FirmwareFlags() {
  return {
      // It fits every job, as an asset without a schema is what it asks for.
      {.name = "--strip-schema",
       .value = Switch(&CompileOptions::strip_schema),
       .help = "Leave out a table's embedded schema",
       .commands = kWriteAssets},
      {.name = "--strip-checksum",
       .value = Switch(&CompileOptions::strip_checksum),
       .help = "Leave out the checksum",
       .commands = kWriteAssets},
      {.name = "--section",
       .value = Text("NAME", &OutputOptions::section),
       .help = "The linker section of the bytes in --data",
       .commands = kWriteAssets},
      {.name = "--align",
       .value = WholeNumber("BYTES", &OutputOptions::align),
       .range = WholeRange{1, 1 << 16},
       .help = "Their alignment, if more than the asset needs",
       .commands = kWriteAssets},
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
  add("Keys", KeyFlags());
  add("Rows", RowFlags());
  add("Strings", StringsFlags());
  add("Packs", PackFlags());
  add("Index", IndexFlags());
  add("Machine (never changes the output)", MachineFlags());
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
