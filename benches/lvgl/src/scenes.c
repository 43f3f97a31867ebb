/* The scenes of benches/firmware/src/smooth_scenes.rs as LVGL widgets. */

#include "lvgl.h"

/* In the order of `Scene` in benches/firmware/src/frames.rs. */
enum { WATCH = 9, PHOTO_WATCH, DASHBOARD, SPRITES = 14 };

/* From main.rs. */
lv_point_t bench_dial(uint32_t step, int32_t radius);
lv_point_t bench_ball_corner(uint32_t ball, uint32_t frame);
void bench_flush(const lv_area_t *area, const uint8_t *pixels, uint32_t stride);

static uint32_t buffer[10240 / 4];
static lv_image_dsc_t photo, sprite;
static lv_point_precise_t ends[15][2];
static lv_obj_t *label, *moving[8];

static void flush(lv_display_t *display, const lv_area_t *area, uint8_t *pixels) {
    uint32_t width = lv_area_get_width(area);
    bench_flush(area, pixels, lv_draw_buf_width_to_stride(width, LV_COLOR_FORMAT_RGB565_SWAPPED));
    lv_display_flush_ready(display);
}

static lv_image_dsc_t picture(const uint8_t *data, uint32_t side, lv_color_format_t format, uint32_t depth) {
    return (lv_image_dsc_t){
        .header = {.magic = LV_IMAGE_HEADER_MAGIC, .cf = format, .w = side, .h = side, .stride = 2 * side},
        .data_size = side * side * depth,
        .data = data,
    };
}

void bench_start(const uint8_t *photo_bytes, const uint8_t *sprite_bytes) {
    lv_init();
    lv_display_t *display = lv_display_create(240, 240);
    lv_display_set_color_format(display, LV_COLOR_FORMAT_RGB565_SWAPPED);
    lv_display_set_buffers(display, buffer, NULL, sizeof buffer, LV_DISPLAY_RENDER_MODE_PARTIAL);
    lv_display_set_flush_cb(display, flush);
    photo = picture(photo_bytes, 240, LV_COLOR_FORMAT_RGB565_SWAPPED, 2);
    sprite = picture(sprite_bytes, 32, LV_COLOR_FORMAT_RGB565A8, 3);
}

/* The widget is only as large as the line, so that it invalidates no more. */
static void place_line(lv_obj_t *line, int index, lv_point_t start, lv_point_t end) {
    int32_t left = LV_MIN(start.x, end.x), top = LV_MIN(start.y, end.y);
    ends[index][0] = (lv_point_precise_t){start.x - left, start.y - top};
    ends[index][1] = (lv_point_precise_t){end.x - left, end.y - top};
    lv_obj_set_pos(line, left, top);
    lv_line_set_points(line, ends[index], 2);
}

static lv_obj_t *add_line(int index, lv_point_t start, lv_point_t end, int32_t width, uint32_t color) {
    lv_obj_t *line = lv_line_create(lv_screen_active());
    lv_obj_set_style_line_width(line, width, 0);
    lv_obj_set_style_line_color(line, lv_color_hex(color), 0);
    lv_obj_set_style_line_rounded(line, true, 0);
    place_line(line, index, start, end);
    return line;
}

static lv_obj_t *add_arc(int32_t diameter, int32_t sweep, int32_t width, uint32_t color) {
    lv_obj_t *arc = lv_arc_create(lv_screen_active());
    lv_obj_set_size(arc, diameter + width, diameter + width);
    lv_obj_center(arc);
    lv_obj_set_style_arc_width(arc, width, LV_PART_INDICATOR);
    lv_obj_set_style_arc_color(arc, lv_color_hex(color), LV_PART_INDICATOR);
    lv_obj_set_style_arc_rounded(arc, sweep < 360, LV_PART_INDICATOR);
    lv_arc_set_rotation(arc, 135);
    lv_arc_set_bg_angles(arc, 0, 360);
    lv_arc_set_angles(arc, 0, sweep);
    return arc;
}

static lv_obj_t *add_image(const lv_image_dsc_t *source) {
    lv_obj_t *image = lv_image_create(lv_screen_active());
    lv_image_set_src(image, source);
    return image;
}

static void add_label(int32_t baseline) {
    label = lv_label_create(lv_screen_active());
    lv_obj_set_style_text_color(label, lv_color_white(), 0);
    /* With a fixed size, a new text needs no new layout. */
    lv_obj_set_size(label, 28, 22);
    lv_obj_set_pos(label, 107, baseline - 17);
}

/* Builds a scene's widgets. This is not timed. */
void bench_build(uint32_t scene) {
    lv_obj_t *screen = lv_screen_active();
    lv_obj_clean(screen);
    lv_obj_remove_flag(screen, LV_OBJ_FLAG_SCROLLABLE);
    lv_obj_set_style_bg_opa(screen, LV_OPA_COVER, 0);
    lv_obj_set_style_bg_color(screen, lv_color_hex(scene == SPRITES ? 0x000080 : 0), 0);
    if (scene == SPRITES) {
        for (int ball = 0; ball < 8; ball++) moving[ball] = add_image(&sprite);
    } else if (scene == DASHBOARD) {
        moving[0] = add_arc(220, 1, 14, 0xFF0000);
        add_arc(184, 200, 14, 0x00FF00);
        add_arc(148, 120, 14, 0x00FFFF);
        add_label(126);
    } else {
        lv_point_t center = bench_dial(0, 0);
        if (scene == PHOTO_WATCH) add_image(&photo);
        add_arc(232, 360, 3, 0x808080);
        for (int hour = 0; hour < 12; hour++) {
            add_line(hour, bench_dial(hour * 5, 98), bench_dial(hour * 5, 110), 3, 0xFFFFFF);
        }
        add_line(12, center, bench_dial(51, 55), 6, 0xFFFFFF);
        add_line(13, center, bench_dial(9, 85), 4, 0xFFFFFF);
        moving[0] = add_line(14, center, center, 2, 0xFF0000);
        add_label(180);
    }
    lv_obj_update_layout(screen);
}

void bench_frame(uint32_t scene, uint32_t frame) {
    static char digits[3];
    if (scene == SPRITES) {
        for (int ball = 0; ball < 8; ball++) {
            lv_point_t corner = bench_ball_corner(ball, frame);
            lv_obj_set_pos(moving[ball], corner.x, corner.y);
        }
    } else {
        if (scene == DASHBOARD) lv_arc_set_end_angle(moving[0], 9 * (frame + 1) / 2);
        else place_line(moving[0], 14, bench_dial(0, 0), bench_dial(frame, 95));
        digits[0] = '0' + frame / 10 % 6;
        digits[1] = '0' + frame % 10;
        lv_label_set_text_static(label, digits);
    }
    lv_refr_now(NULL);
}
