// The identifiers that compilers and libraries have taken for themselves.

#ifndef BIJOU_COMPILER_BASE_RESERVED_NAMES_H_
#define BIJOU_COMPILER_BASE_RESERVED_NAMES_H_

#include <string_view>

namespace bijou::compiler {

// Whether the name has a form that C++ keeps for its implementations, such as
// "_Name" or "__name". Most of those are still free.
bool IsImplementationName(std::string_view name);

// Whether generated code cannot use the name, because it is a compiler's own
// keyword, or a macro in the headers that such code includes.
bool IsReservedName(std::string_view name);

// Whether another header of a program may define the name, as windows.h does
// "near" and "ERROR".
bool MayBeMacro(std::string_view name);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_BASE_RESERVED_NAMES_H_
