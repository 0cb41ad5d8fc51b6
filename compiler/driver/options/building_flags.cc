// The flags that say how to build an asset, and what to write beside it.

#include <cfloat>
#include <vector>

#include "bijou/any_index.h"
#include "bijou/internal/container.h"
#include "compiler/base/text.h"
#include "compiler/base/warnings.h"
#include "compiler/driver/options/option_groups.h"
#include "compiler/index/registry.h"

namespace bijou::compiler {

using enum Command;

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
       .help = "An index, or --drop-keys, rejects all but 1 in 2^N "
               "unknown\nkeys; 0 to 32. Others take 0 or 8, for quicker misses",
       .commands = kSearch | kMerge,
       .featured_by = {kMerge},
       .jobs = kTextJobs | Job::kShardsAlone},
      {.name = "--format-version",
       .value = WholeNumber("N", &CompileOptions::format_version),
       .range = WholeRange{1, internal::kFormatVersion},
       .help = "Write nothing newer. Programs built with Bijou 1.0 need 1",
       .commands = kWriteAssets},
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
       .help = "Also write a header with lookups in plain C. Needs --data",
       .commands = kWriteAssets},
      {.name = "--dispatch",
       .value = Switch(&OutputOptions::dispatch),
       .help = "Give that header an enum of the keys, and an X-macro",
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
      {.name = "--layout",
       .value = Choice<Layout>(
           &CompileOptions::layout,
           {{"rows", Layout::kRows}, {"compact", Layout::kCompact}}),
       .help = "compact packs a table by columns, in few bits. Default: rows",
       .commands = kWriteAssets,
       .jobs = {Job::kTable}},
      {.name = "--drop-keys",
       .value = Switch(&CompileOptions::drop_keys),
       .help = "Leave out the keys, so that only --fingerprint-bits\ntell a "
               "miss. A table is then compact",
       .commands = kWriteAssets,
       .jobs = {Job::kTable, Job::kStrings}},
      {.name = "--compress",
       .value = Switch(&CompileOptions::compress),
       .help = "Store texts in symbols of one shared table, and a\npack's "
               "objects in LZ4 where that pays",
       .commands = kWriteAssets,
       .jobs = {Job::kStrings, Job::kPack}},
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

std::vector<Option> WarningFlags() {
  return {
      {.name = "--strict",
       .value = Switch(&CompileOptions::strict),
       .help = "Make every warning an error",
       .commands = kReadContent},
      {.name = "--allow",
       .value = Text("NAME", &CompileOptions::allowed_warnings),
       .help = "Silence the warnings that end in [NAME]",
       .suggestions = WarningNames,
       .commands = kReadKeys},
  };
}

}  // namespace bijou::compiler
