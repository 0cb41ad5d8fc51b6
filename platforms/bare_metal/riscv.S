/* The entry point and the semihosting call of a 32-bit RISC-V. */

  .section .start,"ax"
  la sp, stack_top
  la t0, trap
  csrw mtvec, t0
  j BoardReset
  .balign 4
trap:
  j BoardFault

  /* The emulator looks for these three instructions, uncompressed. */
  .text
  .option norvc
  .balign 16
  .globl Semihost
Semihost:
  slli zero, zero, 0x1f
  ebreak
  srai zero, zero, 7
  ret
