//! Draws on a simulated module of each chip, through the real driver and bus framing, and saves
//! what the glass shows in `target/gallery/`. A wrong picture or a violation is an error.
//!
//! ```text
//! cargo run --release --example gallery --features sim
//! ```
//!
//! To refresh the manual's pictures, follow that with `cp target/gallery/docs/* docs/images/`.

mod animations;
mod chips;
mod faults;
mod film;
mod output;
mod pages;
mod smooth;

use std::{error::Error, fs, path::Path};

type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result {
    let gallery = Path::new(env!("CARGO_MANIFEST_DIR")).join("target/gallery");
    let docs = gallery.join("docs");
    fs::create_dir_all(&docs)?;

    let exhibits = chips::draw_all(&gallery)?;
    animations::animate(&gallery, &docs)?;
    smooth::draw_all(&docs)?;
    faults::show_and_cure(&docs)?;

    println!("Overview");
    output::save(
        &chips::overview(&exhibits),
        &docs.join("overview.png"),
        None,
    )
}
