// Start-up and semihosting, for any processor. There are no static
// constructors, and sections.ld refuses a program that has any.

#include "platforms/board.h"

#include <cstdint>
#include <cstring>

extern "C" {

// From sections.ld.
extern char data_in_flash[], data_begin[], data_end[], bss_begin[], bss_end[];

// From the processor's assembly file, which also calls the functions below.
void Semihost(uintptr_t operation, uintptr_t argument);

[[noreturn]] void BoardExit(int status) {
  constexpr uintptr_t kExit = 0x18;
  constexpr uintptr_t kFinished = 0x20026;
  constexpr uintptr_t kFailed = 0x20023;
  while (true) Semihost(kExit, status == 0 ? kFinished : kFailed);
}

void BoardPrint(const char* text) {
  constexpr uintptr_t kWriteString = 0x04;
  Semihost(kWriteString, reinterpret_cast<uintptr_t>(text));
}

[[noreturn]] void BoardReset() {
  std::memcpy(data_begin, data_in_flash,
              static_cast<size_t>(data_end - data_begin));
  std::memset(bss_begin, 0, static_cast<size_t>(bss_end - bss_begin));
  BoardExit(BoardMain());
}

[[noreturn]] void BoardFault() {
  BoardPrint("the processor trapped\n");
  BoardExit(1);
}

}  // extern "C"
