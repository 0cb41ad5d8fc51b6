/* QEMU's virt, whose first memory stands in for flash. */
MEMORY {
  flash (rx) : ORIGIN = 0x80000000, LENGTH = 4M
  ram (rw) : ORIGIN = 0x80400000, LENGTH = 64K
}
