// Which files a build writes.

#ifndef BIJOU_COMPILER_CODEGEN_OUTPUT_OPTIONS_H_
#define BIJOU_COMPILER_CODEGEN_OUTPUT_OPTIONS_H_

#include <cstddef>
#include <string>

namespace bijou::compiler {

// Where the asset and its C++ go. Each member is the flag of `bijou compile`
// that has its name.
struct OutputOptions {
  std::string output;
  std::string header;
  std::string c_header;
  std::string data;
  std::string section;
  size_t align = 0;
  std::string write_schema;
  std::string keys_header;
  std::string missing;
  std::string depfile;
  std::string name;
  std::string cpp_namespace;
  std::string row_header;
  bool dispatch = false;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_CODEGEN_OUTPUT_OPTIONS_H_
