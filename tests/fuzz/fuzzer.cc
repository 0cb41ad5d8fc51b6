// libFuzzer's entry. BIJOU_FUZZ_TARGET names one of targets.h.

#include <cstddef>
#include <cstdint>
#include <cstdlib>

#include "tests/fuzz/targets.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  static const char* const name = std::getenv("BIJOU_FUZZ_TARGET");
  for (const bijou::test::FuzzTarget& target : bijou::test::kFuzzTargets) {
    if (name == nullptr || target.name != name) continue;
    target.run({reinterpret_cast<const char*>(data), size});
    return 0;
  }
  std::abort();
}
