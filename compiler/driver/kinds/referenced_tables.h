// The tables and strings that --reference names.

#ifndef BIJOU_COMPILER_DRIVER_KINDS_REFERENCED_TABLES_H_
#define BIJOU_COMPILER_DRIVER_KINDS_REFERENCED_TABLES_H_

#include <deque>
#include <string>

#include "absl/status/statusor.h"
#include "compiler/asset/container/asset.h"
#include "compiler/asset/reader/asset_reader.h"
#include "compiler/asset/table/references.h"
#include "compiler/base/large_array.h"
#include "compiler/base/thread_pool.h"
#include "compiler/driver/options/compile_options.h"

namespace bijou::compiler {

// One value of --reference.
struct Reference {
  static absl::StatusOr<Reference> Parse(const std::string& name_and_path);

  // A source serves as well as an asset, so that two tables can refer to each
  // other. It is compiled for its keys alone, with these options.
  bool is_source() const { return !path.ends_with(".bijou"); }
  CompileOptions OptionsOfSource(const CompileOptions& referrer) const;

  std::string name;
  std::string path;
};

class ReferencedTables {
 public:
  absl::Status AddFile(const Reference& reference, ThreadPool& pool);
  absl::Status AddCompiled(const Reference& reference, Asset asset);

  const ReferenceTargets& targets() const { return targets_; }

 private:
  absl::Status Add(const Reference& reference, Bytes bytes);

  std::deque<LargeArray<char>> files_;
  std::deque<Asset> assets_;
  std::deque<AssetReader> readers_;
  ReferenceTargets targets_;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_DRIVER_KINDS_REFERENCED_TABLES_H_
