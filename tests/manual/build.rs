//! Copies each section's Rust code out of the manual, so that `tests/recipes` can call it.

use std::{collections::BTreeMap, env, error::Error, fs};

/// The Rust code under each heading of `page` that has some.
fn sections(page: &str) -> BTreeMap<&str, String> {
    let mut sections = BTreeMap::<_, String>::new();
    let (mut heading, mut in_rust) = ("", false);
    for line in page.lines() {
        if let Some(language) = line.strip_prefix("```") {
            in_rust = language.starts_with("rust");
        } else if in_rust {
            sections.entry(heading).or_default().extend([line, "\n"]);
        } else if let Some(text) = line.strip_prefix("## ") {
            heading = text;
        }
    }
    sections
}

fn main() -> Result<(), Box<dyn Error>> {
    // A section that was renamed must not leave its old code behind.
    let folder = env::var("OUT_DIR")? + "/sections";
    if fs::exists(&folder)? {
        fs::remove_dir_all(&folder)?;
    }
    fs::create_dir(&folder)?;

    for page in ["migrating", "recipes", "toolkits"] {
        let path = format!("../../docs/{page}.md");
        println!("cargo::rerun-if-changed={path}");
        for (heading, code) in sections(&fs::read_to_string(path)?) {
            fs::write(format!("{folder}/{heading}.rs"), code)?;
        }
    }
    Ok(())
}
