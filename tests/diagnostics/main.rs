//! Compiles `mistakes.rs`, and looks for our own words in each error. Unlike a snapshot of the
//! whole output, that holds across compiler versions.

use std::{path::Path, process::Command};

#[test]
fn each_mistake_gets_an_error_that_explains_it() {
    let mut source = include_str!("mistakes.rs");
    if !cfg!(feature = "async") {
        source = source.split("#[cfg(feature").next().unwrap();
    }
    // With this test's own features and build folder, nothing else has to be built.
    let features = [
        cfg!(feature = "async").then_some("--features=async"),
        cfg!(feature = "defmt").then_some("--features=defmt"),
        cfg!(feature = "sim").then_some("--features=sim"),
    ];
    let output = Command::new(env!("CARGO"))
        .args([
            "test",
            "--no-run",
            "--test=mistakes",
            "--offline",
            "--color=never",
        ])
        .args(features.into_iter().flatten())
        .arg("--target-dir")
        .arg(Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap())
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .output()
        .unwrap();
    let output = String::from_utf8(output.stderr).unwrap();
    // Whether a name comes with its path depends on what else is in scope.
    let paths = [
        "ramwr::bus::wiring::",
        "ramwr::",
        "chips::",
        "embedded_graphics_core::pixelcolor::",
    ];
    let output = paths
        .iter()
        .fold(output, |text, path| text.replace(path, ""));
    let mut checked = 0;
    for (number, line) in (1..).zip(source.lines()) {
        if let Some((_, words)) = line.split_once("; //~ ") {
            // An error quotes its line, and with it the words that are looked for.
            let explains = |error: &str| {
                error
                    .lines()
                    .any(|line| line.contains(words) && !line.contains("//~"))
            };
            let place = format!("mistakes.rs:{number}:");
            assert!(
                output
                    .split("\nerror")
                    .any(|error| error.contains(&place) && explains(error)),
                "line {number}: {words}\n{output}"
            );
            checked += 1;
        }
    }
    assert_eq!(checked, source.matches("//~ ").count());
}
