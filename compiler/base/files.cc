#include "compiler/base/files.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "compiler/base/os/process.h"
#include "compiler/base/status.h"

namespace bijou::compiler {
namespace {

absl::StatusOr<LargeArray<char>> ReadStream(File& file) {
  LargeArray<char> content(size_t{64} << 10);
  size_t size = 0;
  while (true) {
    if (size == content.size()) {
      LargeArray<char> larger(2 * size);
      std::copy(content.begin(), content.end(), larger.begin());
      content = std::move(larger);
    }
    BIJOU_ASSIGN_OR_RETURN(const size_t got,
                           file.ReadSome(content.span().subspan(size)));
    if (got == 0) break;
    size += got;
  }
  content.Truncate(size);
  return content;
}

}  // namespace

absl::Status ReadInParallel(const File& file, uint64_t offset,
                            std::span<char> out, ThreadPool& pool) {
  constexpr size_t kPiece = size_t{2} << 20;
  std::vector<absl::Status> statuses((out.size() + kPiece - 1) / kPiece);
  pool.ForEach(statuses.size(), [&](size_t piece) {
    const size_t at = piece * kPiece;
    statuses[piece] = file.ReadAt(
        offset + at, out.subspan(at, std::min(kPiece, out.size() - at)));
  });
  for (const absl::Status& status : statuses) BIJOU_RETURN_IF_ERROR(status);
  return absl::OkStatus();
}

absl::StatusOr<LargeArray<char>> ReadFile(const std::string& path,
                                          ThreadPool& pool) {
  BIJOU_ASSIGN_OR_RETURN(File file, File::Open(path));
  if (file.size() == 0) return ReadStream(file);

  LargeArray<char> content(file.size());
  BIJOU_RETURN_IF_ERROR(ReadInParallel(file, 0, content.span(), pool));
  return content;
}

absl::Status CommitAll(std::span<StagedFile> files) {
  for (StagedFile& file : files) BIJOU_RETURN_IF_ERROR(file.Prepare());
  for (StagedFile& file : files) BIJOU_RETURN_IF_ERROR(file.Commit());
  return absl::OkStatus();
}

absl::Status WriteFiles(std::span<const OutputFile> files,
                        std::vector<StagedFile> staged) {
  const DeferredInterrupts until_all_are_settled;
  // These are cleaned up before a deferred interrupt can end the process.
  std::vector<StagedFile> all = std::move(staged);
  for (const OutputFile& file : files) {
    BIJOU_ASSIGN_OR_RETURN(StagedFile written,
                           StagedFile::Write(file.path, file.content));
    all.push_back(std::move(written));
  }
  return CommitAll(all);
}

}  // namespace bijou::compiler
