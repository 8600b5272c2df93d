//! The list of the outputs that were written to a folder, by which stale ones are removed.
//!
//! The list is a hidden file in that folder, so it outlives `cargo clean` and serves every builder
//! and profile that writes there. Each line has a hash of an output, its path, and the path of its
//! spec, both from the folder.

use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};
use std::{fs, io};

use crate::job::Job;
use crate::update::update;

const LIST: &str = ".ryacc-outputs";

struct Origin {
    hash: String,
    spec: PathBuf,
}

/// Adds the outputs of `done` to the list of `folder`, and removes each output whose spec is gone.
/// A file that has changed since it was written is the user's, and stays.
pub fn record_and_remove_stale(folder: &Path, done: &[&Job]) -> io::Result<()> {
    let Ok(folder) = fs::canonicalize(folder) else { return Ok(()) };
    let list = folder.join(LIST);
    let earlier = fs::read_to_string(&list).unwrap_or_default();
    let mut origins: BTreeMap<_, _> = earlier.lines().filter_map(parse).collect();
    for job in done {
        let (hash, spec) = (hash(&folder.join(&job.output))?, path_from(&folder, &job.spec)?);
        origins.insert(job.output.clone(), Origin { hash, spec });
    }

    let mut text = String::new();
    for (output, origin) in origins {
        let path = folder.join(&output);
        if folder.join(&origin.spec).try_exists().unwrap_or(true) {
            text.extend(line(&output, &origin));
        } else if !path.is_symlink() && hash(&path).is_ok_and(|hash| hash == origin.hash) {
            fs::remove_file(path)?;
        }
    }
    if text == earlier { Ok(()) } else { update(&list, &text).map(drop) }
}

fn parse(line: &str) -> Option<(PathBuf, Origin)> {
    let [hash, output, spec] = line.split('\t').collect::<Vec<_>>()[..] else { return None };
    let is_inside = Path::new(output).components().all(|part| matches!(part, Component::Normal(_)));
    is_inside.then(|| (output.into(), Origin { hash: hash.to_owned(), spec: spec.into() }))
}

/// `None` for names that a line cannot hold. Such an output is never removed.
fn line(output: &Path, Origin { hash, spec }: &Origin) -> Option<String> {
    let [output, spec] =
        [output, spec].map(|path| path.to_str().filter(|name| !name.contains(char::is_control)));
    Some(format!("{hash}\t{}\t{}\n", output?, spec?))
}

/// FNV-1a, since the standard library's hash may change with the compiler.
fn hash(file: &Path) -> io::Result<String> {
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    Ok(format!("{:016x}", fs::read(file)?.into_iter().fold(0xcbf2_9ce4_8422_2325, step)))
}

/// The way to `file` from the canonical `folder`, which stays right when a project is moved.
fn path_from(folder: &Path, file: &Path) -> io::Result<PathBuf> {
    let file = std::path::absolute(file)?;
    // A spec may be a link, and is gone when the link is.
    let file = fs::canonicalize(file.parent().unwrap_or(&file))?
        .join(file.file_name().unwrap_or_default());
    let shared = folder.components().zip(file.components()).take_while(|(a, b)| a == b).count();
    let up = folder.components().skip(shared).map(|_| Component::ParentDir);
    Ok(up.chain(file.components().skip(shared)).collect())
}
