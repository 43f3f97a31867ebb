//! From a macro's arguments to the source text that replaces it.

use std::{
    fmt::Debug,
    panic::{self, AssertUnwindSafe},
    path::Path,
};

use proc_macro2::{Span, TokenStream};
use syn::Error;

use crate::{Result, arguments::Arguments, bitmap, cache, file, font, source};

pub fn font_macro(input: TokenStream) -> syn::Result<String> {
    let arguments = Arguments::parse(
        input,
        &["size", "chars", "extra", "weight", "index", "tabular"],
    )?;
    let size = arguments.number("size", 4.0..=1024.0)?;
    let options = font::Options {
        size: size.ok_or_else(|| arguments.error("needs a size in pixels, such as `size = 20`"))?,
        chars: arguments.text("chars")?,
        extra: arguments.text("extra")?.unwrap_or_default(),
        weight: arguments.number("weight", 0.0..=1000.0)?,
        index: arguments
            .number("index", 0..=u32::from(u16::MAX))?
            .unwrap_or(0),
        tabular: arguments.flag("tabular")?,
    };
    let convert = |bytes: &[u8]| Ok(source::font(&font::convert(bytes, &options)?));
    match &arguments.path {
        Some(path) => from_file(&path.value(), &options, convert),
        None => font::built_in(options.weight)
            .and_then(|bytes| from_bytes(bytes, &options, convert))
            .map(|value| source::block(None, &value)),
    }
    .map_err(|cause| arguments.error(&cause))
}

pub fn bitmap_macro(input: TokenStream) -> syn::Result<String> {
    let arguments = Arguments::parse(input, &["width", "height", "coverage"])?;
    let Some(path) = &arguments.path else {
        let message = "expected a path, as in `bitmap!(\"assets/sun.png\")`";
        return Err(Error::new(Span::call_site(), message));
    };
    let options = bitmap::Options {
        width: arguments.number("width", 1..=bitmap::MAX_SIDE)?,
        height: arguments.number("height", 1..=bitmap::MAX_SIDE)?,
        coverage: arguments.flag("coverage")?,
    };
    let convert = |bytes: &[u8]| Ok(source::bitmap(&bitmap::convert(bytes, &options)?));
    from_file(&path.value(), &options, convert).map_err(|cause| arguments.error(&cause))
}

fn from_file(
    path: &str,
    options: &impl Debug,
    convert: impl Fn(&[u8]) -> Result<String>,
) -> Result<String> {
    let path = file::locate(path)?;
    let value = from_bytes(&file::read(Path::new(&path))?, options, convert)?;
    Ok(source::block(Some(&path), &value))
}

fn from_bytes(
    bytes: &[u8],
    options: &impl Debug,
    convert: impl Fn(&[u8]) -> Result<String>,
) -> Result<String> {
    let folder = Path::new(concat!(env!("OUT_DIR"), "/cache"));
    cache::get_or_make(folder, (bytes, format!("{options:?}")), || {
        // The compiler would report a decoder's panic without the file's name.
        panic::catch_unwind(AssertUnwindSafe(|| convert(bytes)))
            .unwrap_or_else(|_| Err("made its decoder fail, and is probably damaged".into()))
    })
}
