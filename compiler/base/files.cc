#include "compiler/base/files.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "compiler/base/os.h"
#include "compiler/base/status.h"

namespace bijou::compiler {
namespace {

absl::StatusOr<LargeArray<char>> ReadStream(InputFile& file) {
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

absl::StatusOr<LargeArray<char>> ReadFile(const std::string& path,
                                          ThreadPool& pool) {
  BIJOU_ASSIGN_OR_RETURN(InputFile file, InputFile::Open(path));
  if (file.size() == 0) return ReadStream(file);

  constexpr size_t kPiece = size_t{4} << 20;
  LargeArray<char> content(file.size());
  std::vector<absl::Status> statuses((file.size() + kPiece - 1) / kPiece);
  pool.ForEach(statuses.size(), [&](size_t piece) {
    const size_t offset = piece * kPiece;
    const size_t size = std::min(kPiece, file.size() - offset);
    statuses[piece] = file.ReadAt(offset, content.span().subspan(offset, size));
  });
  for (const absl::Status& status : statuses) BIJOU_RETURN_IF_ERROR(status);
  return content;
}

absl::Status WriteFiles(std::span<const OutputFile> files) {
  const DeferredInterrupts until_all_are_settled;
  std::vector<StagedFile> staged;
  for (const OutputFile& file : files) {
    BIJOU_ASSIGN_OR_RETURN(StagedFile written,
                           StagedFile::Write(file.path, file.content));
    staged.push_back(std::move(written));
  }
  for (StagedFile& file : staged) BIJOU_RETURN_IF_ERROR(file.Commit());
  return absl::OkStatus();
}

}  // namespace bijou::compiler
