// The `bijou` program. It alone prints, and decides the exit status.

#include <iostream>
#include <string>
#include <variant>
#include <vector>

#include "compiler/base/exceptions.h"
#include "compiler/base/os/process.h"
#include "compiler/cli/completion.h"
#include "compiler/cli/parser.h"
#include "compiler/cli/report.h"

namespace bijou::compiler {
namespace {

int Run(const std::vector<std::string>& words) {
  // Only the completion script asks this, so the help leaves it out.
  if (words.size() == 4 && words[0] == "--complete") {
    for (const std::string& word : Completions(words[1], words[2], words[3])) {
      std::cout << word << '\n';
    }
    return Report(FlushOutput());
  }
  const std::variant<Invocation, int> parsed = ParseCommandLine(words);
  if (const int* exit_status = std::get_if<int>(&parsed)) return *exit_status;
  const auto& [command, arguments] = std::get<Invocation>(parsed);
  return command->run(arguments);
}

void Prepare(StandardStream which, std::ios& stream) {
  if (std::streambuf* buffer = PrepareStream(which)) stream.rdbuf(buffer);
}

int Main(int argc, char** argv) {
  std::ios::sync_with_stdio(false);
  std::cin.tie(nullptr);
  Prepare(StandardStream::kInput, std::cin);
  Prepare(StandardStream::kOutput, std::cout);
  Prepare(StandardStream::kErrors, std::cerr);
  PrepareProcess();
  const absl::StatusOr<int> exit_status =
      CatchExceptions([&]() -> absl::StatusOr<int> {
        return Run(CommandLineWords(argc, argv));
      });
  std::cout.flush();
  return exit_status.ok() ? *exit_status : Report(exit_status.status());
}

}  // namespace
}  // namespace bijou::compiler

int main(int argc, char** argv) { return bijou::compiler::Main(argc, argv); }
