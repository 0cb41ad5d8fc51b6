// What a build makes, and from what. Most options apply to some jobs only.

#ifndef BIJOU_COMPILER_DRIVER_OPTIONS_JOB_H_
#define BIJOU_COMPILER_DRIVER_OPTIONS_JOB_H_

#include <string_view>

namespace bijou::compiler {

enum class Job {
  kKeyLists,
  kIndexOfTable,
  kTable,
  kStrings,
  kPack,
  kShardsAlone,  // `bijou merge` without --source.
};

struct NamedJob {
  Job job;
  std::string_view name;  // As in "--key does not apply to a pack".
};

inline constexpr NamedJob kJobs[] = {
    {.job = Job::kKeyLists, .name = "a key list"},
    {.job = Job::kIndexOfTable, .name = "an index of a table"},
    {.job = Job::kTable, .name = "a table"},
    {.job = Job::kStrings, .name = "strings"},
    {.job = Job::kPack, .name = "a pack"},
    {.job = Job::kShardsAlone, .name = "shards alone"},
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_DRIVER_OPTIONS_JOB_H_
