//! Which files are samples, and where their records are.

use std::path::{Path, PathBuf};
use std::{fs, io};

use ryacc_common::output::is_same_file;

const RECORD_EXTENSION: &str = "tree";

/// `sum.txt.tree` for `sum.txt`.
pub fn record_path(sample: &Path) -> PathBuf {
    sample.with_added_extension(RECORD_EXTENSION)
}

/// Both lists are in order, without repeats.
#[derive(Debug, Default)]
pub struct Found {
    pub samples: Vec<PathBuf>,
    /// Records whose sample is gone.
    pub orphans: Vec<PathBuf>,
}

/// The files that `paths` name, and those in and below the folders that they name. The `specs` are
/// no samples, nor is what a folder hides by a leading dot. An error comes with its path.
pub fn find(paths: &[PathBuf], specs: &[&Path]) -> Result<Found, (PathBuf, io::Error)> {
    let (mut found, mut pending) = (Found::default(), paths.to_vec());
    let mut seen = std::collections::BTreeSet::new();
    while let Some(path) = pending.pop() {
        let failed = |cause| (path.clone(), cause);
        if fs::metadata(&path).map_err(failed)?.is_dir() {
            // A link may lead back to a folder above.
            if seen.insert(fs::canonicalize(&path).map_err(failed)?) {
                pending.extend(entries(&path).map_err(failed)?);
            }
        } else if path.extension() == Some(RECORD_EXTENSION.as_ref()) {
            match path.with_extension("") {
                sample if sample.is_file() => found.samples.push(sample),
                _ => found.orphans.push(path),
            }
        } else if !specs.iter().any(|spec| is_same_file(spec, &path)) {
            found.samples.push(path);
        }
    }
    for list in [&mut found.samples, &mut found.orphans] {
        list.sort();
        list.dedup();
    }
    Ok(found)
}

/// In order, so that of two ways to a folder the same one is always taken.
fn entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut entries = Vec::new();
    for entry in fs::read_dir(folder)? {
        let (name, path) = entry.map(|entry| (entry.file_name(), entry.path()))?;
        if !name.as_encoded_bytes().starts_with(b".") && (path.is_file() || path.is_dir()) {
            entries.push(path);
        }
    }
    entries.sort();
    Ok(entries)
}
