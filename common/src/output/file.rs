//! Writing a file whole or not at all.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{fs, io, process};

/// Writes `contents` to `path`, so that a failure leaves an earlier file as it was.
pub fn write_file(path: &Path, contents: &[u8]) -> io::Result<()> {
    replace_file(path, |draft| {
        fs::write(draft, contents)?;
        match fs::metadata(path) {
            Ok(earlier) if earlier.is_file() => fs::set_permissions(draft, earlier.permissions()),
            _ => Ok(()),
        }
    })
}

/// Has `make` create a draft beside `path`, and renames it to `path` if that succeeds.
pub fn replace_file<E: From<io::Error>>(
    path: &Path,
    make: impl FnOnce(&Path) -> Result<(), E>,
) -> Result<(), E> {
    // A device or a pipe must be written to, not replaced.
    if fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir()) {
        return make(path);
    }
    // So must the file behind a symbolic link.
    let target = behind_links(path)?;
    let draft = draft_beside(&target);
    let result = make(&draft).and_then(|()| Ok(fs::rename(&draft, &target)?));
    if result.is_err() {
        _ = fs::remove_file(&draft);
    }
    result
}

/// Where `path` leads, whether or not a file is there yet.
fn behind_links(path: &Path) -> io::Result<PathBuf> {
    /// As many as Linux follows.
    const MAX_LINKS: usize = 40;
    let mut path = path.to_owned();
    for _ in 0..=MAX_LINKS {
        let Ok(next) = fs::read_link(&path) else { return Ok(path) };
        path.pop();
        path.push(next);
    }
    Err(io::Error::other("its symbolic links form a loop"))
}

fn draft_beside(target: &Path) -> PathBuf {
    static DRAFTS: AtomicUsize = AtomicUsize::new(0);
    let number = DRAFTS.fetch_add(1, Ordering::Relaxed);
    target.with_file_name(format!(".draft-{}-{number}", process::id()))
}

/// Whether both paths lead to one regular file, by whatever spelling or symbolic link.
pub fn is_same_file(a: &Path, b: &Path) -> bool {
    matches!((fs::canonicalize(a), fs::canonicalize(b)), (Ok(a), Ok(b)) if a == b && a.is_file())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failure_leaves_the_earlier_file_and_no_draft() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("out.rs");
        write_file(&path, b"earlier").unwrap();
        let failed = replace_file(&path, |draft| {
            fs::write(draft, "half")?;
            Err(io::Error::other("full"))
        });
        assert!(failed.is_err());
        assert_eq!(fs::read(&path).unwrap(), b"earlier");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[cfg(unix)]
    #[test]
    fn a_link_is_written_through() {
        let folder = tempfile::tempdir().unwrap();
        let [file, link] = ["file", "link"].map(|name| folder.path().join(name));
        fs::write(&file, "earlier").unwrap();
        std::os::unix::fs::symlink(&file, &link).unwrap();
        write_file(&link, b"later").unwrap();
        assert_eq!(fs::read(&file).unwrap(), b"later");
        assert!(is_same_file(&file, &link));
    }

    #[cfg(unix)]
    #[test]
    fn a_dangling_link_is_kept() {
        let folder = tempfile::tempdir().unwrap();
        let path = |name| folder.path().join(name);
        fs::create_dir(path("deep")).unwrap();
        let links = [
            ("first", "deep/second"),
            ("deep/second", "../file"),
            ("lost", "no/file"),
            ("loop", "loop"),
        ];
        for (link, target) in links {
            std::os::unix::fs::symlink(target, path(link)).unwrap();
        }
        write_file(&path("first"), b"new").unwrap();
        assert_eq!(fs::read(path("file")).unwrap(), b"new");
        assert!(write_file(&path("lost"), b"").is_err() && write_file(&path("loop"), b"").is_err());
        assert!(links.iter().all(|(link, _)| path(link).is_symlink()));
    }
}
