/* Sends LVGL's pixels as a port on the Pico SDK would: the CPU writes the commands, and DMA sends the
 * pixels while LVGL draws on. main.rs has set up SPI1, the pins and the display. */

#include "flush.h"

typedef volatile uint32_t reg_t;

static struct { reg_t control[2], data, status; } *const spi = (void *)0x40040000;
static struct { reg_t out, set, clear; } *const gpio = (void *)0xd0000010;
/* Channel 1. The HAL has channel 0. */
static struct { reg_t from, to, count, control; } *const dma = (void *)0x50000040;

enum { DC = 1 << 8, CS = 1 << 9 };
enum { SPI_BUSY = 1 << 4 };
enum {
    DMA_ENABLE = 1 << 0,
    DMA_INCREMENT_READ = 1 << 4,
    DMA_CHAIN_TO_ITSELF = 1 << 11,
    DMA_PACED_BY_SPI1 = 18 << 15,
    DMA_NO_INTERRUPT = 1 << 21,
    DMA_BUSY = 1 << 24,
};
enum { SET_COLUMNS = 0x2a, SET_ROWS = 0x2b, WRITE_RAM = 0x2c };

static void drain_spi(void) {
    while (spi->status & SPI_BUSY) {}
}

static void send_command(uint8_t opcode) {
    drain_spi();
    gpio->clear = DC;
    spi->data = opcode;
    drain_spi();
    gpio->set = DC;
}

/* The four bytes fit the SPI's queue, which is empty after a command. */
static void send_range(uint8_t opcode, uint16_t first, uint16_t last) {
    send_command(opcode);
    spi->data = first >> 8;
    spi->data = first & 0xff;
    spi->data = last >> 8;
    spi->data = last & 0xff;
}

void start_flush(lv_display_t *display, const lv_area_t *area, uint8_t *pixels) {
    gpio->clear = CS;
    send_range(SET_COLUMNS, area->x1, area->x2);
    send_range(SET_ROWS, area->y1, area->y2);
    send_command(WRITE_RAM);
    /* The compiler must have stored every pixel before DMA reads them. */
    __asm__ volatile("" ::: "memory");
    dma->from = (uintptr_t)pixels;
    dma->to = (uintptr_t)&spi->data;
    dma->count = lv_area_get_size(area) * sizeof(uint16_t);
    dma->control = DMA_ENABLE | DMA_INCREMENT_READ | DMA_CHAIN_TO_ITSELF | DMA_PACED_BY_SPI1 | DMA_NO_INTERRUPT;
}

void finish_flush(lv_display_t *display) {
    while (dma->control & DMA_BUSY) {}
    drain_spi();
    gpio->set = CS;
}
