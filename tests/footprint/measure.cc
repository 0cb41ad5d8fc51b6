// Checks a contender's answers on the board, and prints the stack that it used.
// report.sh counts the instructions that MeasureHits and MeasureMisses call.

#include <charconv>
#include <iterator>
#include <string_view>

#include "platforms/board.h"
#include "tests/footprint/lookup.h"

namespace {

struct Query {
  std::string_view word;
  uint32_t id;
  uint32_t value;
};

// The contenders hold the first half.
constexpr Query kQueries[] = {
#include "tests/footprint/queries.inc"
};
constexpr size_t kHalf = std::size(kQueries) / 2;

constexpr uint32_t kPaint = 0xdeadbeef;
constexpr size_t kPaintedWords = 512;

size_t stack_bytes = 0;

// Inlined, so that the only frames below the stack pointer are the lookup's.
[[gnu::always_inline]] inline bool Ask(const Query* queries, bool are_hits) {
  volatile uint32_t* top = nullptr;
  asm volatile("mov %0, sp" : "=r"(top));
  for (size_t i = 1; i <= kPaintedWords; ++i) *(top - i) = kPaint;
  bool right = true;
  for (const Query* query = queries; query != queries + kHalf; ++query) {
    right &= Lookup(query->word.data(), query->word.size(), query->id) ==
             (are_hits ? query->value : 0);
  }
  for (size_t i = stack_bytes / 4 + 1; i <= kPaintedWords; ++i) {
    if (*(top - i) != kPaint) stack_bytes = 4 * i;
  }
  return right;
}

}  // namespace

extern "C" [[gnu::noinline]] bool MeasureHits() { return Ask(kQueries, true); }
extern "C" [[gnu::noinline]] bool MeasureMisses() {
  return Ask(kQueries + kHalf, false);
}

int BoardMain() {
  const bool right = MeasureHits() && MeasureMisses();
  char text[8] = {};
  std::to_chars(text, text + sizeof(text) - 1, stack_bytes);
  BoardPrint(text);
  return right ? 0 : 1;
}
