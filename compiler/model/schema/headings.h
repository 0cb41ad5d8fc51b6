// Finds the fields whose names say less than their headings did.
//
// A name has `_` for each character that an identifier cannot hold. So any two
// Japanese headings of one length give the same name, as do "hp%" and "hp+".

#ifndef BIJOU_COMPILER_MODEL_SCHEMA_HEADINGS_H_
#define BIJOU_COMPILER_MODEL_SCHEMA_HEADINGS_H_

#include <cstddef>
#include <vector>

#include "compiler/model/schema/row_schema.h"

namespace bijou::compiler {

// For each field, whether its name came from a heading and could as well have
// come from one with another meaning. If two such columns change places, the
// names and types stay as they were, and only the headings tell.
std::vector<bool> FindAmbiguousNames(const ObjectType& object);

// Whether a program could not tell from the field's name what it holds, because
// the heading has no ASCII word, or shares its only one with another heading.
bool LacksAsciiName(const Field& field);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_SCHEMA_HEADINGS_H_
