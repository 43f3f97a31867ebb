//! Pictures whose decoders share one iterator between the rows, on every path.

use std::convert::Infallible;

use embedded_graphics::{
    image::Image,
    pixelcolor::{Gray8, Rgb565, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use ramwr::{Framebuffer, MAX_HIDDEN_COLORS, smooth::Mask};

use crate::rig::{gc9a01a, rect, stage::Stage};

/// Black or white, with no two neighbouring rows alike.
fn is_white(Point { x, y }: Point) -> bool {
    (x / 3 + y) % 5 < 2
}

/// 100x100 pixels, the bottom row first.
fn rows_upward() -> impl Iterator<Item = Vec<bool>> {
    (0..100)
        .rev()
        .map(|y| (0..100).map(|x| is_white(Point::new(x, y))).collect())
}

fn tga() -> Vec<u8> {
    let header = [0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 100, 0, 100, 0, 24, 0];
    let pixels = rows_upward()
        .flatten()
        .flat_map(|white| [u8::from(white) * 255; 3]);
    header.into_iter().chain(pixels).collect()
}

fn run_length_bmp() -> Vec<u8> {
    let row = |row: Vec<bool>| {
        let runs = row
            .chunk_by(|a, b| a == b)
            .flat_map(|run| [run.len() as u8, run[0].into()]);
        runs.chain([0, 0]).collect::<Vec<u8>>()
    };
    let pixels: Vec<u8> = rows_upward().flat_map(row).chain([0, 1]).collect();
    let length = pixels.len() as u32;
    let header = [
        62 + length,
        0,
        62,
        40,
        100,
        100,
        8 << 16 | 1,
        1,
        length,
        0,
        0,
        2,
        0,
        0,
        0xFF_FFFF,
    ];
    [
        b"BM".to_vec(),
        header.map(u32::to_le_bytes).concat(),
        pixels,
    ]
    .concat()
}

/// Draws the picture on each path, at corners that put it over each edge.
fn shows_on_every_path(picture: &impl ImageDrawable<Color = Rgb565>) {
    for corner in [(70, 70), (190, 200), (-40, -30)].map(Point::from) {
        let image = Image::new(picture, corner);
        let [mut plain, mut grouped, mut direct, mut kept] = [(); 4].map(|()| Stage::new(2560));
        plain.frame(|canvas| image.draw(canvas));
        grouped
            .frame(|canvas| canvas.group((), &image.bounding_box(), |canvas| image.draw(canvas)));
        image.draw(&mut direct.1).unwrap();
        let mut memory = vec![0; 28_830];
        let mut framebuffer = Framebuffer::new(&mut memory, rect(0, 0, 240, 240)).unwrap();
        let Ok(()) = image.draw(&mut framebuffer);
        framebuffer.flush(&mut kept.1).unwrap();
        for stage in [plain, grouped, direct, kept] {
            assert_shows(&stage, corner);
        }
    }
}

#[track_caller]
fn assert_shows(stage: &Stage, corner: Point) {
    let glass = stage.0.picture();
    for point in rect(0, 0, 100, 100).points() {
        let expected = if is_white(point) {
            Rgb888::WHITE
        } else {
            Rgb888::BLACK
        };
        assert!(
            glass
                .pixel(point + corner)
                .is_none_or(|pixel| pixel == expected),
            "{point} at {corner}"
        );
    }
}

#[test]
fn a_tga_that_starts_at_the_bottom() {
    shows_on_every_path(&tinytga::Tga::from_slice(&tga()).unwrap());
}

#[test]
fn a_run_length_bmp() {
    shows_on_every_path(&tinybmp::Bmp::from_slice(&run_length_bmp()).unwrap());
}

#[test]
fn a_grey_tga_on_a_mask() {
    let (bytes, corner, mut stage) = (tga(), Point::new(190, 200), Stage::new(2560));
    let picture = tinytga::Tga::<Gray8>::from_slice(&bytes).unwrap();
    stage.frame(|canvas| Image::new(&picture, corner).draw(&mut Mask::new(canvas, Rgb565::WHITE)));
    assert_shows(&stage, corner);
}

#[test]
fn a_row_is_used_up_only_within_the_limit_and_a_taller_area_is_not() {
    fn taken<D: DrawTarget<Color = Rgb565>>(
        target: &mut D,
        area: Rectangle,
    ) -> Result<u32, D::Error> {
        let mut numbers = 0..u32::MAX;
        target.fill_contiguous(&area, numbers.by_ref().map(|_| Rgb565::RED))?;
        Ok(numbers.start)
    }
    let ((_, mut display), mut memory) = (gc9a01a(), vec![0; 28_830]);
    let mut framebuffer = Framebuffer::new(&mut memory, rect(0, 0, 240, 240)).unwrap();
    for (area, expected) in [
        (rect(230, 0, 300, 1), 300),
        (rect(0, 240, 300, 1), 300),
        (rect(230, 0, MAX_HIDDEN_COLORS + 11, 1), 10),
        (rect(0, 240, u32::MAX, 1), 0),
        (rect(230, 0, 300, 2), 310),
    ] {
        assert_eq!(taken(&mut display, area), Ok(expected));
        assert_eq!(taken(&mut framebuffer, area), Ok::<_, Infallible>(expected));
    }
}
