#include "compiler/source/folder/folder_objects.h"

#include <algorithm>

#include "compiler/base/files.h"
#include "compiler/base/paths.h"
#include "compiler/base/status.h"
#include "compiler/base/warnings.h"
#include "compiler/source/common/text_file.h"
#include "compiler/source/folder/odd_names.h"

namespace bijou::compiler {

FolderObjects::FolderObjects(const std::vector<std::string>& outputs,
                             Diagnostics& diagnostics)
    : diagnostics_(diagnostics) {
  for (const std::string& path : outputs) {
    if (const absl::StatusOr<FileFacts> facts = FileFacts::Of(path);
        facts.ok()) {
      outputs_.push_back(*facts);
    }
  }
}

void FolderObjects::AddSource(const std::string& path, size_t layer) {
  const absl::StatusOr<FileFacts> facts = FileFacts::Of(path);
  AddNamed(facts.ok() && facts->type == FileFacts::kFolder
               ? ""
               : std::string(FileNameOf(path)),
           path, layer);
}

void FolderObjects::AddManifest(const std::string& path, size_t layer,
                                ThreadPool& pool) {
  const absl::StatusOr<LargeArray<char>> content = ReadFile(path, pool);
  if (!content.ok()) return diagnostics_.Add(content.status());
  uint64_t number = 0;
  for (std::string_view line : Split(AsText(*content), '\n')) {
    ++number;
    if (line.ends_with('\r')) line.remove_suffix(1);
    if (const std::vector<std::string_view> cells = Split(line, '\t');
        cells.size() == 2) {
      AddNamed(std::string(cells[0]), std::string(cells[1]), layer);
    } else if (!line.empty()) {
      diagnostics_.Error(
          {path, number},
          "a line of a manifest must be a name, a tab and a path");
    }
  }
}

bool FolderObjects::IsExcluded(std::string_view name, bool is_folder) const {
  return !name.empty() && std::any_of(excluded_.begin(), excluded_.end(),
                                      [&](const NamePattern& pattern) {
                                        return pattern.Matches(name, is_folder);
                                      });
}

void FolderObjects::AddNamed(const std::string& name, const std::string& path,
                             size_t layer) {
  for (size_t end = name.find('/'); end != name.npos;
       end = name.find('/', end + 1)) {
    if (IsExcluded(name.substr(0, end), /*is_folder=*/true)) return;
  }
  const size_t before = count();
  Add(name, path, layer);
  if (count() == before) return;
  for (const std::string_view part : Split(name, '/')) WarnIfOdd(part, path);
}

void FolderObjects::WarnIfOdd(std::string_view part, const std::string& path) {
  if (const std::optional<std::string> pattern = PatternOfLeftover(part)) {
    diagnostics_.Warning({Warn::kHiddenFile, *pattern}, {path}, Quoted(part),
                         " is packed, though a system or a tool may have left "
                         "it behind; leave it out with --exclude '",
                         *pattern, "'");
  } else if (IsDecomposed(part)) {
    diagnostics_.Warning({Warn::kUnicodeForm, ""}, {path}, "the name ",
                         Quoted(part),
                         " has decomposed characters, so a lookup of the name "
                         "as it is typed misses; rename it in the composed "
                         "form (NFC), or name it so in a --manifest");
  }
}

void FolderObjects::Add(const std::string& name, const std::string& path,
                        size_t layer) {
  const absl::StatusOr<FileFacts> facts = FileFacts::Of(path);
  // An editor's lock may be a link that leads nowhere.
  if (IsExcluded(name, facts.ok() && facts->type == FileFacts::kFolder)) return;
  if (!facts.ok()) return diagnostics_.Add(facts.status());
  const auto is_among = [&](const std::vector<FileFacts>& files) {
    return std::any_of(files.begin(), files.end(), [&](const FileFacts& other) {
      return facts->IsSameFileAs(other);
    });
  };
  if (facts->type == FileFacts::kRegular) {
    if (!is_among(outputs_)) files_.push_back({name, path, *facts, layer});
    return;
  }
  if (facts->type != FileFacts::kFolder) {
    return diagnostics_.Error(
        {path},
        "a pack takes only files and folders, not a device, pipe or socket");
  }
  if (is_among(open_folders_)) {
    return diagnostics_.Error(
        {path}, "this link leads back to a folder that holds it; remove it");
  }
  const absl::StatusOr<std::vector<std::string>> children = ListFolder(path);
  if (!children.ok()) return diagnostics_.Add(children.status());
  folders_.push_back(path);
  open_folders_.push_back(*facts);
  for (const std::string& child : *children) {
    const std::string child_path = JoinPath(path, child);
    const size_t before = count();
    Add(name.empty() ? child : Cat(name, "/", child), child_path, layer);
    if (count() != before) WarnIfOdd(child, child_path);
  }
  open_folders_.pop_back();
}

absl::Status FolderObjects::Read(size_t i, uint64_t offset,
                                 std::span<char> out) const {
  const FoundFile& file = files_[i];
  const auto check_unchanged = [&] {
    const absl::StatusOr<FileFacts> now = FileFacts::Of(file.path);
    return now.ok() && *now == file.facts
               ? absl::OkStatus()
               : FileError(file.path,
                           "the file changed while the pack was built; build "
                           "it again");
  };
  // Also before, since opening what has become a pipe would wait for ever.
  BIJOU_RETURN_IF_ERROR(check_unchanged());
  BIJOU_ASSIGN_OR_RETURN(const File input, File::Open(file.path));
  const absl::Status status = input.ReadAt(offset, out);
  BIJOU_RETURN_IF_ERROR(check_unchanged());
  BIJOU_RETURN_IF_ERROR(status);
  return offset == 0 ? CheckIsFetched(file.path, {out.data(), out.size()})
                     : absl::OkStatus();
}

}  // namespace bijou::compiler
