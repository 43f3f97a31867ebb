//! Compiles LVGL and the scenes with arm-none-eabi-gcc.

use std::{
    env, fs,
    path::{Path, PathBuf},
    process::Command,
};

fn main() {
    let lvgl = lvgl_source();
    let compiler = || {
        let mut build = cc::Build::new();
        build
            .compiler("arm-none-eabi-gcc")
            .opt_level(2)
            .debug(false)
            .warnings(false);
        build
            .flag("-mcpu=cortex-m0plus")
            .define("LV_CONF_INCLUDE_SIMPLE", None);
        build.include("src").include(&lvgl);
        build
    };
    compiler().file("src/scenes.c").compile("scenes");
    // Ports to systems and other people's libraries are all switched off.
    let wanted = |file: &PathBuf| {
        !["drivers", "libs"]
            .iter()
            .any(|name| file.starts_with(lvgl.join("src").join(name)))
    };
    let mut files: Vec<_> = c_files(&lvgl.join("src"))
        .into_iter()
        .filter(wanted)
        .collect();
    files.push(lvgl.join("src/libs/bin_decoder/lv_bin_decoder.c"));
    compiler().files(files).compile("lvgl");

    // Switches on a Cortex-M0 call helpers that only gcc's own library has.
    let libgcc = output(
        "arm-none-eabi-gcc",
        &["-mcpu=cortex-m0plus", "-mthumb", "-print-libgcc-file-name"],
    );
    println!("cargo::rustc-link-arg-bins={}", libgcc.trim());
    println!("cargo::rerun-if-changed=src/scenes.c");
    println!("cargo::rerun-if-changed=src/lv_conf.h");
    for argument in ["--nmagic", "-Tlink.x", "-Tlink-rp.x"] {
        println!("cargo::rustc-link-arg-bins={argument}");
    }
}

fn output(program: &str, arguments: &[&str]) -> String {
    let output = Command::new(program).args(arguments).output();
    let output = output.unwrap_or_else(|error| panic!("{program}: {error}"));
    String::from_utf8(output.stdout).unwrap()
}

/// Where cargo has unpacked the lightvgl-sys crate.
fn lvgl_source() -> PathBuf {
    let metadata = output(
        &env::var("CARGO").unwrap(),
        &["metadata", "--format-version=1"],
    );
    let manifest = metadata
        .split('"')
        .find(|text| text.ends_with("lightvgl-sys-9.5.5/Cargo.toml"));
    Path::new(manifest.expect("lightvgl-sys is a dependency")).with_file_name("vendor/lvgl")
}

fn c_files(folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for path in fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
    {
        if path.is_dir() {
            files.extend(c_files(&path));
        } else if path.extension().is_some_and(|extension| extension == "c") {
            files.push(path);
        }
    }
    files.sort();
    files
}
