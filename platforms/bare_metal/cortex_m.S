/* The vector table and the semihosting call of a Cortex-M. */

  .syntax unified
  .thumb

  .section .start,"a"
  .word stack_top
  .word BoardReset
  .rept 14
  .word BoardFault
  .endr

  .text
  .globl Semihost
  .thumb_func
Semihost:
  bkpt 0xab
  bx lr
