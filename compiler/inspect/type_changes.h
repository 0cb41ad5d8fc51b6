// Compares the types of two tables. A change of type can break the program that
// reads a table, even where every value stays the same.

#ifndef BIJOU_COMPILER_INSPECT_TYPE_CHANGES_H_
#define BIJOU_COMPILER_INSPECT_TYPE_CHANGES_H_

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/asset/reader/asset_reader.h"
#include "compiler/model/keys/key_format.h"
#include "compiler/model/schema/row_schema.h"

namespace bijou::compiler {

struct TypeChange {
  // docs/command-line.md says what `before` and `after` are for each.
  enum class What {
    kAdded,
    kRemoved,
    kRenamed,
    kMoved,
    kType,
    kDefault,
    kRequired,
    kDeprecated,
    kEnumValue,
    kAlignment,
    kKeyType,
  };

  // The line that `bijou diff` prints, without its end.
  std::string Json() const;

  // A path such as "drops.count", by the newer names. Empty for the row itself.
  std::string field;
  What what;
  std::optional<std::string> before;
  std::optional<std::string> after;
};

// Fields pair up by name. Two that are left over in the same position count as
// renamed. The names of types are not compared, as no reader depends on them. A
// type that several fields share is reported under the first of them.
std::vector<TypeChange> CompareRowTypes(const RowSchema& before,
                                        const RowSchema& after);

// The same, and the type of the key. Empty unless both are tables with schemas.
std::vector<TypeChange> CompareTypes(const AssetReader& before,
                                     const AssetReader& after);

// As --key-type writes it, with commas between the parts of a composite key.
std::string KeyTypeName(const KeyFormat& format);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INSPECT_TYPE_CHANGES_H_
