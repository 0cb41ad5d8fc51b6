/* QEMU's microbit, with twice its flash. The tests link every construction. */
MEMORY {
  flash (rx) : ORIGIN = 0, LENGTH = 512K
  ram (rw) : ORIGIN = 0x20000000, LENGTH = 16K
}
