// The files of some folders, as the objects of a pack.

#ifndef BIJOU_COMPILER_SOURCE_FOLDER_FOLDER_OBJECTS_H_
#define BIJOU_COMPILER_SOURCE_FOLDER_FOLDER_OBJECTS_H_

#include <cstddef>
#include <string>
#include <vector>

#include "compiler/base/diagnostics.h"
#include "compiler/base/os/file.h"
#include "compiler/model/pack_objects.h"
#include "compiler/source/folder/name_pattern.h"

namespace bijou::compiler {

// Follows links. Reports each file that cannot be packed, and warns of odd
// names.
class FolderObjects : public PackObjects {
 public:
  // `outputs` are left out, in case they lie in a folder.
  FolderObjects(const std::vector<std::string>& outputs,
                Diagnostics& diagnostics);

  // Leaves out what matches from all that is added later.
  void Exclude(std::string_view pattern) { excluded_.emplace_back(pattern); }

  // A folder's files are named by their paths in it, and a file by its own
  // name.
  void AddSource(const std::string& path, size_t layer);

  // Each line has a name, a tab, and the path of a file or a folder.
  void AddManifest(const std::string& path, size_t layer, ThreadPool& pool);

  // The paths of all that were listed.
  const std::vector<std::string>& folders() const { return folders_; }

  size_t count() const override { return files_.size(); }
  Entry At(size_t i) const override {
    return {files_[i].name, files_[i].facts.size, files_[i].path,
            files_[i].layer};
  }
  absl::Status Read(size_t i, uint64_t offset,
                    std::span<char> out) const override;

 private:
  struct FoundFile {
    std::string name;
    std::string path;
    FileFacts facts;
    size_t layer;
  };

  bool IsExcluded(std::string_view name, bool is_folder) const;

  // Adds what a user named. In a manifest, `name` may have folders of its own.
  void AddNamed(const std::string& name, const std::string& path, size_t layer);

  // `part` is the name of the file at `path`, or of a folder above it.
  void WarnIfOdd(std::string_view part, const std::string& path);

  // The system's limit on paths bounds the recursion.
  void Add(const std::string& name, const std::string& path, size_t layer);

  Diagnostics& diagnostics_;
  std::vector<NamePattern> excluded_;
  std::vector<FileFacts> outputs_;
  std::vector<FileFacts> open_folders_;
  std::vector<std::string> folders_;
  std::vector<FoundFile> files_;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_FOLDER_FOLDER_OBJECTS_H_
