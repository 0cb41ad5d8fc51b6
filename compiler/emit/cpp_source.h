// Writes the C++ that links an asset into a program.

#ifndef BIJOU_COMPILER_EMIT_CPP_SOURCE_H_
#define BIJOU_COMPILER_EMIT_CPP_SOURCE_H_

#include <string>

#include "compiler/inspect/asset_reader.h"

namespace bijou::compiler {

struct CppOptions {
  std::string name;           // "items" gives the constant kItems.
  std::string cpp_namespace;  // Such as "game::data"; empty for the global one.
  std::string row_header;     // What flatc generated for a table's row type.
};

// A header with a constant view of the asset. If `with_data`, it also holds the
// bytes; otherwise one of the files below must be linked. The data's symbol
// holds a hash of it, so a stale header fails to link.
std::string GenerateHeader(const AssetReader& asset, const CppOptions& options,
                           bool with_data);

// The bytes as a C or C++ array, for any compiler.
std::string GenerateDataArray(const AssetReader& asset,
                              const CppOptions& options);

// Assembly for GCC and Clang that includes the bytes from `binary_path`. It
// builds in about the time that copying them takes.
std::string GenerateDataAssembly(const AssetReader& asset,
                                 const CppOptions& options,
                                 const std::string& binary_path);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_EMIT_CPP_SOURCE_H_
