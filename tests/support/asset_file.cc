#include "tests/support/asset_file.h"

#include <algorithm>
#include <functional>
#include <sstream>
#include <vector>

#include "absl/functional/function_ref.h"
#include "compiler/asset/reader/asset_reader.h"
#include "compiler/asset/reader/pack_file.h"
#include "compiler/base/status.h"
#include "compiler/inspect/entries.h"
#include "compiler/inspect/query.h"
#include "compiler/inspect/reports.h"
#include "compiler/model/schema/schema_text.h"

namespace bijou::test {
namespace {

using compiler::AssetReader;
using compiler::FileError;
using compiler::PackFile;

constexpr char kPath[] = "the asset";

absl::StatusOr<AssetReader> Open(const std::string& bytes) {
  BIJOU_ASSIGN_OR_RETURN(AssetReader asset, AssetReader::Open(bytes, kPath));
  if (asset.file_size() != bytes.size()) {
    return FileError(kPath, "the file has another size than it states");
  }
  if (asset.is_table() && !asset.schema()) {
    return FileError(kPath, "the schema was stripped");
  }
  return asset;
}

PackFile PackOf(const AssetReader& asset, const std::string& bytes) {
  return {*asset.pack(), kPath, [&bytes](uint64_t offset, std::span<char> out) {
            bytes.copy(out.data(), out.size(), offset);
            return absl::OkStatus();
          }};
}

// Opens the asset, and returns what `print` writes of it.
std::string Printed(
    const std::string& bytes,
    absl::FunctionRef<absl::Status(const AssetReader&, std::ostream&)> print) {
  const absl::StatusOr<AssetReader> asset = Open(bytes);
  std::ostringstream out;
  const absl::Status status = asset.ok() ? print(*asset, out) : asset.status();
  EXPECT_TRUE(status.ok()) << status;
  return out.str();
}

// Each line of a dump is {"key": KEY, "value": VALUE}.
constexpr std::string_view kBeforeKey = "{\"key\": ";
constexpr std::string_view kBeforeValue = ", \"value\": ";

Texts Dumped(const std::string& bytes) {
  return LinesOf(Printed(bytes, [&](const AssetReader& asset,
                                    std::ostream& out) {
    BIJOU_RETURN_IF_ERROR(NeedKeys(asset, kPath));
    return asset.pack() ? PackOf(asset, bytes).Dump(out) : Dump(asset, {}, out);
  }));
}

}  // namespace

Texts AssetFile::Keys() const {
  Texts lines = Dumped(bytes_);
  for (std::string& line : lines) {
    line.erase(line.find(kBeforeValue)).erase(0, kBeforeKey.size());
  }
  return lines;
}

Texts AssetFile::Values() const {
  Texts lines = Dumped(bytes_);
  for (std::string& line : lines) {
    line.erase(0, line.find(kBeforeValue) + kBeforeValue.size()).pop_back();
  }
  return lines;
}

Texts AssetFile::Answers(const Texts& keys) const { return Answers(keys, {}); }

Texts AssetFile::Answers(const Texts& keys,
                         const compiler::QueryOptions& options) const {
  return LinesOf(
      Printed(bytes_, [&](const AssetReader& asset, std::ostream& out) {
        if (asset.pack()) return FileError(kPath, "a pack has no answers");
        BIJOU_ASSIGN_OR_RETURN(const compiler::Query query,
                               compiler::Query::Create(asset, options));
        for (const std::string& key : keys) {
          std::string answer;
          const bool is_found = query.Answer(key, answer);
          EXPECT_EQ(is_found, answer != "null") << key;
          out << answer << '\n';
        }
        return absl::OkStatus();
      }));
}

size_t AssetFile::CountDistinctAnswers(const Texts& keys) const {
  Texts answers = Answers(keys);
  EXPECT_EQ(std::count(answers.begin(), answers.end(), "null"), 0);
  std::sort(answers.begin(), answers.end());
  return std::unique(answers.begin(), answers.end()) - answers.begin();
}

Texts AssetFile::ChangesTo(const AssetFile& newer) const {
  size_t count = 0;
  Texts changes = LinesOf(
      Printed(bytes_, [&](const AssetReader& before, std::ostream& out) {
        BIJOU_ASSIGN_OR_RETURN(const AssetReader after, Open(newer.bytes_));
        BIJOU_ASSIGN_OR_RETURN(
            count,
            before.pack() && after.pack()
                ? PackOf(before, bytes_).Diff(PackOf(after, newer.bytes_), out)
                : Diff(before, after, kPath, out));
        return absl::OkStatus();
      }));
  EXPECT_EQ(count, changes.size());
  return changes;
}

std::string AssetFile::Property(std::string_view name) const {
  return Printed(bytes_, [&](const AssetReader& asset, std::ostream& out) {
    for (const std::string& line : LinesOf(Summary(asset))) {
      if (!line.starts_with(compiler::Cat(name, " "))) continue;
      out << line.substr(line.find_first_not_of(' ', name.size()));
      return absl::OkStatus();
    }
    return FileError(kPath, "there is no property ", name);
  });
}

std::string AssetFile::Schema() const {
  return Printed(bytes_, [](const AssetReader& asset, std::ostream& out) {
    if (!asset.schema()) return FileError(kPath, "only a table has a schema");
    out << PrintSchema(*asset.schema());
    return absl::OkStatus();
  });
}

testing::AssertionResult AssetFile::IsSound() const {
  const absl::StatusOr<AssetReader> asset = Open(bytes_);
  const absl::Status status = !asset.ok()     ? asset.status()
                              : asset->pack() ? PackOf(*asset, bytes_).Check()
                                              : asset->CheckKeys(kPath);
  return testing::AssertionResult(status.ok()) << status;
}

void PrintTo(const AssetFile& asset, std::ostream* out) {
  *out << asset.bytes().size() << " bytes with the hash "
       << std::hash<std::string>()(asset.bytes());
}

}  // namespace bijou::test
