// Reading and replacing whole files.

#ifndef BIJOU_COMPILER_BASE_FILES_H_
#define BIJOU_COMPILER_BASE_FILES_H_

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "compiler/base/large_array.h"
#include "compiler/base/os/file.h"
#include "compiler/base/thread_pool.h"

namespace bijou::compiler {

// As File::ReadAt.
absl::Status ReadInParallel(const File& file, uint64_t offset,
                            std::span<char> out, ThreadPool& pool);

// Copies instead of mapping, so that a file which another program truncates
// gives an error and not a signal. Also reads pipes.
absl::StatusOr<LargeArray<char>> ReadFile(const std::string& path,
                                          ThreadPool& pool);

inline std::string_view AsText(const LargeArray<char>& content) {
  return {content.data(), content.size()};
}

struct OutputFile {
  std::string path;
  std::string_view content;
};

// Commits none of the files unless all are ready.
absl::Status CommitAll(std::span<StagedFile> files);

// Replaces none of the files unless all could be written in full. `staged`
// are further ones, which have been written already.
absl::Status WriteFiles(std::span<const OutputFile> files,
                        std::vector<StagedFile> staged = {});

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_BASE_FILES_H_
