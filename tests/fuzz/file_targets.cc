// The targets that give the compiler a file.

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <sstream>
#include <string>
#include <vector>

#include "compiler/asset/reader/asset_reader.h"
#include "compiler/compile.h"
#include "compiler/inspect/entries.h"
#include "compiler/model/keys/encoded_keys.h"
#include "compiler/shard/step_generated.h"
#include "tests/fuzz/targets.h"
#include "tests/support/read_everything.h"
#include "tests/support/zip.h"

namespace bijou::test {
namespace {

using compiler::CompileOptions;
using compiler::Kind;

// A path in a folder that lasts as long as the process.
std::string ScratchPath(const char* name) {
  static const struct Folder {
    Folder() { Require(mkdtemp(path.data()) != nullptr); }
    ~Folder() { std::filesystem::remove_all(path); }
    std::string path =
        std::filesystem::temp_directory_path() / "bijou-fuzz-XXXXXX";
  } folder;
  return folder.path + "/" + name;
}

std::string Saved(const char* name, std::string_view bytes) {
  std::string path = ScratchPath(name);
  std::filesystem::remove(path);
  std::ofstream(path, std::ios::binary) << bytes;
  return path;
}

void RequireSuccess(const absl::Status& status) {
  if (!status.ok()) std::cerr << status << '\n';
  Require(status.ok());
}

// Any input may be refused, but never as a fault of Bijou's own.
void RequireNoInternalError(const absl::Status& status) {
  if (absl::IsInternal(status) ||
      (!status.ok() && !absl::StrContains(status.message(), "error"))) {
    RequireSuccess(status);
  }
}

// What compiles must also be read back.
void CompileAndRead(CompileOptions options) {
  options.threads = 1;
  options.max_search_hours = 1e-6;
  compiler::Diagnostics diagnostics;
  const absl::StatusOr<compiler::Asset> asset = Compile(options, diagnostics);
  if (!asset.ok()) return RequireNoInternalError(asset.status());
  const auto reader = compiler::AssetReader::Open(asset->bytes(), "asset");
  RequireSuccess(reader.status());
  if (!reader->stores_keys()) return;
  RequireSuccess(reader->CheckKeys("asset"));
  std::ostringstream out;
  RequireSuccess(compiler::Dump(*reader, {}, out));
}

// Half of the variants leave the sheet as it is.
void AddSheetFlags(const std::string& path, size_t variant,
                   CompileOptions& options) {
  compiler::SourceOptions& source = options.source;
  const bool is_grid = !absl::StrContains(path, ".json");
  if (variant == 1 && is_grid) source.first_row = 3, source.comment = "#";
  if (variant == 3 && is_grid) source.transpose = true;
  if (variant == 5) source.ignored_columns = {"c"}, source.renames = {"b=d"};
  if (variant == 7 && !options.kind) options.list_separator = "|";
}

CompileOptions OptionsFor(const std::string& path, size_t size) {
  CompileOptions options;
  options.sources = {path};
  const size_t variant = size % 8;
  if (variant == 1) {
    options.kind = Kind::kStrings, options.source.unescape = true;
  }
  if (variant == 2) options.index = "lemonhash";
  if (variant == 3) options.decimal = compiler::DecimalMark::kComma;
  if (variant == 4) options.overlays = {path};
  if (variant == 5) options.key = "a,b", options.secondary = {"b"};
  if (variant >= 6) options.duplicates = compiler::DuplicatePolicy::kLast;
  if (variant != 1 && size / 64 % 2 == 1) {
    options.layout = compiler::Layout::kCompact;
  }
  AddSheetFlags(path, size / 8 % 8, options);
  return options;
}

void FuzzSource(const char* name, std::string_view bytes) {
  CompileAndRead(OptionsFor(Saved(name, bytes), bytes.size()));
}

void RepairStepFile(std::string& file) {
  using compiler::EncodedKeys;
  namespace step = compiler::step;
  uint64_t footer[3];
  if (file.size() < sizeof(footer)) return;
  const size_t end = file.size() - sizeof(footer);
  std::memcpy(footer, &file[end], sizeof(footer));
  if (footer[0] > end) return;
  const size_t start = end - footer[0];
  std::vector<uint8_t> contents(&file[start], &file[end]);
  flatbuffers::Verifier verifier(contents.data(), contents.size());
  if (contents.empty() || !step::VerifyContentsBuffer(verifier)) return;
  const auto* blocks = step::GetContents(contents.data())->blocks();
  for (size_t i = 0; blocks != nullptr && i < blocks->size(); ++i) {
    const size_t at =
        start + (blocks->Data() - contents.data()) + i * sizeof(step::Block);
    step::Block block;
    std::memcpy(&block, &file[at], sizeof(block));
    if (block.offset() > start) return;
    block = {block.offset(),
             EncodedKeys::ChecksumOf(file.substr(block.offset(), block.size())),
             block.size(), block.key_count(), block.source()};
    std::memcpy(&file[at], &block, sizeof(block));
  }
  footer[1] = EncodedKeys::ChecksumOf(file.substr(start, footer[0]));
  std::memcpy(&file[end], footer, sizeof(footer));
}

}  // namespace

void FuzzCsv(std::string_view bytes) { FuzzSource("t.csv", bytes); }

void FuzzJson(std::string_view bytes) {
  FuzzSource("t.json", bytes);
  FuzzSource("t.jsonl", bytes);
}

void FuzzPo(std::string_view bytes) {
  CompileOptions options;
  options.sources = {Saved("de.po", bytes)};
  if (bytes.size() % 3 == 0) {
    options.source.dialect = compiler::Dialect::kUnreal;
  }
  if (bytes.size() % 2 != 0) {
    options.duplicates = compiler::DuplicatePolicy::kLast;
  }
  CompileAndRead(options);
}

void FuzzWorkbook(std::string_view bytes) {
  if (bytes.starts_with("PK")) return FuzzSource("t.xlsx", bytes);
  const std::string path = Saved("t.xlsx", "");
  const std::vector<std::string_view> pieces = compiler::Split(bytes, '\f');
  ZipEntries parts;
  for (size_t i = 0; i + 1 < pieces.size(); i += 2) {
    parts.emplace_back(pieces[i], pieces[i + 1]);
  }
  Require(WriteZip(path, parts, ZipMethod::kStore));
  CompileAndRead(OptionsFor(path, bytes.size()));
}

void FuzzSchema(std::string_view bytes) {
  const size_t cut = bytes.find('\f');
  // An include could name any file of this machine.
  if (cut == bytes.npos || bytes.find("include") != bytes.npos) return;
  CompileOptions options;
  options.schema = Saved("t.fbs", bytes.substr(0, cut));
  options.sources = {Saved("t.csv", bytes.substr(cut + 1))};
  if (bytes.substr(cut + 1).starts_with('{')) {
    options.sources = {Saved("t.json", bytes.substr(cut + 1))};
  }
  if (bytes.size() % 4 == 0) options.list_separator = "|";
  CompileAndRead(options);
}

void FuzzLists(std::string_view bytes) {
  const size_t cut = std::min(bytes.find('\n'), bytes.size());
  const std::string_view lines = bytes.substr(std::min(cut + 1, bytes.size()));
  CompileOptions options;
  options.index = bytes.substr(0, cut);
  options.sources = {Saved("t.txt", lines)};
  options.duplicates = compiler::DuplicatePolicy::kFirst;
  if (bytes.size() % 2 != 0) options.max_memory = 64 << 20;
  if (bytes.size() % 3 == 0) options.key_type = {reflection::Long};
  if (bytes.size() % 5 == 0) options.shards = 2;
  CompileAndRead(options);

  // Every path of the manifest is made to lead to the list, or to nothing.
  std::string manifest;
  for (const char c : lines) {
    if (c != '/' && c != '.' && c != '\0') manifest += c;
    if (c == '\t') manifest += options.sources[0];
  }
  CompileOptions pack;
  pack.manifest = true;
  pack.block_size = 64;
  pack.sources = {Saved("t.manifest", manifest)};
  CompileAndRead(pack);
}

void FuzzSteps(std::string_view bytes) {
  std::string file(bytes);
  RepairStepFile(file);
  CompileOptions merge;
  merge.shard_files = {Saved("step", file)};
  CompileAndRead(merge);

  CompileOptions shard;
  shard.sources = merge.shard_files;
  shard.threads = 1;
  compiler::Diagnostics diagnostics;
  RequireNoInternalError(
      BuildShardToFile(shard, ScratchPath("shard"), diagnostics));
}

}  // namespace bijou::test
