#include "compiler/cli/commands.h"

#include "compiler/cli/build_commands.h"
#include "compiler/cli/read_commands.h"

namespace bijou::compiler {
namespace {

constexpr char kCompileFooter[] = R"(Examples:
  bijou compile items.csv --schema item.fbs -o items.bijou
  bijou compile words.txt --fingerprint-bits 16 -o words.bijou
  bijou compile items.csv -o items.bijou --header items.h --write-schema items.fbs)";

constexpr char kQueryFooter[] =
    "The keys follow ASSET; put -- before them if one looks like a flag.\n"
    "Without any, reads keys from standard input, one a line.\n"
    "Tabs separate the parts of a composite key.";

constexpr char kStepsFooter[] = R"(Example:
  bijou partition a.txt --shards 2 -o a
  bijou partition b.txt --shards 2 -o b
  bijou shard a.0 b.0 -o keys.0 --index small
  bijou shard a.1 b.1 -o keys.1 --index small
  bijou merge keys.0 keys.1 -o keys.bijou)";

constexpr CommandEntry kCommands[] = {
    {.command = Command::kCompile,
     .name = "compile",
     .summary = "Build an asset from source files",
     .footer = kCompileFooter,
     .run = RunCompile},
    {.command = Command::kQuery,
     .name = "query",
     .summary = "Print each key's value as JSON, or null",
     .footer = kQueryFooter,
     .takes_keys = true,
     .run = RunQuery},
    {.command = Command::kDump,
     .name = "dump",
     .summary = "Print every entry as a line of JSON",
     .run = RunDump},
    {.command = Command::kExtract,
     .name = "extract",
     .summary = "Write an object of a pack to standard output",
     .footer = "The object's name follows PACK.",
     .takes_keys = true,
     .run = RunExtract},
    {.command = Command::kDiff,
     .name = "diff",
     .summary = "Print the entries that were added, removed or changed",
     .run = RunDiff},
    {.command = Command::kInspect,
     .name = "inspect",
     .summary = "Describe an asset and its size",
     .run = RunInspect},
    {.command = Command::kVerify,
     .name = "verify",
     .summary = "Check an asset's checksum, structure and keys",
     .run = RunVerify},
    {.command = Command::kTune,
     .name = "tune",
     .summary = "Try the indexes on a source's keys, and plot the trade-off",
     .run = RunTune},
    {.command = Command::kDevices,
     .name = "devices",
     .summary = "List the instruction sets and OpenCL devices",
     .run = RunDevices},
    {.command = Command::kPartition,
     .name = "partition",
     .summary = "Deal the keys of sources to shards: step 1 of 3",
     .footer = kStepsFooter,
     .run = RunPartition},
    {.command = Command::kShard,
     .name = "shard",
     .summary = "Build the index of one shard: step 2 of 3",
     .footer = kStepsFooter,
     .run = RunShard},
    {.command = Command::kMerge,
     .name = "merge",
     .summary = "Join shards into an asset: step 3 of 3",
     .footer = kStepsFooter,
     .run = RunCompile},
};

}  // namespace

std::span<const CommandEntry> Commands() { return kCommands; }

const CommandEntry* FindCommand(std::string_view name) {
  for (const CommandEntry& entry : kCommands) {
    if (entry.name == name) return &entry;
  }
  return nullptr;
}

}  // namespace bijou::compiler
