#include "tests/support/test_folder.h"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <random>

namespace bijou::test {
namespace {

namespace fs = std::filesystem;

// The first call comes before any test has left the root.
const fs::path& RepositoryRoot() {
  static const fs::path root = fs::current_path();
  return root;
}

}  // namespace

InEmptyFolder::InEmptyFolder() {
  const fs::path parent = RepositoryRoot() / testing::TempDir();
  do {
    folder_ = (parent / std::to_string(std::random_device()())).string();
  } while (!fs::create_directory(folder_));
  fs::current_path(folder_);
}

InEmptyFolder::~InEmptyFolder() {
  std::error_code error;
  fs::current_path(RepositoryRoot(), error);
  if (!error) fs::remove_all(folder_, error);
  EXPECT_FALSE(error) << "cannot remove " << folder_ << ": " << error.message();
}

std::string RepositoryFile(std::string_view path) {
  return (RepositoryRoot() / path).generic_string();
}

void Write(const std::string& path, std::string_view bytes) {
  fs::create_directories(fs::absolute(path).parent_path());
  std::ofstream file(path, std::ios::binary);
  EXPECT_TRUE(file << bytes << std::flush) << "cannot write " << path;
}

std::string Read(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  std::string bytes(file ? fs::file_size(path) : 0, '\0');
  EXPECT_TRUE(file.read(bytes.data(), std::ssize(bytes)))
      << "cannot read " << path;
  return bytes;
}

void MakeFolder(const std::string& path) { fs::create_directories(path); }

bool Exists(const std::string& path) { return fs::exists(path); }

Texts NamesIn(const std::string& folder) {
  Texts names;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    names.push_back(entry.path().filename().string());
  }
  std::sort(names.begin(), names.end());
  return names;
}

}  // namespace bijou::test
