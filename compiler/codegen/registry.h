// The generators: each writes one file that a flag asks for beside the asset.
// The driver knows them only by their entries here.

#ifndef BIJOU_COMPILER_CODEGEN_REGISTRY_H_
#define BIJOU_COMPILER_CODEGEN_REGISTRY_H_

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "absl/status/statusor.h"
#include "compiler/asset/container/asset.h"
#include "compiler/base/diagnostics.h"
#include "compiler/codegen/output_options.h"
#include "compiler/model/keys/key_set.h"

namespace bijou::compiler {

class LinkedData;

// What a build has made and learnt. Each generator says which parts it needs.
struct GeneratorInput {
  const OutputOptions& outputs;
  const std::set<std::string>& inputs;  // Every file and folder that was read.
  const std::optional<std::string>& missing;  // Set for strings.
  const Asset* asset = nullptr;
  const LinkedData* linked = nullptr;
  const KeySet* keys = nullptr;
  Diagnostics& diagnostics;
};

// The first and the last few kilobytes of a file that is to be replaced.
struct FileEnds {
  std::string path;
  std::string start;
  std::string end;
};

// Whether the file is an earlier output of some kind, from any release.
using Recognizer = bool (*)(const FileEnds& file);

// A file's content: text of its own, or bytes that the input holds.
using Generated = std::variant<std::string, std::string_view>;

struct Generator {
  // Each of these includes those before it.
  enum class Needs {
    kInputs,  // A pack can then go straight to its file, and have any size.
    kAsset,
    kLinkedData,
    kKeys,
  };

  // Where it writes; empty if it was not asked for.
  std::string (*path)(const OutputOptions& outputs);
  Needs needs;
  absl::StatusOr<Generated> (*generate)(const GeneratorInput& input);
  // Null if it writes a copy of the asset.
  Recognizer wrote = nullptr;
};

// Those that `outputs` ask for, in the order in which their files are written.
std::vector<const Generator*> GeneratorsFor(const OutputOptions& outputs);

// Whether any generator wrote the file.
bool IsGenerated(const FileEnds& file);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_CODEGEN_REGISTRY_H_
