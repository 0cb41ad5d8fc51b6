// platforms/board.h for an ATmega1284 under simavr, which echoes its first
// serial port and ends when the processor sleeps with its interrupts off.

#include <stdint.h>

#include "platforms/board.h"

// NOLINTBEGIN(performance-no-int-to-ptr)
#define SERIAL_STATUS (*(volatile uint8_t*)0xc0)
#define SERIAL_CONTROL (*(volatile uint8_t*)0xc1)
#define SERIAL_DATA (*(volatile uint8_t*)0xc6)
enum { kTransmitterOn = 0x08, kHasRoom = 0x20 };

void BoardPrint(const char* text) {
  SERIAL_CONTROL = kTransmitterOn;
  for (; *text != '\0'; ++text) {
    while ((SERIAL_STATUS & kHasRoom) == 0) continue;
    SERIAL_DATA = (uint8_t)*text;
  }
}
// NOLINTEND(performance-no-int-to-ptr)

int main(void) {
  BoardPrint(sizeof(int) == 2 && BoardMain() == 0 ? "all passed\n"
                                                  : "FAILED\n");
  __asm__ volatile("cli\n\tsleep");
  return 0;
}
