// Joins files, and writes them as a C++ array too. It stands in for a shell,
// which not every platform has.
//
//   embed NAME JOINED SOURCE.cc FILE...

#include <cstddef>
#include <fstream>
#include <iostream>
#include <iterator>
#include <string>

int main(int argc, char** argv) {
  if (argc < 5) {
    std::cerr << "usage: embed NAME JOINED SOURCE.cc FILE...\n";
    return 2;
  }
  std::string bytes;
  for (int i = 4; i < argc; ++i) {
    std::ifstream file(argv[i], std::ios::binary);
    if (!file) {
      std::cerr << "embed: cannot read " << argv[i] << '\n';
      return 1;
    }
    bytes.append(std::istreambuf_iterator<char>(file), {});
  }

  std::ofstream joined(argv[2], std::ios::binary);
  joined << bytes;
  // MSVC limits the length of a string literal, so this is a list of numbers.
  std::ofstream source(argv[3], std::ios::binary);
  source << "#include <string_view>\nstatic const unsigned char kBytes[] = {";
  constexpr size_t kBytesPerLine = 32;
  for (size_t i = 0; i < bytes.size(); ++i) {
    source << (i % kBytesPerLine == 0 ? "\n" : "") << (bytes[i] & 0xff) << ',';
  }
  source << "0};\nnamespace bijou::compiler {\nstd::string_view " << argv[1]
         << "() {\n  return {reinterpret_cast<const char*>(kBytes), "
            "sizeof(kBytes) - 1};\n}\n}\n";
  if (joined.flush() && source.flush()) return 0;
  std::cerr << "embed: cannot write " << argv[2] << " or " << argv[3] << '\n';
  return 1;
}
