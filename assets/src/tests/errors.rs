//! What the macros say about bad input, and what their cache keeps.

use std::{cell::Cell, fs, path::PathBuf};

use super::{font_files::*, picture_files::*};
use crate::{
    cache,
    expand::{bitmap_macro, font_macro},
};

type Macro = fn(proc_macro2::TokenStream) -> syn::Result<String>;

/// An empty folder in the target directory.
fn folder(name: &str) -> PathBuf {
    let folder = PathBuf::from(env!("OUT_DIR")).join("tests").join(name);
    fs::remove_dir_all(&folder).ok();
    fs::create_dir_all(&folder).unwrap();
    folder
}

#[track_caller]
fn refuses(expand: Macro, arguments: &str, cause: &str) -> String {
    let Err(error) = expand(arguments.parse().unwrap()) else {
        panic!("`{arguments}` should fail with: {cause}");
    };
    assert!(
        error.to_string().contains(cause),
        "`{error}` should say: {cause}"
    );
    error.to_string()
}

/// The file's name never tells its format.
#[track_caller]
fn refuses_file(expand: Macro, file: &[u8], options: &str, cause: &str) {
    let path = folder(&std::panic::Location::caller().line().to_string()).join("my file.png");
    fs::write(&path, file).unwrap();
    let message = refuses(expand, &format!("{path:?}, {options}"), cause);
    assert!(message.contains("my file.png"), "{message}");
}

#[test]
fn bad_arguments() {
    for (arguments, cause) in [
        ("", "needs a size"),
        (
            "size = 3",
            "`size` of the built-in typeface must be a number from 4 to 1024",
        ),
        (
            "\"a.ttf\", size = 1025",
            "`size` of `a.ttf` must be a number from 4 to 1024",
        ),
        ("size = -20", "from 4 to 1024"),
        ("size = \"20\"", "must be a number"),
        ("size = SIZE", "must be a literal"),
        ("size = 20, size = 21", "given twice"),
        (
            "size = 20, colour = 1",
            "not one of the options: size, chars",
        ),
        ("size = 20, chars = 'a'", "must be a string"),
        ("size = 20, chars = \"\"", "at least one character"),
        ("size = 20, tabular = 1", "`true` or `false`"),
        (
            "size = 20, weight = 500",
            "has the weights 400 and 700, not 500",
        ),
        ("size = 20 chars = \"a\"", "expected `,`"),
        (
            "\"a.ttf\", 20",
            "options as `name = value`. The names are: size,",
        ),
    ] {
        refuses(font_macro, arguments, cause);
    }
    refuses(bitmap_macro, "width = 4", "expected a path");
    refuses(bitmap_macro, "concat!(\"a\", \".png\")", "a path in quotes");
    for side in ["0", "4097", "1.5"] {
        refuses(
            bitmap_macro,
            &format!("\"a.png\", width = {side}"),
            "a whole number from 1 to 4096",
        );
    }
}

#[test]
fn files_that_are_missing_or_of_another_kind() {
    let utf16: Vec<u8> = "\u{FEFF}<svg>"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    for (expand, options) in [(font_macro as Macro, "size = 20"), (bitmap_macro, "")] {
        refuses(
            expand,
            &format!("\"no/such.file\", {options}"),
            "`no/such.file` does not exist",
        );
        refuses(expand, &format!("\"src\", {options}"), "`src` is a folder");
        for (file, cause) in [
            (&b""[..], "is empty"),
            (
                b"\xEF\xBB\xBF<?xml version=\"1.0\"?>\n<!-- icon -->\n<svg/>",
                "is an SVG drawing. Convert it to",
            ),
            (&utf16, "is an SVG drawing"),
            (b"wOF2\0\x01\0\0", "is a WOFF2 web font"),
            (b"wOFF\0\x01\0\0", "is a WOFF web font"),
            (b"RIFF\0\0\0\0WEBPVP8 ", "is a WebP picture"),
            (b"\0\0\0\x18ftypheic", "is a HEIC picture"),
            (b"\n<!DOCTYPE html><svg>", "is a web page"),
            (
                b"version https://git-lfs.github.com/spec/v1",
                "git lfs pull",
            ),
            (b"hello", "is not a"),
        ] {
            refuses_file(expand, file, options, cause);
        }
    }
    refuses_file(bitmap_macro, REGULAR, "", "is a font. Use `font!`");
    refuses_file(
        font_macro,
        &rgba_png((1, 1), |_, _| [0; 4]),
        "size = 9",
        "is a picture. Use `bitmap!`",
    );
}

#[test]
fn files_that_are_cut_short() {
    let noise = grid((32, 32), |x, y| (x * x * 37 + y * y * y * 11) as u8);
    let grey = jpeg_encoder::ColorType::Luma;
    for file in [
        rgba_png((32, 32), |_, _| [1; 4]),
        jpeg((32, 32), grey, &noise, |_| {}),
        jpeg((32, 32), grey, &noise, |encoder| {
            encoder.set_progressive(true)
        }),
        bmp(
            (8, 32),
            32,
            0,
            &[],
            &noise.chunks(32).map(<[u8]>::to_vec).collect::<Vec<_>>(),
        ),
        gif(
            (32, 32),
            &noise[..768],
            &[gif::Frame::from_indexed_pixels(32, 32, noise.clone(), None)],
        ),
    ] {
        for length in [10, file.len() / 2, file.len() * 9 / 10] {
            refuses_file(bitmap_macro, &file[..length], "", "damaged or cut short");
        }
    }
    for length in [10, 300, REGULAR.len() / 2, REGULAR.len() - 100] {
        refuses_file(
            font_macro,
            &REGULAR[..length],
            "size = 20",
            "damaged or cut short",
        );
    }
}

#[test]
fn limits_are_checked_from_the_header() {
    // None of these files holds the pixels that it promises.
    let headers = |width: u16, height: u16| {
        let mut jpeg = jpeg((8, 8), jpeg_encoder::ColorType::Luma, &[0; 64], |_| {});
        let frame = jpeg
            .windows(2)
            .position(|marker| marker == [0xFF, 0xC0])
            .unwrap();
        jpeg[frame + 5..frame + 9].copy_from_slice(&words(&[height.into(), width.into()]));
        let size = (width.into(), height.into());
        [
            jpeg,
            Png::new(size, png::ColorType::Rgba, 16).around(&[]),
            bmp((width.into(), height.into()), 24, 0, &[], &[]),
            gif(
                size,
                &[0; 6],
                &[gif::Frame::from_indexed_pixels(1, 1, [0], None)],
            ),
        ]
    };
    for file in headers(20_000, 6001) {
        refuses_file(
            bitmap_macro,
            &file,
            "width = 240",
            "is 20000x6001, over the limit of 120 megapixels",
        );
    }
    for file in headers(4097, 10) {
        refuses_file(
            bitmap_macro,
            &file,
            "",
            "would be 4097x10, but a side can be at most 4096",
        );
        refuses_file(bitmap_macro, &file, "height = 20", "would be 8194x20");
    }
    refuses_file(
        bitmap_macro,
        &rgba_png((4, 4), |_, _| [255; 4]),
        "coverage = true",
        "all one colour",
    );
}

#[test]
fn what_a_font_does_not_have() {
    let refuses = |file, options, cause| {
        refuses_file(font_macro, file, &format!("size = 20, {options}"), cause)
    };
    refuses(
        REGULAR,
        "chars = \"a日\\t\"",
        "lacks '\\t' (U+0009), '日' (U+65E5). Leave out what it lacks, or use another font",
    );
    refuses(
        OTF,
        "",
        "and 80 more. List the characters that you need in `chars`",
    );
    refuses(REGULAR, "weight = 700", "has only the weight 400, not 700");
    refuses(
        VARIABLE_TTF,
        "weight = 950",
        "has weights from 100 to 900, not 950",
    );
    refuses(
        REGULAR,
        "index = 1",
        "has 1 font, counted from 0, so `index` cannot be 1",
    );
    let (pair, blank) = (
        collection([REGULAR, BOLD]),
        with_characters([('x', id(' '))].into_iter()),
    );
    refuses(&pair, "index = 2", "has 2 fonts");
    refuses(&blank, "chars = \"x\"", "has only a blank for 'x'");
    refuses(
        font_test_data::CBDT,
        "chars = \"😀\"",
        "has '😀' (U+1F600) only in colour",
    );
    refuses(
        font_test_data::NOTO_HANDWRITING_SBIX,
        "chars = \"✍\"",
        "only in colour",
    );
    refuses(
        font_test_data::NOTO_COLOR_EMOJI_FLAGS,
        "chars = \"\u{1F1E8}\"",
        "only in colour",
    );
}

#[test]
fn the_expansion_follows_the_files_content_and_the_options() {
    let path = folder("content").join("really a PNG.jpg");
    let expand = |red: u8, options: &str| {
        fs::write(&path, rgba_png((2, 2), |_, _| [red, 0, 0, 255])).unwrap();
        bitmap_macro(format!("{path:?}, {options}").parse().unwrap()).unwrap()
    };
    let first = expand(0, "");
    assert_ne!(expand(255, ""), first);
    assert_ne!(expand(0, "width = 1,"), first);
    assert_eq!(expand(0, ""), first);
}

#[test]
fn the_cache_saves_work_and_is_not_needed() {
    let (folder, runs) = (folder("cache"), Cell::new(0));
    let get = |key: u8| {
        let make = || Ok(format!("run {}", runs.replace(runs.get() + 1)));
        cache::get_or_make(&folder, key, make).unwrap()
    };
    assert_eq!([get(1), get(2), get(1)], ["run 0", "run 1", "run 0"]);
    fs::remove_dir_all(&folder).unwrap();
    assert_eq!([get(1), get(1)], ["run 2", "run 3"]);
}
