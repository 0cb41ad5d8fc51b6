// Finds the names that a file declares outside its functions and classes. It
// knows no types, so where it is unsure it reports too much.

#ifndef TOOLS_BAZEL_JOIN_DECLARATIONS_H_
#define TOOLS_BAZEL_JOIN_DECLARATIONS_H_

#include <string>
#include <vector>

#include "tools/bazel/join/tokens.h"

namespace bijou::join {

struct Declaration {
  enum Kind {
    kNamespace,
    // The Class of `void Class::Method() {`. It declares nothing, but the body
    // sees the names in it.
    kQualifier,
    // What any file may repeat: a using-declaration, which may bring in a
    // function, an alias of a namespace, or `class Name;`.
    kRepeatable,
    kFunction,
    // A variable or an alias, which a header may also declare.
    kVariable,
    // A type or an enumerator.
    kOther,
    kMacro,
    // A function that code uses without naming it, as with operator==, or a
    // template's specialization.
    kImplicit,
    // What may change the meaning of any code: a using-directive, or something
    // that was not understood. `MACRO(...) = value;` has the macro's name.
    kUnknown,
  };

  Kind kind;
  std::string name;
  // The enclosing namespaces, as in "bijou::compiler::". Unnamed and inline
  // ones are left out, since their names are seen from outside.
  std::string scope = {};
  // The scope, the name, and a function's parameters. A
  // function's definition has the same signature as its declaration, if the two
  // are spelled alike.
  std::string signature;
  bool in_unnamed_namespace = false;
};

std::vector<Declaration> FindDeclarations(const Tokens& code);

}  // namespace bijou::join

#endif  // TOOLS_BAZEL_JOIN_DECLARATIONS_H_
