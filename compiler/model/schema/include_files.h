// Lets FlatBuffers' parser find a schema's includes by their UTF-8 paths.

#ifndef BIJOU_COMPILER_MODEL_SCHEMA_INCLUDE_FILES_H_
#define BIJOU_COMPILER_MODEL_SCHEMA_INCLUDE_FILES_H_

namespace bijou::compiler {

// The parser opens files with the narrow calls of the system, which on Windows
// mean the local code page. While one of these exists, a parser on this thread
// goes through base/os/file.h instead. Any other use of FlatBuffers in the
// process is left as it was.
class ScopedUtf8Includes {
 public:
  ScopedUtf8Includes();
  ~ScopedUtf8Includes();

  ScopedUtf8Includes(const ScopedUtf8Includes&) = delete;
  ScopedUtf8Includes& operator=(const ScopedUtf8Includes&) = delete;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_SCHEMA_INCLUDE_FILES_H_
