// The flags that say how to read the sources.

#include <vector>

#include "compiler/driver/options/option_groups.h"

namespace bijou::compiler {
namespace {

using enum Command;

constexpr FormatScope kWithSheets = {
    .trait = SourceTrait::kSheets,
    .refusal = "--sheet applies only to a workbook or a .json file"};
constexpr FormatScope kWithHeaderRow = {
    .trait = SourceTrait::kHeaderRow,
    .refusal = "--header-row applies only to CSV or a workbook"};
constexpr FormatScope kWithGrid = {.trait = SourceTrait::kHeaderRow,
                                   .refusal =
                                       "--first-row, --comment and --transpose "
                                       "apply only to CSV or a workbook"};
constexpr FormatScope kWithNamedColumns = {
    .trait = SourceTrait::kColumns,
    .refusal = "--ignore-column and --rename do not apply to a .po file"};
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

// The jobs without rows read numbers in that way anyway.
bool HasPlainDecimals(const CompileOptions& options) {
  return options.decimal == DecimalMark::kPlain;
}

}  // namespace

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
      {.name = "--dialect",
       .value = Choice<Dialect>(&SourceOptions::dialect,
                                {{"plain", Dialect::kPlain},
                                 {"gettext", Dialect::kPlain},
                                 {"unreal", Dialect::kUnreal}}),
       .help = "Whether the sources follow Unreal's conventions.\ngettext "
               "means plain. Default: detected",
       .commands = kReadKeys,
       .jobs = kSheetJobs},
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

std::vector<Option> SheetFlags() {
  return {
      {.name = "--first-row",
       .value = WholeNumber("N", &SourceOptions::first_row),
       .range = WholeRange{2, INT32_MAX},
       .help =
           "The line of the first record. Default: the one after the header",
       .commands = kReadKeys,
       .jobs = kSheetJobs,
       .formats = kWithGrid},
      {.name = "--comment",
       .value = Text("PREFIX", &SourceOptions::comment),
       .help = "Leave out the rows and the columns that start with this",
       .commands = kReadKeys,
       .jobs = kSheetJobs,
       .formats = kWithGrid},
      {.name = "--ignore-column",
       .value = Text("COL", &SourceOptions::ignored_columns),
       .help = "Leave out this column, without a warning",
       .commands = kReadKeys,
       .jobs = kSheetJobs,
       .formats = kWithNamedColumns},
      {.name = "--rename",
       .value = Text("COL=FIELD", &SourceOptions::renames),
       .help = "Read the column as if it were headed FIELD",
       .commands = kReadKeys,
       .jobs = kSheetJobs,
       .formats = kWithNamedColumns},
      {.name = "--transpose",
       .value = Switch(&SourceOptions::transpose),
       .help = "Each record is a column, and the headings are on the left",
       .commands = kReadKeys,
       .jobs = kSheetJobs,
       .formats = kWithGrid},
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
       .help = "Default: the cheapest for these keys. xxh32 needs "
               "little\ncode, and takes up to 131,072 strings",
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
      {.name = "--list-separator",
       .value = Text("TEXT", &CompileOptions::list_separator),
       .help = "What stands between the values of a list, as in a|b",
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
       .help = "Read \\n and the like in a table's texts",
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
      {.name = "--exclude",
       .value = Text("PATTERN", &CompileOptions::excluded),
       .help = "Leave out files and folders such as '*.psd' or 'raw/**'",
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

}  // namespace bijou::compiler
