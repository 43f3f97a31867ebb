/* The scenes of benches/firmware/src/smooth_scenes.rs as LVGL widgets. */

#include "flush.h"
#include "lvgl.h"

/* Link-time optimisation keeps only these functions for main.rs to call. */
#define EXPORTED __attribute__((externally_visible))

/* In the order of `Scene` in benches/firmware/src/frames.rs. */
enum { WATCH = 9, PHOTO_WATCH, DASHBOARD, SPRITES = 14, MENU, SLIDE, COMPASS, CHART };

enum { BLACK = 0, WHITE = 0xFFFFFF, BACKGROUND = 0x101820, CARD = 0x304050 };
enum { SIDE = 240, SECOND_HAND = 14, CHART_POINTS = 100 };

/* From main.rs. */
lv_point_t bench_dial(uint32_t step, int32_t radius);
lv_point_t bench_ball_corner(uint32_t ball, uint32_t frame);
int32_t bench_chart_sample(uint32_t index);

static uint32_t memory[10240 / 4];
static lv_image_dsc_t photo, ball, needle;
static lv_point_precise_t ends[SECOND_HAND + 1][2];
static lv_style_t card_style;

/* What the frames of the current scene change. */
static struct {
    lv_obj_t *digits, *second_hand, *arc, *balls[8], *watch, *menu, *scale, *needle, *chart;
    lv_chart_series_t *series;
} widgets;

static lv_image_dsc_t picture(const uint8_t *data, uint32_t width, uint32_t height, lv_color_format_t format) {
    return (lv_image_dsc_t){
        .header = {.magic = LV_IMAGE_HEADER_MAGIC, .cf = format, .w = width, .h = height, .stride = 2 * width},
        .data_size = width * height * (format == LV_COLOR_FORMAT_RGB565A8 ? 3 : 2),
        .data = data,
    };
}

/* `buffers` is 1 or 2. With two, LVGL draws in one half of its memory while DMA sends the other. */
EXPORTED void bench_start(uint32_t buffers, const uint8_t *photo_bytes, const uint8_t *ball_bytes,
                          const uint8_t *needle_bytes) {
    lv_init();
    lv_display_t *display = lv_display_create(SIDE, SIDE);
    lv_display_set_color_format(display, LV_COLOR_FORMAT_RGB565_SWAPPED);
    uint32_t bytes = sizeof memory / buffers;
    uint8_t *second = buffers == 2 ? (uint8_t *)memory + bytes : NULL;
    lv_display_set_buffers(display, memory, second, bytes, LV_DISPLAY_RENDER_MODE_PARTIAL);
    lv_display_set_flush_cb(display, start_flush);
    lv_display_set_flush_wait_cb(display, finish_flush);

    photo = picture(photo_bytes, SIDE, SIDE, LV_COLOR_FORMAT_RGB565_SWAPPED);
    ball = picture(ball_bytes, 32, 32, LV_COLOR_FORMAT_RGB565A8);
    needle = picture(needle_bytes, 16, 160, LV_COLOR_FORMAT_RGB565A8);

    lv_style_init(&card_style);
    lv_style_set_radius(&card_style, 10);
    lv_style_set_bg_color(&card_style, lv_color_hex(CARD));
    lv_style_set_bg_opa(&card_style, LV_OPA_COVER);
    lv_style_set_text_color(&card_style, lv_color_hex(WHITE));
}

static void set_background(lv_obj_t *widget, uint32_t color) {
    lv_obj_set_style_bg_color(widget, lv_color_hex(color), 0);
    lv_obj_set_style_bg_opa(widget, LV_OPA_COVER, 0);
}

static lv_obj_t *add_box(lv_obj_t *parent, int32_t x, int32_t y, int32_t width, int32_t height) {
    lv_obj_t *box = lv_obj_create(parent);
    lv_obj_remove_flag(box, LV_OBJ_FLAG_SCROLLABLE);
    lv_obj_set_pos(box, x, y);
    lv_obj_set_size(box, width, height);
    return box;
}

/* The widget is only as large as the line, so that it invalidates no more. */
static void place_line(lv_obj_t *line, int index, lv_point_t start, lv_point_t end) {
    int32_t left = LV_MIN(start.x, end.x), top = LV_MIN(start.y, end.y);
    ends[index][0] = (lv_point_precise_t){start.x - left, start.y - top};
    ends[index][1] = (lv_point_precise_t){end.x - left, end.y - top};
    lv_obj_set_pos(line, left, top);
    lv_line_set_points(line, ends[index], 2);
}

static void set_stroke(lv_obj_t *widget, lv_part_t part, int32_t width, uint32_t color) {
    lv_obj_set_style_line_width(widget, width, part);
    lv_obj_set_style_line_color(widget, lv_color_hex(color), part);
    lv_obj_set_style_line_rounded(widget, width > 1, part);
}

static lv_obj_t *add_line(lv_obj_t *parent, int index, lv_point_t start, lv_point_t end, int32_t width,
                          uint32_t color) {
    lv_obj_t *line = lv_line_create(parent);
    set_stroke(line, LV_PART_MAIN, width, color);
    place_line(line, index, start, end);
    return line;
}

static lv_obj_t *add_arc(lv_obj_t *parent, int32_t diameter, int32_t sweep, int32_t width, uint32_t color) {
    lv_obj_t *arc = lv_arc_create(parent);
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

static lv_obj_t *add_image(lv_obj_t *parent, const lv_image_dsc_t *source) {
    lv_obj_t *image = lv_image_create(parent);
    lv_image_set_src(image, source);
    return image;
}

/* A line of the font is 22 pixels high, and its digits end on the row that lies 17 below its top. */
enum { DIGITS_LEFT = 106, DIGITS_WIDTH = 28, LINE_HEIGHT = 22, ABOVE_BASELINE = 17 };

static void add_digits(lv_obj_t *parent, int32_t x, int32_t y) {
    lv_obj_t *label = widgets.digits = lv_label_create(parent);
    lv_obj_set_style_text_color(label, lv_color_hex(WHITE), 0);
    lv_obj_set_style_text_align(label, LV_TEXT_ALIGN_CENTER, 0);
    /* With a fixed size, a new text needs no new layout. */
    lv_obj_set_size(label, DIGITS_WIDTH, LINE_HEIGHT);
    lv_obj_set_pos(label, x, y);
}

static void show_digits(uint32_t number) {
    static char text[3];
    text[0] = '0' + number / 10;
    text[1] = '0' + number % 10;
    lv_label_set_text_static(widgets.digits, text);
}

static void show_second(uint32_t second) {
    place_line(widgets.second_hand, SECOND_HAND, bench_dial(0, 0), bench_dial(second, 95));
    show_digits(second);
}

static void add_watch(lv_obj_t *parent) {
    lv_point_t center = bench_dial(0, 0);
    add_arc(parent, 232, 360, 3, 0x808080);
    for (int hour = 0; hour < 12; hour++) {
        add_line(parent, hour, bench_dial(hour * 5, 98), bench_dial(hour * 5, 110), 3, WHITE);
    }
    add_line(parent, 12, center, bench_dial(51, 55), 6, WHITE);
    add_line(parent, 13, center, bench_dial(9, 85), 4, WHITE);
    widgets.second_hand = add_line(parent, SECOND_HAND, center, center, 2, 0xFF0000);
    add_digits(parent, DIGITS_LEFT, 180 - ABOVE_BASELINE);
}

static void add_dashboard(lv_obj_t *parent) {
    widgets.arc = add_arc(parent, 220, 1, 14, 0xFF0000);
    add_arc(parent, 184, 200, 14, 0x00FF00);
    add_arc(parent, 148, 120, 14, 0x00FFFF);
    /* LVGL draws nothing that an opaque widget hides. So new digits do not make it work out the arcs. */
    lv_obj_t *box = add_box(parent, DIGITS_LEFT, 126 - ABOVE_BASELINE, DIGITS_WIDTH, LINE_HEIGHT);
    set_background(box, BLACK);
    add_digits(box, 0, 0);
}

static void add_menu(lv_obj_t *parent) {
    static const char *const texts[] = {
        "Wi-Fi and network", "Bluetooth devices", "Display brightness", "Sound and alerts",
        "Battery and power", "Date and time",     "Health tracking",    "About this watch",
    };
    lv_obj_t *menu = widgets.menu = add_box(parent, 0, 0, SIDE, SIDE);
    lv_obj_add_flag(menu, LV_OBJ_FLAG_SCROLLABLE);
    lv_obj_set_scrollbar_mode(menu, LV_SCROLLBAR_MODE_OFF);
    set_background(menu, BACKGROUND);
    for (int row = 0; row < 8; row++) {
        lv_obj_t *card = add_box(menu, 10, 6 + 50 * row, 220, 44);
        lv_obj_add_style(card, &card_style, 0);
        lv_obj_t *label = lv_label_create(card);
        lv_obj_set_pos(label, 12, 28 - ABOVE_BASELINE);
        lv_label_set_text_static(label, texts[row]);
    }
}

static void add_compass(lv_obj_t *parent) {
    lv_obj_t *scale = widgets.scale = lv_scale_create(parent);
    lv_scale_set_mode(scale, LV_SCALE_MODE_ROUND_INNER);
    lv_obj_set_size(scale, 2 * 112, 2 * 112);
    lv_obj_center(scale);
    lv_scale_set_angle_range(scale, 350);
    lv_scale_set_total_tick_count(scale, 36);
    lv_scale_set_major_tick_every(scale, 9);
    lv_scale_set_label_show(scale, false);
    set_stroke(scale, LV_PART_ITEMS, 3, WHITE);
    lv_obj_set_style_length(scale, 12, LV_PART_ITEMS);
    set_stroke(scale, LV_PART_INDICATOR, 3, WHITE);
    lv_obj_set_style_length(scale, 20, LV_PART_INDICATOR);

    widgets.needle = add_image(parent, &needle);
    lv_image_set_pivot(widgets.needle, 8, 80);
    lv_obj_center(widgets.needle);
}

static void add_chart(lv_obj_t *parent) {
    lv_obj_t *chart = widgets.chart = lv_chart_create(parent);
    lv_obj_set_pos(chart, 21, 40);
    /* A chart draws its last point and its lowest grid line just outside its content. */
    lv_obj_set_size(chart, 198 + 1, 160 + 1);
    lv_obj_set_style_pad_right(chart, 1, 0);
    lv_obj_set_style_pad_bottom(chart, 1, 0);
    lv_chart_set_update_mode(chart, LV_CHART_UPDATE_MODE_SHIFT);
    lv_chart_set_point_count(chart, CHART_POINTS);
    lv_chart_set_axis_range(chart, LV_CHART_AXIS_PRIMARY_Y, 0, 160);
    lv_chart_set_div_line_count(chart, 5, 0);
    set_stroke(chart, LV_PART_MAIN, 1, CARD);
    set_stroke(chart, LV_PART_ITEMS, 2, 0x00FFFF);
    /* The points get no dots. */
    lv_obj_set_style_size(chart, 0, 0, LV_PART_INDICATOR);
    widgets.series = lv_chart_add_series(chart, lv_color_hex(0x00FFFF), LV_CHART_AXIS_PRIMARY_Y);
    for (int index = 0; index < CHART_POINTS; index++) {
        lv_chart_set_next_value(chart, widgets.series, bench_chart_sample(index));
    }
}

/* Builds a scene's widgets. This is not timed. */
EXPORTED void bench_build(uint32_t scene) {
    lv_obj_t *screen = lv_screen_active();
    lv_obj_clean(screen);
    lv_obj_remove_flag(screen, LV_OBJ_FLAG_SCROLLABLE);
    set_background(screen, BLACK);
    switch (scene) {
    case PHOTO_WATCH:
        add_image(screen, &photo);
        /* fall through */
    case WATCH:
        add_watch(screen);
        break;
    case DASHBOARD:
        add_dashboard(screen);
        break;
    case SPRITES:
        set_background(screen, 0x000080);
        for (int index = 0; index < 8; index++) widgets.balls[index] = add_image(screen, &ball);
        break;
    case SLIDE:
        widgets.watch = add_box(screen, 0, 0, SIDE, SIDE);
        set_background(widgets.watch, BLACK);
        add_watch(widgets.watch);
        show_second(24);
        /* fall through */
    case MENU:
        add_menu(screen);
        break;
    case COMPASS:
        add_compass(screen);
        break;
    case CHART:
        set_background(screen, BACKGROUND);
        add_chart(screen);
        break;
    }
    lv_obj_update_layout(screen);
}

/* Changes the widgets, and returns when the frame has reached the display. */
EXPORTED void bench_frame(uint32_t scene, int32_t frame) {
    switch (scene) {
    case WATCH:
    case PHOTO_WATCH:
        show_second(frame);
        break;
    case DASHBOARD:
        lv_arc_set_end_angle(widgets.arc, 9 * (frame + 1) / 2);
        show_digits(frame);
        break;
    case SPRITES:
        for (int index = 0; index < 8; index++) {
            lv_point_t corner = bench_ball_corner(index, frame);
            lv_obj_set_pos(widgets.balls[index], corner.x, corner.y);
        }
        break;
    case MENU:
        lv_obj_scroll_to_y(widgets.menu, 3 * frame, LV_ANIM_OFF);
        break;
    case SLIDE:
        /* LVGL's own animation between screens moves them in the same way. */
        lv_obj_set_x(widgets.watch, -(3 + 26 * frame));
        lv_obj_set_x(widgets.menu, SIDE - (3 + 26 * frame));
        break;
    case COMPASS:
        lv_scale_set_rotation(widgets.scale, 7 * frame);
        /* In tenths of a degree. */
        lv_image_set_rotation(widgets.needle, 70 * frame);
        break;
    case CHART:
        lv_chart_set_next_value(widgets.chart, widgets.series, bench_chart_sample(CHART_POINTS + frame));
        break;
    }
    lv_refr_now(NULL);
    finish_flush(NULL);
}
