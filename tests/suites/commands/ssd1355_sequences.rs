//! What the SSD1355's controller sends for start-up, windows and modes.

use ramwr::{
    Power, Rotation,
    Step::{self, Wait, Write},
    bus::wiring::Interface,
    chips::Ssd1355,
    controller::{Controller, Format, HasBrightness, HasDeepSleep, Settings, Window},
};

use crate::ssd1355::{CHAN, says};

fn settings(chip: &Ssd1355) -> Settings {
    let mut settings = Settings::new(Ssd1355::RAM, Interface::Spi4, Format::Rgb565);
    chip.defaults(&mut settings);
    settings
}

#[test]
fn presets_start_with_their_values() {
    assert_eq!(Ssd1355::default(), Ssd1355::glass_128x160());
    assert_eq!(
        Ssd1355::default().table().collect::<Vec<_>>(),
        [Write(0xFD, &[0xB3])]
    );
    assert_eq!(
        Ssd1355::glass_128x128().table().collect::<Vec<_>>(),
        [
            Write(0xFD, &[0xB3]),
            Write(0xD2, &[0xA1]),
            Write(0xC8, &[0x00]),
            Write(0xD3, &[0x04]),
            Write(0xCA, &[0x7F]),
            Write(0xCD, &[0x74]),
            Write(0xCE, &[0x07]),
            Write(0xCF, &[0x02]),
            Write(0xBA, &[0x40]),
            Write(0xBB, &[0x48]),
            Write(0xBC, &[0x46]),
            Write(0xBD, &[0x08]),
            Write(0xBE, &CHAN.repeat(3)),
        ]
    );
    for (chip, mux) in [(Ssd1355::default(), 0x9F), (Ssd1355::glass_128x128(), 0x7F)] {
        // The presets do not read their tables, which saves flash, so they have to agree with them.
        assert_eq!(
            chip,
            Ssd1355::default()
                .with_table(Box::leak(Box::new(chip)).table().collect::<Vec<_>>().leak())
        );
        says(
            |script| chip.start(&settings(&chip), script),
            &[
                Write(0xFD, &[0x12]),
                Write(0xFD, &[0xB3]),
                Write(0xCA, &[mux]),
                Write(0xC8, &[0x00]),
                Write(0x28, &[]),
                Write(0x36, &[0x88, 0x01]),
                Write(0x3A, &[0x05]),
            ],
        );
        says(
            |script| chip.switch_on(&settings(&chip), script),
            &[
                Write(0x29, &[]),
                Write(0x20, &[]),
                Write(0x11, &[]),
                Wait(200),
            ],
        );
    }
}

#[test]
fn a_window_skips_the_range_that_the_chip_holds() {
    let chip = Ssd1355::default();
    let mut settings = settings(&chip);
    let window = |left, top, right, bottom| Window {
        left,
        top,
        right,
        bottom,
    };
    let new = window(1, 2, 30, 2);
    let opens = |settings: &Settings, held, expected: &[Step]| {
        says(|script| chip.window(settings, new, held, script), expected);
    };
    let start = Write(0x2C, &[]);
    opens(
        &settings,
        None,
        &[Write(0x2A, &[1, 30]), Write(0x2B, &[2, 2]), start],
    );
    opens(
        &settings,
        Some(window(1, 1, 30, 2)),
        &[Write(0x2B, &[2, 2]), start],
    );
    opens(
        &settings,
        Some(window(1, 2, 31, 2)),
        &[Write(0x2A, &[1, 30]), start],
    );
    opens(&settings, Some(new), &[start]);
    settings.orientation = Rotation::Deg90.into();
    opens(
        &settings,
        None,
        &[Write(0x2A, &[2, 2]), Write(0x2B, &[1, 30]), start],
    );
    opens(
        &settings,
        Some(window(1, 1, 30, 1)),
        &[Write(0x2A, &[2, 2]), start],
    );
}

#[test]
fn brightness_and_deep_sleep_keep_the_other_functions() {
    let chip = Ssd1355::default().with_table(&[Write(0xFD, &[0xB3]), Write(0xB3, &[0x43])]);
    let mut settings = settings(&chip);
    let unlock = Write(0xFD, &[0xB3]);
    settings.power = Power::Awake;
    says(
        |script| chip.deep_sleep(&settings, script),
        &[Write(0x10, &[]), unlock, Write(0xB3, &[0x42])],
    );
    settings.modes.brightness = Some(0x8F);
    says(
        |script| chip.brightness(&settings, script),
        &[unlock, Write(0xB3, &[0x41]), Write(0x51, &[0x80])],
    );
    settings.power = Power::DeepSleep;
    says(
        |script| chip.wake(&settings, script),
        &[Write(0xB3, &[0x41]), Wait(1), Write(0x11, &[]), Wait(200)],
    );
}

/// Section 9.3.14: 21h has no effect while all pixels are on or off.
#[test]
fn inversion_waits_until_ram_shows() {
    let chip = Ssd1355::default();
    let mut settings = settings(&chip);
    settings.inverted = true;
    says(
        |script| chip.set_display(&settings, script),
        &[Write(0x29, &[]), Write(0x21, &[])],
    );
    settings.modes.all_pixels_on = true;
    says(
        |script| chip.set_display(&settings, script),
        &[Write(0x23, &[])],
    );
    settings.display_on = false;
    says(
        |script| chip.set_display(&settings, script),
        &[Write(0x28, &[])],
    );
    says(|script| chip.set_inversion(&settings, script), &[]);
}

#[test]
fn no_raw_command_leaves_settings_that_start_up_would_refuse() {
    for opcode in 0..=255 {
        for byte in 0..=255 {
            for count in 0..=4 {
                let mut chip = Ssd1355::glass_128x128();
                let mut settings = settings(&chip);
                if chip
                    .observe(&mut settings, opcode, &[byte; 4][..count])
                    .is_ok()
                {
                    assert_eq!(chip.check(&settings), Ok(()), "{opcode:02X}");
                    assert!(
                        settings.area.bottom < 160 && settings.modes.horizontal_scroll < Some(128)
                    );
                    assert!(opcode != 0xB1 || (byte, count) == (0x2E, 3));
                }
            }
        }
    }
}
