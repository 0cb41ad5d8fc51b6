#include "compiler/cli/commands.h"

#include <iostream>

#include "absl/functional/function_ref.h"
#include "compiler/base/files.h"
#include "compiler/base/status.h"
#include "compiler/inspect/asset_reader.h"
#include "compiler/inspect/reports.h"
#include "compiler/model/schema_text.h"

namespace bijou::compiler {
namespace {

int Report(const absl::Status& status) {
  if (status.ok()) return kExitSuccess;
  std::cerr << status.message() << '\n';
  return absl::IsInvalidArgument(status) ? kExitUsage : kExitFailure;
}

// Opens the asset for `use`, and reports whatever fails.
int WithAsset(const std::string& path,
              absl::FunctionRef<absl::Status(const AssetReader&)> use) {
  return Report([&]() -> absl::Status {
    ThreadPool pool(0);
    BIJOU_ASSIGN_OR_RETURN(const LargeArray<char> file, ReadFile(path, pool));
    BIJOU_ASSIGN_OR_RETURN(const AssetReader asset,
                           AssetReader::Open(file, path));
    if (const size_t extra = file.size() - asset.bytes().size(); extra != 0) {
      return FileError(path, "the file has ", Counted(extra, "byte"),
                       " after the end of the asset");
    }
    BIJOU_RETURN_IF_ERROR(use(asset));
    if (std::cout.flush()) return absl::OkStatus();
    return FileError("bijou", "cannot write to standard output");
  }());
}

absl::Status NeedSchemaOfRows(const AssetReader& asset,
                              const std::string& path) {
  if (!asset.table() || asset.schema()) return absl::OkStatus();
  return FileError(path,
                   "the schema was stripped, so the rows cannot be shown; "
                   "compile without --strip-schema");
}

}  // namespace

int RunCompile(const CompileOptions& options, const OutputOptions& outputs) {
  Diagnostics diagnostics;
  const absl::Status status = CompileToFiles(options, outputs, diagnostics);
  if (const std::string warnings = diagnostics.warnings(); !warnings.empty()) {
    std::cerr << warnings << '\n';
  }
  return Report(status);
}

int RunQuery(const std::string& path, const std::vector<std::string>& keys) {
  bool all_found = true;
  const int status = WithAsset(path, [&](const AssetReader& asset) {
    BIJOU_RETURN_IF_ERROR(NeedSchemaOfRows(asset, path));
    std::string answer;
    const auto query = [&](std::string_view key) {
      answer.clear();
      all_found &= asset.AppendValue(key, answer);
      std::cout << answer << '\n';
    };
    for (const std::string& key : keys) query(key);
    for (std::string line;
         keys.empty() && std::cout && std::getline(std::cin, line);) {
      if (line.ends_with('\r')) line.pop_back();
      query(line);
      // Someone may be waiting for the answer before they ask again.
      if (std::cin.rdbuf()->in_avail() <= 0) std::cout.flush();
    }
    return absl::OkStatus();
  });
  return status == kExitSuccess && !all_found ? kExitFailure : status;
}

int RunDump(const std::string& path) {
  return WithAsset(path, [&](const AssetReader& asset) {
    BIJOU_RETURN_IF_ERROR(NeedSchemaOfRows(asset, path));
    if (asset.index()) {
      return FileError(path,
                       "an index stores no keys to list; use `bijou query`");
    }
    Dump(asset, std::cout);
    return absl::OkStatus();
  });
}

int RunInspect(const std::string& path, InspectForm form) {
  return WithAsset(path, [&](const AssetReader& asset) {
    if (form != InspectForm::kSchema) {
      std::cout << (form == InspectForm::kJson ? SummaryJson(asset)
                                               : Summary(asset));
    } else if (asset.schema()) {
      std::cout << PrintSchema(*asset.schema());
    } else {
      BIJOU_RETURN_IF_ERROR(NeedSchemaOfRows(asset, path));
      return FileError(path, "only a table has a schema");
    }
    return absl::OkStatus();
  });
}

int RunVerify(const std::string& path) {
  return WithAsset(path, [&](const AssetReader& asset) -> absl::Status {
    BIJOU_RETURN_IF_ERROR(asset.CheckKeys(path));
    std::cout << path << ": ok\n";
    return absl::OkStatus();
  });
}

}  // namespace bijou::compiler
