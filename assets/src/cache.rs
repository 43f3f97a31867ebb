//! Keeps results on disk, because a macro runs again each time that its crate is compiled.

use std::{
    any::TypeId,
    fs,
    hash::{DefaultHasher, Hash, Hasher},
    path::Path,
    process, thread,
};

use crate::Result;

/// Its `TypeId` changes with the compiler and with the version of any dependency.
struct ThisBuild;

/// A folder that cannot be read or written only costs time.
pub fn get_or_make(
    folder: &Path,
    key: impl Hash,
    make: impl FnOnce() -> Result<String>,
) -> Result<String> {
    let mut hasher = DefaultHasher::new();
    (TypeId::of::<ThisBuild>(), key).hash(&mut hasher);
    let path = folder.join(format!("{:016x}", hasher.finish()));
    if let Some(text) = fs::read_to_string(&path)
        .ok()
        .filter(|text| !text.is_empty())
    {
        return Ok(text);
    }
    let text = make()?;
    // Another compiler may be reading, so the file gets its name only when it is whole.
    let draft = path.with_extension(format!("{}-{:?}", process::id(), thread::current().id()));
    if fs::write(&draft, &text)
        .and_then(|()| fs::rename(&draft, &path))
        .is_err()
    {
        fs::remove_file(&draft).ok();
    }
    Ok(text)
}
