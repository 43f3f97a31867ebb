//! tjpgdec-rs on the display: the recipe against another decoder, and the traps that it avoids.

use embedded_hal::digital;
use jpeg_encoder::{ColorType, Encoder, SamplingFactor};
use ramwr::{Builder, Framebuffer, Power, bus, sim::Picture};

use crate::rig::{SCREEN, assert_shows, builder, display, panel, plain, save};

section!("A JPEG with a caption");

/// The plate's box. The caption lies inside it.
const PLATE: Rectangle = Rectangle::new(Point::new(49, 169), Size::new(142, 34));

fn encode(size: Size, set_up: impl FnOnce(&mut Encoder<&mut Vec<u8>>)) -> Vec<u8> {
    // Colours change slowly, because decoders differ in how they enlarge chroma. Brightness has stripes.
    let color = |Point { x, y }| {
        let stripe = 30 * ((x + 2 * y) / 11 % 2);
        [40 + x / 2, 30 + y / 2, 200 - (x + y) / 4].map(|level| (level + stripe) as u8)
    };
    let rgb = Vec::from_iter(Rectangle::new(Point::zero(), size).points().flat_map(color));
    let mut file = Vec::new();
    let mut encoder = Encoder::new(&mut file, 90);
    set_up(&mut encoder);
    encoder
        .encode(&rgb, size.width as u16, size.height as u16, ColorType::Rgb)
        .unwrap();
    file
}

fn photo() -> Vec<u8> {
    encode(SCREEN.size, |encoder| {
        encoder.set_sampling_factor(SamplingFactor::F_2_2)
    })
}

fn colors(rgb: &[u8]) -> impl Iterator<Item = Rgb565> {
    rgb.chunks_exact(3)
        .map(|p| Rgb888::new(p[0], p[1], p[2]).into())
}

/// Draws the file with tjpgdec-rs alone.
fn decode(
    file: &[u8],
    scale: u8,
    target: &mut impl DrawTarget<Color = Rgb565>,
) -> Result<(), Error> {
    let (mut tables, mut decoder) = (Tables([0; 4096]), JpegDecoder::new());
    decoder.prepare(file, &mut MemoryPool::new(&mut tables.0))?;
    decoder.decompress(
        file,
        scale,
        &mut [0; 384],
        &mut [0; 768],
        &mut |_, rgb, block| {
            let corner = Point::new(block.left.into(), block.top.into());
            let area = Rectangle::new(
                corner,
                Size::new(block.width().into(), block.height().into()),
            );
            Ok(target.fill_contiguous(&area, colors(rgb)).is_ok())
        },
    )
}

/// The file as jpeg-decoder reads it.
fn reference(file: &[u8]) -> Picture {
    let mut decoder = jpeg_decoder::Decoder::new(file);
    let (rgb, info) = (decoder.decode().unwrap(), decoder.info().unwrap());
    let area = Rectangle::new(
        Point::zero(),
        Size::new(info.width.into(), info.height.into()),
    );
    plain(|picture| {
        picture
            .color_converted()
            .fill_contiguous(&area, colors(&rgb))
            .unwrap()
    })
}

/// Whether two colours are at most one step of five bits apart.
fn is_close(a: Option<Rgb888>, b: Option<Rgb888>) -> bool {
    let [a, b] = [a, b].map(|color| color.unwrap().to_be_bytes());
    a.into_iter().zip(b).all(|(a, b)| a.abs_diff(b) <= 9)
}

#[test]
fn the_recipe_shows_what_another_decoder_reads() {
    for sampling in [
        SamplingFactor::F_1_1,
        SamplingFactor::F_2_1,
        SamplingFactor::F_2_2,
    ] {
        // The whole screen, blocks that are cut short, and blocks beyond the screen.
        for size in [SCREEN.size, Size::new(101, 75), Size::new(300, 250)] {
            let (panel, file) = (
                panel(),
                encode(size, |encoder| encoder.set_sampling_factor(sampling)),
            );
            show_jpeg(&mut display(&panel), &file, "Harbour").unwrap();
            let (glass, expected) = (panel.picture(), reference(&file));
            let is_wrong =
                |&at: &Point| !PLATE.contains(at) && !is_close(glass.pixel(at), expected.pixel(at));
            assert_eq!(
                SCREEN.points().find(is_wrong),
                None,
                "{size} at {sampling:?}"
            );
            assert_eq!(panel.violations(), []);
        }
    }
}

#[test]
fn the_caption_has_no_seams() {
    let mut memory = vec![0; Framebuffer::<Rgb565>::words(SCREEN.size)];
    let mut whole = Framebuffer::new(&mut memory, SCREEN).unwrap();
    decode(&photo(), 0, &mut whole).unwrap();
    let plate = RoundedRectangle::new(Point::new(50, 170), 140.0, 32.0, 16.0);
    plate
        .filled(Rgb565::BLACK)
        .opacity(140)
        .draw(&mut whole)
        .unwrap();
    let label = Label::new("Harbour", &FONT, Point::new(120, 193)).centered();
    label.filled(Rgb565::WHITE).draw(&mut whole).unwrap();
    let expected = plain(|picture| {
        whole
            .as_image()
            .draw(&mut picture.color_converted())
            .unwrap()
    });

    let round = panel().round();
    let mut display = builder(&round).round().init(&mut round.delay()).unwrap();
    show_jpeg(&mut display, &photo(), "Harbour").unwrap();
    save(&round, "jpeg");
    assert_shows(&round, &expected.round());
}

#[test]
fn each_pixel_is_sent_once() {
    let panel = panel();
    let mut display = display(&panel);
    panel.take_commands();
    show_jpeg(&mut display, &photo(), "Harbour").unwrap();
    let pixels = panel
        .take_commands()
        .into_iter()
        .map(|command| command.pixels);
    assert_eq!(pixels.sum::<usize>(), 240 * 240);
}

#[test]
fn a_group_decodes_the_file_for_each_batch() {
    for (is_round, expected) in [(false, 15), (true, 13)] {
        let (panel, file, mut decodes) = (panel(), photo(), 0);
        let builder = if is_round {
            builder(&panel).round()
        } else {
            builder(&panel)
        };
        let mut display = builder.init(&mut panel.delay()).unwrap();
        let sent = Renderer::new(&mut [0; 2560])
            .skip_unchanged()
            .render(&mut display, |canvas| {
                canvas.group("photo", &SCREEN, |canvas| {
                    decodes += 1;
                    decode(&file, 0, canvas).unwrap();
                    Ok(())
                })
            });
        assert_eq!((sent, decodes), (Ok(()), expected));
    }
}

#[test]
fn files_that_cannot_be_shown_are_errors() {
    let mut grey = Vec::new();
    Encoder::new(&mut grey, 90)
        .encode(&[128; 256], 16, 16, ColorType::Luma)
        .unwrap();
    let progressive = encode(SCREEN.size, |encoder| encoder.set_progressive(true));
    let (panel, photo) = (panel(), photo());
    let mut display = display(&panel);
    for (file, error) in [
        (&grey[..], Error::UnsupportedFormat),
        (&progressive, Error::UnsupportedStandard),
        (&photo[..100], Error::Input),
    ] {
        assert_eq!(show_jpeg(&mut display, file, ""), Err(error));
    }
}

struct BrokenPin;

impl digital::ErrorType for BrokenPin {
    type Error = digital::ErrorKind;
}

impl digital::OutputPin for BrokenPin {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        Err(digital::ErrorKind::Other)
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        Err(digital::ErrorKind::Other)
    }
}

#[test]
fn a_failure_of_the_display_interrupts_the_decoder() {
    let builder = Builder::new(Gc9a01a::default(), bus::spi(panel().spi(), BrokenPin));
    let mut display = builder.attach(Power::Awake).unwrap();
    assert_eq!(
        show_jpeg(&mut display, &photo(), ""),
        Err(Error::Interrupted)
    );
}

#[test]
fn a_scale_scrambles_the_picture() {
    let (file, half) = (photo(), Rectangle::new(Point::zero(), Size::new(120, 120)));
    let scaled = plain(|picture| decode(&file, 1, &mut picture.color_converted()).unwrap());
    let whole = reference(&file);
    let wrong = half
        .points()
        .filter(|&at| !is_close(scaled.pixel(at), whole.pixel(at * 2)));
    assert!(wrong.count() > 120 * 120 / 3);
}

#[test]
#[should_panic(expected = "overflow")]
fn a_damaged_file_can_overflow_in_the_decoder() {
    let file = encode(Size::new(32, 32), |_| ());
    // The headers end at about byte 600.
    for index in 600..file.len() {
        let mut damaged = file.clone();
        damaged[index] ^= 0x55;
        decode(
            &damaged,
            0,
            &mut Picture::new(Size::new(32, 32)).color_converted(),
        )
        .ok();
    }
}
