#include "compiler/model/schema/include_files.h"

#include <mutex>
#include <string>

#include "compiler/base/files.h"
#include "compiler/base/paths.h"
#include "flatbuffers/util.h"

namespace bijou::compiler {
namespace {

thread_local int scopes = 0;
flatbuffers::FileExistsFunction usual_exists = nullptr;
flatbuffers::LoadFileFunction usual_load = nullptr;

bool IncludeExists(const char* path) {
  return scopes == 0 ? usual_exists(path) : FileFacts::Of(path).ok();
}

bool LoadInclude(const char* path, bool is_binary, std::string* out) {
  if (scopes == 0) return usual_load(path, is_binary, out);
  ThreadPool pool(1);
  const absl::StatusOr<LargeArray<char>> bytes = ReadFile(path, pool);
  if (bytes.ok()) *out = AsText(*bytes);
  return bytes.ok();
}

}  // namespace

ScopedUtf8Includes::ScopedUtf8Includes() {
  ++scopes;
  if (kNativePaths != PathStyle::kWindows) return;
  static std::once_flag installed;
  std::call_once(installed, [] {
    usual_exists = flatbuffers::SetFileExistsFunction(IncludeExists);
    usual_load = flatbuffers::SetLoadFileFunction(LoadInclude);
  });
}

ScopedUtf8Includes::~ScopedUtf8Includes() { --scopes; }

}  // namespace bijou::compiler
