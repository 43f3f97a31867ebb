#ifndef FLUSH_H
#define FLUSH_H

#include "lvgl.h"

/* Returns while the pixels are still being sent. */
void start_flush(lv_display_t *display, const lv_area_t *area, uint8_t *pixels);

/* Waits until the last pixel has left, if any are being sent. */
void finish_flush(lv_display_t *display);

#endif
