#include "compiler/cli/read_commands.h"

#include <algorithm>
#include <iostream>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/functional/function_ref.h"
#include "compiler/asset/reader/asset_reader.h"
#include "compiler/asset/reader/pack_file.h"
#include "compiler/base/exceptions.h"
#include "compiler/base/files.h"
#include "compiler/base/os/file.h"
#include "compiler/base/status.h"
#include "compiler/cli/commands.h"
#include "compiler/cli/report.h"
#include "compiler/inspect/entries.h"
#include "compiler/inspect/query.h"
#include "compiler/inspect/reports.h"
#include "compiler/model/schema/schema_text.h"

namespace bijou::compiler {
namespace {

// As in a key list, a byte-order mark and a CR before the LF are left out.
absl::Status ForEachInputLine(
    absl::FunctionRef<absl::Status(std::string_view)> use) {
  constexpr std::string_view kByteOrderMark = "\xef\xbb\xbf";
  bool is_first = true;
  for (std::string line; std::cout && std::getline(std::cin, line);) {
    if (std::exchange(is_first, false) && line.starts_with(kByteOrderMark)) {
      line.erase(0, kByteOrderMark.size());
    }
    if (line.ends_with('\r')) line.pop_back();
    BIJOU_RETURN_IF_ERROR(use(line));
    // Someone may be waiting for the answer before they ask again.
    if (std::cin.rdbuf()->in_avail() <= 0) std::cout.flush();
  }
  return std::cin.bad() ? FileError("bijou", "cannot read standard input")
                        : absl::OkStatus();
}

// `pack` is null for the other kinds.
using AssetUse =
    absl::FunctionRef<absl::Status(const AssetReader&, const PackFile* pack)>;

// Of a pack, this reads the head alone. A pipe can only be read whole.
absl::StatusOr<LargeArray<char>> ReadHead(const std::string& path,
                                          const std::optional<File>& file) {
  if (file) {
    LargeArray<char> start(std::min(file->size(), Pack::kProbeSize));
    BIJOU_RETURN_IF_ERROR(file->ReadAt(0, start.span()));
    const Result<size_t> size = Pack::HeadSize(start);
    if (size.ok() && *size < file->size()) {
      LargeArray<char> head(*size);
      BIJOU_RETURN_IF_ERROR(file->ReadAt(0, head.span()));
      return head;
    }
  }
  const auto read_with = [&](size_t threads) {
    ThreadPool pool(threads);
    return ReadFile(path, pool);
  };
  auto bytes = CatchExceptions([&] { return read_with(0); });
  // These commands have no --threads, so they do without if none can start.
  if (file && absl::IsResourceExhausted(bytes.status())) return read_with(1);
  return bytes;
}

absl::Status UseAsset(const std::string& path, AssetUse use) {
  std::optional<File> file;
  if (const auto facts = FileFacts::Of(path);
      facts.ok() && facts->type == FileFacts::kRegular) {
    BIJOU_ASSIGN_OR_RETURN(File opened, File::Open(path));
    file.emplace(std::move(opened));
  }
  BIJOU_ASSIGN_OR_RETURN(const LargeArray<char> bytes, ReadHead(path, file));
  BIJOU_ASSIGN_OR_RETURN(const AssetReader asset,
                         AssetReader::Open(bytes, path));
  const uint64_t size = file ? file->size() : bytes.size();
  if (size < asset.file_size()) {
    return FileError(path, StatusMessage(Status::kTruncated));
  }
  if (size > asset.file_size()) {
    return FileError(path, "the file has ",
                     Counted(size - asset.file_size(), "byte"),
                     " after the end of the asset");
  }
  const PackFile pack(asset.pack().value_or(Pack()), path,
                      [&](uint64_t offset, std::span<char> out) {
                        if (file) return file->ReadAt(offset, out);
                        std::copy_n(&bytes[offset], out.size(), out.begin());
                        return absl::OkStatus();
                      });
  BIJOU_RETURN_IF_ERROR(use(asset, asset.pack() ? &pack : nullptr));
  return FlushOutput();
}

// Opens the asset for `use`, and reports whatever fails.
int WithAsset(const std::string& path, AssetUse use) {
  return Report(UseAsset(path, use));
}

absl::Status NeedSchemaOfRows(const AssetReader& asset,
                              const std::string& path) {
  if (!asset.is_table() || asset.schema()) return absl::OkStatus();
  return FileError(path,
                   "the schema was stripped, so the rows cannot be shown; "
                   "compile without --strip-schema");
}

absl::Status NeedEntries(const AssetReader& asset, const std::string& path) {
  BIJOU_RETURN_IF_ERROR(NeedKeys(asset, path));
  return NeedSchemaOfRows(asset, path);
}

}  // namespace

int RunQuery(const Arguments& arguments) {
  const std::string& path = arguments.asset;
  const std::vector<std::string>& keys = arguments.keys;
  bool all_found = true;
  const int status = WithAsset(
      path,
      [&](const AssetReader& asset, const PackFile* pack) -> absl::Status {
        BIJOU_RETURN_IF_ERROR(NeedSchemaOfRows(asset, path));
        BIJOU_ASSIGN_OR_RETURN(const Query answers,
                               Query::Create(asset, arguments.query));
        std::string answer;
        const auto query = [&](std::string_view key) -> absl::Status {
          answer.clear();
          if (pack == nullptr) {
            all_found &= answers.Answer(key, answer);
          } else {
            BIJOU_ASSIGN_OR_RETURN(const std::optional<std::string> found,
                                   pack->Describe(key));
            all_found &= found.has_value();
            answer = found.value_or("null");
          }
          std::cout << answer << '\n';
          return absl::OkStatus();
        };
        for (const std::string& key : keys) BIJOU_RETURN_IF_ERROR(query(key));
        return keys.empty() ? ForEachInputLine(query) : absl::OkStatus();
      });
  return status == kExitSuccess && !all_found ? kExitFailure : status;
}

int RunDump(const Arguments& arguments) {
  const std::string& path = arguments.asset;
  const DumpOptions& options = arguments.dump;
  return WithAsset(path, [&](const AssetReader& asset, const PackFile* pack) {
    BIJOU_RETURN_IF_ERROR(NeedEntries(asset, path));
    if (options.culture && !asset.strings()) {
      return UsageError("--culture is for strings");
    }
    if (pack == nullptr) return Dump(asset, options, std::cout);
    return options.has_bounds()
               ? UsageError("--from, --to and --prefix are not for a pack")
               : pack->Dump(std::cout);
  });
}

int RunExtract(const Arguments& arguments) {
  if (arguments.keys.size() != 1) {
    return Report(UsageError("extract takes a pack and one name"));
  }
  const std::string& path = arguments.asset;
  return WithAsset(path, [&](const AssetReader& asset, const PackFile* pack) {
    if (pack == nullptr) {
      return FileError(path,
                       "only a pack has objects, and this asset's kind is ",
                       asset.kind());
    }
    return pack->Extract(arguments.keys[0], std::cout);
  });
}

int RunDiff(const Arguments& arguments) {
  const std::string& before = arguments.asset;
  const std::string& after = arguments.newer_asset;
  size_t changes = 0;
  const int status = WithAsset(
      before, [&](const AssetReader& old_asset, const PackFile* old_pack) {
        BIJOU_RETURN_IF_ERROR(NeedEntries(old_asset, before));
        return UseAsset(
            after,
            [&](const AssetReader& new_asset,
                const PackFile* new_pack) -> absl::Status {
              BIJOU_RETURN_IF_ERROR(NeedEntries(new_asset, after));
              BIJOU_ASSIGN_OR_RETURN(
                  changes, old_pack != nullptr && new_pack != nullptr
                               ? old_pack->Diff(*new_pack, std::cout)
                               : Diff(old_asset, new_asset, after, std::cout));
              return absl::OkStatus();
            });
      });
  return arguments.fails_if_different && changes != 0 ? kExitFailure : status;
}

int RunInspect(const Arguments& arguments) {
  const std::string& path = arguments.asset;
  return WithAsset(path, [&](const AssetReader& asset, const PackFile*) {
    if (!arguments.prints_schema) {
      std::cout << (arguments.prints_json ? SummaryJson(asset)
                                          : Summary(asset));
    } else if (asset.schema()) {
      PrintLines(PrintSchema(*asset.schema()), std::cout);
    } else {
      BIJOU_RETURN_IF_ERROR(NeedSchemaOfRows(asset, path));
      return FileError(path, "only a table has a schema");
    }
    return absl::OkStatus();
  });
}

int RunVerify(const Arguments& arguments) {
  const std::string& path = arguments.asset;
  return WithAsset(
      path,
      [&](const AssetReader& asset, const PackFile* pack) -> absl::Status {
        BIJOU_RETURN_IF_ERROR(pack != nullptr ? pack->Check()
                                              : asset.CheckKeys(path));
        std::cout << Printable(path) << ": ok\n";
        return absl::OkStatus();
      });
}

}  // namespace bijou::compiler
