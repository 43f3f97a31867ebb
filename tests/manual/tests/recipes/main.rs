//! Runs the code and checks the claims of docs/migrating.md, recipes.md, tasks.md and toolkits.md.

/// The Rust code under a heading of the manual, as build.rs copied it.
macro_rules! section {
    ($heading:literal) => {
        include!(concat!(env!("OUT_DIR"), "/sections/", $heading, ".rs"));
    };
}

mod buffers;
mod decoders;
mod from_gc9a01_rs;
mod from_lcd_async;
mod from_mipidsi;
mod gui;
mod jpeg;
mod lvgl;
mod rig;
mod stale_frames;
