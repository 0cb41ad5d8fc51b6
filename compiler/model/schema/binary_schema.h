// Writes the binary form of a schema (a .bfbs), which tables embed.
//
// FlatBuffers can write it too, but what it writes changes between its
// versions, and an asset's bytes must not depend on the library that the
// compiler was built with. This is the form that FlatBuffers 2.0.8 writes,
// without services, which Bijou never reads.

#ifndef BIJOU_COMPILER_MODEL_SCHEMA_BINARY_SCHEMA_H_
#define BIJOU_COMPILER_MODEL_SCHEMA_BINARY_SCHEMA_H_

#include <cstdint>
#include <vector>

#include "flatbuffers/idl.h"

namespace bijou::compiler {

// `parsed` has read a schema without errors.
std::vector<uint8_t> WriteBinarySchema(const flatbuffers::Parser& parsed);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_SCHEMA_BINARY_SCHEMA_H_
