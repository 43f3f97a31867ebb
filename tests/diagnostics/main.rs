//! Compiles `mistakes.rs`, and looks for our own words in each error. Unlike a snapshot of the
//! whole output, that holds across compiler versions.

use std::{fs, path::Path, process::Command};

#[test]
fn each_mistake_gets_an_error_that_explains_it() {
    let (root, source) = (env!("CARGO_MANIFEST_DIR"), include_str!("mistakes.rs"));
    let project = Path::new(env!("CARGO_TARGET_TMPDIR")).join("diagnostics");
    fs::create_dir_all(project.join("src")).unwrap();
    fs::write(project.join("src/lib.rs"), source).unwrap();
    fs::copy(
        Path::new(root).join("Cargo.lock"),
        project.join("Cargo.lock"),
    )
    .unwrap();
    let manifest = format!(
        "package = {{ name = 'mistakes', edition = '2024' }}\nworkspace = {{}}\n[dependencies]\n\
         embedded-graphics-core = '0.4'\nembedded-hal = '1'\nramwr.path = '{root}'\n"
    );
    fs::write(project.join("Cargo.toml"), manifest).unwrap();

    let arguments = ["check", "--offline", "--color=never", "--target-dir=target"];
    let output = Command::new(env!("CARGO"))
        .args(arguments)
        .current_dir(&project)
        .output()
        .unwrap();
    let output = String::from_utf8(output.stderr).unwrap();
    // Whether a name comes with its path depends on what else is in scope.
    let paths = [
        "ramwr::bus::wiring::",
        "ramwr::",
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
            let place = format!("lib.rs:{number}:");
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
