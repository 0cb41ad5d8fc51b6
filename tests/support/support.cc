#include "tests/support/support.h"

#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <random>

#include "bijou/internal/hash.h"
#include "compiler/driver/in_memory.h"
#include "compiler/index/registry.h"
#include "compiler/index/simd/instruction_set.h"

namespace bijou::test {
namespace {

std::string BytesOf(const absl::StatusOr<compiler::Asset>& asset) {
  if (!asset.ok()) {
    std::cerr << asset.status() << '\n';
    std::abort();
  }
  return std::string(asset->content());
}

// Exists as long as the object does.
class TemporaryFile {
 public:
  TemporaryFile(const char* extension, std::string_view content)
      : path_(std::filesystem::temp_directory_path() /
              compiler::Cat("bijou-test-", std::random_device()(), extension)) {
    std::ofstream(path_, std::ios::binary) << content;
  }
  ~TemporaryFile() { std::remove(path_.c_str()); }

  const std::string& path() const { return path_; }

 private:
  std::string path_;
};

}  // namespace

std::string IndexOf(const compiler::KeySet& keys,
                    const IndexSettings& settings) {
  compiler::ThreadPool pool(settings.threads);
  compiler::Diagnostics diagnostics;
  const compiler::Machine machine = {
      pool, *compiler::FindKernels(settings.simd).value()};
  const compiler::IndexOptions options = {.spec = std::string(settings.spec),
                                          .shards = settings.shards};
  return BytesOf(compiler::BuildIndexAsset(
      keys, options, settings.fingerprint_bits, machine, diagnostics));
}

std::string IndexOf(std::span<const uint64_t> keys,
                    const IndexSettings& settings) {
  return IndexOf(compiler::KeyArray(keys), settings);
}

std::string IndexOf(std::span<const std::string> keys,
                    const IndexSettings& settings) {
  const std::vector<std::string_view> views(keys.begin(), keys.end());
  return IndexOf(compiler::KeyArray(views), settings);
}

std::string TableOf(std::string_view csv, std::string_view schema,
                    compiler::CompileOptions options) {
  const TemporaryFile csv_file(".csv", csv);
  const TemporaryFile schema_file(".fbs", schema);
  options.sources = {csv_file.path()};
  if (!schema.empty()) options.schema = schema_file.path();
  compiler::Diagnostics diagnostics;
  return BytesOf(compiler::Compile(options, diagnostics));
}

std::vector<std::string> Names(size_t count, size_t first) {
  std::vector<std::string> names;
  for (size_t i = first; i < first + count; ++i) {
    names.push_back(compiler::Cat(
        "key-", i, std::string(i % 17 == 3 ? i % 50 : i % 4, '+')));
  }
  return names;
}

std::vector<uint64_t> Multiples(size_t count, uint64_t step, uint64_t first) {
  std::vector<uint64_t> numbers(count);
  for (size_t i = 0; i < count; ++i) numbers[i] = first + i * step;
  return numbers;
}

std::vector<std::string> CollidingKeys() {
  // A word that cancels XXH3's secret multiplies the next one by zero.
  const std::string secret(reinterpret_cast<const char*>(XXH3_kSecret), 8);
  return {secret + "ignored1, and a suffix..",
          secret + "ignored2, and a suffix.."};
}

std::string PackOf(const Objects& objects, const compiler::PackOptions& options,
                   size_t threads) {
  compiler::MemoryObjects source;
  for (const auto& [name, contents] : objects) source.Add(name, contents);
  compiler::ThreadPool pool(threads);
  compiler::Diagnostics diagnostics;
  compiler::MemoryOutput out;
  const absl::Status status =
      BuildPack(source, options, pool, out, diagnostics);
  return status.ok() ? BytesOf(out.ToAsset()) : BytesOf(status);
}

std::string Noise(size_t size) {
  std::mt19937 random(size);
  std::string bytes(size, '\0');
  for (char& byte : bytes) byte = static_cast<char>(random());
  return bytes;
}

std::vector<std::string> ConstructionNames() {
  std::vector<std::string> names;
  for (const compiler::Construction& construction : compiler::Constructions()) {
    names.emplace_back(construction.name);
  }
  return names;
}

}  // namespace bijou::test
