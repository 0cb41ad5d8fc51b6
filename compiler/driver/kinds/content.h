// What the Read stage returns: the sources, in the form from which one kind of
// asset is written.

#ifndef BIJOU_COMPILER_DRIVER_KINDS_CONTENT_H_
#define BIJOU_COMPILER_DRIVER_KINDS_CONTENT_H_

#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "compiler/asset/container/asset.h"
#include "compiler/base/diagnostics.h"
#include "compiler/index/build_index.h"
#include "compiler/index/index_options.h"
#include "compiler/model/keys/key_set.h"

namespace bijou::compiler {

class Content {
 public:
  virtual ~Content() = default;

  // In the order of the sources. They may repeat.
  virtual const KeySet& keys() const = 0;

  // For strings, a line of JSON for each translation that is missing.
  virtual std::optional<std::string> missing() const { return std::nullopt; }
};

// The content of a kind whose index is a perfect hash: any but a pack.
class HashedContent : public Content {
 public:
  virtual KeyRules rules() const = 0;

  // Whether Write can find faults in the sources, such as a cell that does not
  // fit its field.
  virtual bool may_have_faults() const = 0;

  virtual absl::StatusOr<Asset> Write(BuiltIndex index, const Machine& machine,
                                      Diagnostics& diagnostics) const = 0;

  // Looks every key up through the runtime.
  virtual absl::Status Check(const Asset& asset, ThreadPool& pool) const = 0;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_DRIVER_KINDS_CONTENT_H_
