//! A macro's crate exports only macros, so its tests live inside it. `scripts/test-assets` runs
//! the macros themselves in a new project.

mod errors;
mod font_files;
mod fonts;
mod formats;
mod picture_files;
mod pictures;
mod text;
