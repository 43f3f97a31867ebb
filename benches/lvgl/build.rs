//! Compiles LVGL and the scenes with arm-none-eabi-gcc, and optimises them as one program.

use std::{
    env, fs,
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

const GCC: &str = "arm-none-eabi-gcc";
const FLAGS: [&str; 6] = [
    "-mcpu=cortex-m0plus",
    "-mthumb",
    "-O3",
    "-flto",
    "-ffunction-sections",
    "-fdata-sections",
];

fn main() {
    // Switches on a Cortex-M0 call helpers that only gcc's own library has.
    let libgcc = output(Command::new(GCC).args(FLAGS).arg("-print-libgcc-file-name"));

    let lvgl = lvgl_source();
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
    files.extend(c_files(Path::new("src")));

    let mut build = cc::Build::new();
    build
        .compiler(GCC)
        .no_default_flags(true)
        .warnings(false)
        .flags(FLAGS);
    build
        .define("LV_CONF_INCLUDE_SIMPLE", None)
        .include("src")
        .include(&lvgl);
    let objects = build.files(files).compile_intermediates();

    // Rust's linker cannot read gcc's intermediate code. So gcc links the C into one plain object.
    let program = Path::new(&env::var_os("OUT_DIR").unwrap()).join("lvgl.o");
    let mut link = Command::new(GCC);
    link.args(FLAGS).args([
        "-r",
        "-nostdlib",
        "-fwhole-program",
        "-fno-use-linker-plugin",
        "-flinker-output=nolto-rel",
    ]);
    output(link.args(objects).arg("-o").arg(&program));

    println!("cargo::rustc-link-arg-bins={}", program.display());
    println!("cargo::rustc-link-arg-bins={}", libgcc.trim());
    for file in ["flush.c", "flush.h", "lv_conf.h", "scenes.c"] {
        println!("cargo::rerun-if-changed=src/{file}");
    }
    for argument in ["--nmagic", "-Tlink.x", "-Tlink-rp.x"] {
        println!("cargo::rustc-link-arg-bins={argument}");
    }
}

fn output(command: &mut Command) -> String {
    let program = command.get_program().to_owned();
    let output = command.stderr(Stdio::inherit()).output();
    let output =
        output.unwrap_or_else(|error| panic!("{program:?} is needed, and did not start: {error}"));
    assert!(output.status.success(), "{program:?} failed");
    String::from_utf8(output.stdout).unwrap()
}

/// Where cargo has unpacked the lightvgl-sys crate.
fn lvgl_source() -> PathBuf {
    let cargo = env::var("CARGO").unwrap();
    let metadata = output(Command::new(cargo).args(["metadata", "--format-version=1"]));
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
