//! One font of a file, at one size and weight.

use skrifa::{
    FontRef, MetadataProvider, Tag,
    instance::Location,
    raw::{FileRef, TableProvider},
};

use super::{Options, damaged};
use crate::{
    Result,
    file::{self, Format},
};

pub struct Face<'a> {
    pub font: FontRef<'a>,
    pub location: Location,
    /// Pixels to the em.
    pub size: f32,
    /// Pixels to the font's unit.
    pub scale: f32,
}

impl<'a> Face<'a> {
    pub fn open(bytes: &'a [u8], options: &Options) -> Result<Self> {
        if file::format(bytes, "a TTF, OTF or TTC file")? != Format::Font {
            return Err("is a picture. Use `bitmap!`".into());
        }
        let count = match FileRef::new(bytes).map_err(damaged)? {
            FileRef::Font(_) => 1,
            FileRef::Collection(collection) => collection.len(),
        };
        if options.index >= count {
            let fonts = if count == 1 { "font" } else { "fonts" };
            let index = options.index;
            return Err(format!(
                "has {count} {fonts}, counted from 0, so `index` cannot be {index}"
            ));
        }
        let font = FontRef::from_index(bytes, options.index).map_err(damaged)?;
        // The parser takes a table that is cut short for one that the font does not have.
        for table in font.table_directory().table_records() {
            if u64::from(table.offset()) + u64::from(table.length()) > bytes.len() as u64 {
                return Err(damaged(format!(
                    "its `{}` table ends after the file does",
                    table.tag()
                )));
            }
        }
        let units = font.head().map_err(damaged)?.units_per_em();
        if units == 0 {
            return Err(damaged("its em has no size"));
        }
        Ok(Self {
            location: location(&font, options.weight)?,
            font,
            size: options.size,
            scale: options.size / f32::from(units),
        })
    }

    /// Whether the font has glyphs in colour or as bitmaps.
    pub fn has_pictures(&self) -> bool {
        let tables = [b"COLR", b"CBDT", b"sbix", b"SVG ", b"EBDT"];
        tables
            .iter()
            .any(|tag| self.font.table_data(Tag::new(tag)).is_some())
    }

    pub fn explain_blank(&self, name: &str) -> String {
        if self.has_pictures() {
            format!(
                "has {name} only in colour or as a bitmap, not as an outline. \
                Save it as a PNG for `bitmap!`"
            )
        } else {
            format!("has only a blank for {name}. Leave it out of `chars`")
        }
    }
}

fn location(font: &FontRef, weight: Option<f32>) -> Result<Location> {
    let Some(weight) = weight else {
        return Ok(Location::default());
    };
    let (axes, tag) = (font.axes(), Tag::new(b"wght"));
    let Some(axis) = axes.get_by_tag(tag) else {
        let own = font.attributes().weight.value();
        if weight == own {
            return Ok(Location::default());
        }
        return Err(format!(
            "has only the weight {own}, not {weight}. Use that weight's file, or a variable font"
        ));
    };
    let (min, max) = (axis.min_value(), axis.max_value());
    if !(min..=max).contains(&weight) {
        return Err(format!("has weights from {min} to {max}, not {weight}"));
    }
    Ok(axes.location([(tag, weight)]))
}
