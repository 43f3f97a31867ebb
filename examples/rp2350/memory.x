MEMORY {
    FLASH : ORIGIN = 0x10000000, LENGTH = 4096K
    RAM   : ORIGIN = 0x20000000, LENGTH = 512K
}

/* The boot ROM starts a program only if it finds an image definition in the first 4 KiB of flash.
   embassy-rp supplies one. It goes between the vector table and the code. */
SECTIONS {
    .start_block : { KEEP(*(.start_block)); . = ALIGN(8); } > FLASH
} INSERT AFTER .vector_table;

_stext = ADDR(.start_block) + SIZEOF(.start_block);

/* The smallest definition is five words. */
ASSERT(SIZEOF(.start_block) >= 20, "the firmware has no image definition");
ASSERT(_stext <= ORIGIN(FLASH) + 4K, "the image definition is not in the first 4 KiB of flash");
