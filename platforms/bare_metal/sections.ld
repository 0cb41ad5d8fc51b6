/* Follows a board's memory map. There is no heap. */
ENTRY(BoardReset)

SECTIONS {
  .start : { KEEP(*(.start)) } > flash
  .text : { *(.text*) } > flash
  .rodata : { *(.rodata*) *(.srodata*) } > flash
  .assets : { *(.assets) } > flash
  .init_array : { KEEP(*(.init_array*)) } > flash
  .data : { data_begin = .; *(.data*) *(.sdata*) data_end = .; } > ram AT > flash
  .bss : { bss_begin = .; *(.bss*) *(.sbss*) bss_end = .; } > ram
  /DISCARD/ : { *(.ARM.exidx*) *(.eh_frame*) }
}

data_in_flash = LOADADDR(.data);
stack_top = ORIGIN(ram) + LENGTH(ram);
ASSERT(SIZEOF(.init_array) == 0, "nothing runs static constructors")
