// The rows of the options table that build an asset, by their group in the
// help. Only the table's own files include this.

#ifndef BIJOU_COMPILER_DRIVER_OPTIONS_OPTION_GROUPS_H_
#define BIJOU_COMPILER_DRIVER_OPTIONS_OPTION_GROUPS_H_

#include <string_view>
#include <vector>

#include "compiler/driver/options/option_table.h"

namespace bijou::compiler {

// The commands that read the keys of sources, that read all of their content,
// that search for an index, and that write an asset.
inline constexpr EnumSet<Command> kReadKeys = {
    Command::kCompile, Command::kPartition, Command::kMerge, Command::kTune};
inline constexpr EnumSet<Command> kReadContent = {
    Command::kCompile, Command::kPartition, Command::kMerge};
inline constexpr EnumSet<Command> kSearch = {Command::kCompile,
                                             Command::kShard};
inline constexpr EnumSet<Command> kWriteAssets = {Command::kCompile,
                                                  Command::kMerge};

// The jobs whose sources are sheets, are any text, and are anything at all.
inline constexpr EnumSet<Job> kSheetJobs = {Job::kTable, Job::kIndexOfTable,
                                            Job::kStrings};
inline constexpr EnumSet<Job> kTextJobs = kSheetJobs | Job::kKeyLists;
inline constexpr EnumSet<Job> kSourceJobs = kTextJobs | Job::kPack;

// For an option that the rules set by themselves, or that belongs to the
// machine.
inline constexpr std::string_view kNoAttribute;

// In reading_flags.cc.
std::vector<Option> SourceFlags();
std::vector<Option> SheetFlags();
std::vector<Option> KeyFlags();
std::vector<Option> RowFlags();
std::vector<Option> StringsFlags();
std::vector<Option> PackFlags();

// In building_flags.cc.
std::vector<Option> IndexFlags();
std::vector<Option> MachineFlags();
std::vector<Option> ReportFlags();
std::vector<Option> LinkFlags();
std::vector<Option> FirmwareFlags();
std::vector<Option> WarningFlags();

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_DRIVER_OPTIONS_OPTION_GROUPS_H_
