//! Gives the crate a folder in the user's target directory, for its cache.

use std::{env, fs, path::Path};

fn main() {
    let cache = Path::new(&env::var_os("OUT_DIR").expect("cargo sets it")).join("cache");
    // Cargo runs this script again when the crate changes, and the old results may then be wrong.
    fs::remove_dir_all(&cache).ok();
    fs::create_dir_all(&cache).expect("OUT_DIR is writable");
}
