// What a caller of the compiler says, and what it may listen to.

#ifndef BIJOU_COMPILER_DRIVER_OPTIONS_COMPILE_OPTIONS_H_
#define BIJOU_COMPILER_DRIVER_OPTIONS_COMPILE_OPTIONS_H_

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "bijou/key.h"
#include "compiler/base/progress.h"
#include "compiler/model/keys/duplicate_policy.h"
#include "compiler/model/keys/key_format.h"
#include "compiler/model/keys/key_set.h"
#include "compiler/model/sheet/decimal_marks.h"
#include "compiler/source/source_options.h"

namespace bijou::compiler {

enum class Kind { kIndex, kTable, kStrings, kPack };
enum class Layout { kRows, kCompact };

// Each member is the flag of `bijou compile` that has its name, and an unset
// one has the flag's default. docs/command-line.md describes them.
struct CompileOptions {
  // Empty for the name that inference gives.
  const std::string& InferredRowType() const {
    return row_type.empty() ? usual_row_type : row_type;
  }

  bool IsCompact() const { return layout == Layout::kCompact || drop_keys; }

  std::vector<std::string> sources;
  std::vector<std::string> overlays;
  std::optional<Kind> kind;
  SourceOptions source;
  DecimalMark decimal = DecimalMark::kDetect;

  std::string list_separator;
  std::optional<std::string> key;
  std::optional<KeyFormat> key_type;
  std::optional<bool> ignore_case;
  bool skip_blank_lines = false;
  DuplicatePolicy duplicates = DuplicatePolicy::kErrorIfDifferent;

  std::string schema;
  std::vector<std::string> include_folders;
  std::string row_type;
  std::string usual_row_type;  // No flag: it follows from the header's name.
  std::vector<std::string> secondary;
  std::vector<std::string> unique;
  std::vector<std::string> references;  // Each is NAME=FILE.

  std::vector<std::string> cultures;
  std::string source_culture;

  bool manifest = false;
  bool compress = false;
  std::optional<uint32_t> block_size;
  std::optional<uint32_t> bins;
  std::vector<std::string> excluded;

  std::string index = "fast";
  std::optional<uint32_t> fingerprint_bits;
  std::optional<KeyHash> key_hash;
  std::optional<uint32_t> format_version;
  bool strip_schema = false;
  bool strip_checksum = false;
  std::optional<Layout> layout;
  bool drop_keys = false;

  uint32_t shards = 0;
  // What `bijou merge` is given. An index then needs no sources.
  std::vector<std::string> shard_files;

  // These never change the result.
  bool strict = false;
  std::vector<std::string> allowed_warnings;
  std::optional<double> max_search_hours;
  std::optional<uint64_t> max_memory;
  std::string temp_dir;
  size_t threads = 0;
  std::string simd = "auto";
  std::string device = "cpu";
};

// What a compilation learns beside the asset. Each may be unset.
struct CompileObservers {
  // Gets the keys of the sources, which may repeat.
  std::function<void(const KeySet&)> keys = nullptr;
  // Gets a line of JSON for each translation that is missing.
  std::function<void(std::string)> missing = nullptr;
  // Gets how far the search for the index has come.
  ProgressListener progress = nullptr;
  // Gets each file or folder that is read, and that no option names.
  std::function<void(const std::string&)> inputs = nullptr;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_DRIVER_OPTIONS_COMPILE_OPTIONS_H_
