// What the marker rows of a sheet, such as ##type, say of one column.

#ifndef BIJOU_COMPILER_MODEL_SHEET_MARKING_H_
#define BIJOU_COMPILER_MODEL_SHEET_MARKING_H_

#include <optional>
#include <string>

#include "compiler/model/values/scalar.h"

namespace bijou::compiler {

struct Marking {
  enum class Role {
    kField,
    kDoubtfulPart,  // Continues a list, but might be a note.
    kNote,
    kDoubtfulNote,  // Might continue what is on its left.
    kNoteUnlessNumbers,
  };
  enum class Container { kNone, kList, kMap };

  Role role = Role::kField;
  // Why the column cannot be read. That matters only if it is not left out.
  std::string fault = {};

  // The type of the whole field, which may have several columns.
  Container container = Container::kNone;
  std::optional<BaseType> key = std::nullopt;    // Of a map.
  std::optional<BaseType> value = std::nullopt;  // Set if it is a plain one.
  std::string value_name = {};                   // As it was written.
  bool is_optional = false;

  std::string separators = {};  // Each of these characters splits a cell.
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_SHEET_MARKING_H_
