// Tells a shell which words may come next; see tools/packaging/completion.sh.

#ifndef BIJOU_COMPILER_CLI_COMPLETION_H_
#define BIJOU_COMPILER_CLI_COMPLETION_H_

#include <string>
#include <string_view>
#include <vector>

namespace bijou::compiler {

// `command` is empty while that is itself being typed. `word` has been begun
// after `before`. The shell keeps the results that start with it, and offers
// file names if none is left.
std::vector<std::string> Completions(std::string_view command,
                                     std::string_view before,
                                     std::string_view word);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_CLI_COMPLETION_H_
