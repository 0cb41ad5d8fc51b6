#include "compiler/cli/commands.h"

#include <algorithm>
#include <iostream>
#include <optional>
#include <utility>

#include "absl/functional/function_ref.h"
#include "compiler/asset/reader/asset_reader.h"
#include "compiler/asset/reader/pack_file.h"
#include "compiler/base/files.h"
#include "compiler/base/os/file.h"
#include "compiler/base/status.h"
#include "compiler/cli/progress_line.h"
#include "compiler/index/opencl/opencl_device.h"
#include "compiler/inspect/entries.h"
#include "compiler/inspect/reports.h"
#include "compiler/model/schema/schema_text.h"
#include "compiler/tune/reports.h"

namespace bijou::compiler {
namespace {

int Report(const absl::Status& status) {
  if (status.ok()) return kExitSuccess;
  std::cerr << status.message() << '\n';
  return absl::IsInvalidArgument(status) ? kExitUsage : kExitFailure;
}

// Runs the compiler, and then reports its warnings and how it ended.
int WithDiagnostics(
    absl::FunctionRef<absl::Status(Diagnostics&, ProgressLine&)> run) {
  Diagnostics diagnostics;
  ProgressLine progress;
  const absl::Status status = run(diagnostics, progress);
  progress.Clear();
  if (const std::string warnings = diagnostics.warnings(); !warnings.empty()) {
    std::cerr << warnings << '\n';
  }
  return Report(status);
}

absl::Status FlushOutput() {
  if (std::cout.flush()) return absl::OkStatus();
  return FileError("bijou", "cannot write to standard output");
}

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
  ThreadPool pool(0);
  return ReadFile(path, pool);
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
  if (!asset.table() || asset.schema()) return absl::OkStatus();
  return FileError(path,
                   "the schema was stripped, so the rows cannot be shown; "
                   "compile without --strip-schema");
}

absl::Status NeedEntries(const AssetReader& asset, const std::string& path) {
  if (!asset.index()) return NeedSchemaOfRows(asset, path);
  return FileError(path, "an index stores no keys to list; use `bijou query`");
}

}  // namespace

int RunCompile(const CompileOptions& options, const OutputOptions& outputs) {
  return WithDiagnostics([&](Diagnostics& diagnostics, ProgressLine& progress) {
    return CompileToFiles(options, outputs, diagnostics, progress.Listener());
  });
}

int RunPartition(const CompileOptions& options, const std::string& prefix) {
  return WithDiagnostics([&](Diagnostics& diagnostics, ProgressLine&) {
    return PartitionToFiles(options, prefix, diagnostics);
  });
}

int RunShard(const CompileOptions& options, const std::string& output) {
  return WithDiagnostics([&](Diagnostics& diagnostics, ProgressLine& progress) {
    return BuildShardToFile(options, output, diagnostics, progress.Listener());
  });
}

int RunTune(const CompileOptions& sources, const TuneOptions& options,
            const TuneOutputs& outputs) {
  return WithDiagnostics(
      [&](Diagnostics& diagnostics, ProgressLine& progress) -> absl::Status {
        const bool is_html = outputs.plot.ends_with(".html");
        if (!is_html && !outputs.plot.ends_with(".svg")) {
          return UsageError("--plot must name a .svg or .html file, not ",
                            Quoted(outputs.plot));
        }
        for (const std::string& source : sources.sources) {
          if (IsSameFile(outputs.plot, source)) {
            return UsageError("the plot would overwrite ", source);
          }
        }
        BIJOU_RETURN_IF_ERROR(CheckWritable(outputs.plot));
        BIJOU_ASSIGN_OR_RETURN(
            const Tuning tuning,
            Tune(sources, options, diagnostics, progress.Listener()));
        progress.Clear();
        std::cout << (outputs.json ? TuningJson(tuning) : TuningTable(tuning));
        const std::string plot =
            (is_html ? TuningHtml : TuningSvg)(tuning, sources.sources[0]);
        BIJOU_RETURN_IF_ERROR(WriteFiles({{{outputs.plot, plot}}}));
        if (!outputs.json) {
          std::cout << "The plot is in " << outputs.plot << ".\n";
        }
        return FlushOutput();
      });
}

int RunQuery(const std::string& path, const std::vector<std::string>& keys,
             const QueryOptions& options) {
  bool all_found = true;
  const int status = WithAsset(
      path,
      [&](const AssetReader& asset, const PackFile* pack) -> absl::Status {
        BIJOU_RETURN_IF_ERROR(NeedSchemaOfRows(asset, path));
        BIJOU_ASSIGN_OR_RETURN(const Query answers,
                               Query::Create(asset, options));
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

int RunDump(const std::string& path, const DumpOptions& options) {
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

int RunExtract(const std::string& path, const std::string& name) {
  return WithAsset(path, [&](const AssetReader& asset, const PackFile* pack) {
    if (pack == nullptr) {
      return FileError(path,
                       "only a pack has objects, and this asset's kind is ",
                       asset.kind());
    }
    return pack->Extract(name, std::cout);
  });
}

int RunDiff(const std::string& before, const std::string& after,
            bool fails_if_different) {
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
  return fails_if_different && changes != 0 ? kExitFailure : status;
}

int RunInspect(const std::string& path, InspectForm form) {
  return WithAsset(path, [&](const AssetReader& asset, const PackFile*) {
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

int RunDevices() {
  std::cout << DescribeDevices();
  return Report(FlushOutput());
}

int RunVerify(const std::string& path) {
  return WithAsset(
      path,
      [&](const AssetReader& asset, const PackFile* pack) -> absl::Status {
        BIJOU_RETURN_IF_ERROR(pack != nullptr ? pack->Check()
                                              : asset.CheckKeys(path));
        std::cout << path << ": ok\n";
        return absl::OkStatus();
      });
}

}  // namespace bijou::compiler
