// What examples and tests need of the machine that they run on. On bare metal
// it goes through the emulator's semihosting.
//
// A program defines BoardMain in place of main. Its result is the exit status.

#ifndef BIJOU_PLATFORMS_BOARD_H_
#define BIJOU_PLATFORMS_BOARD_H_

#ifdef __cplusplus
extern "C" {
#endif

int BoardMain(void);

void BoardPrint(const char* text);

#ifdef __cplusplus
}
#endif

#endif  // BIJOU_PLATFORMS_BOARD_H_
