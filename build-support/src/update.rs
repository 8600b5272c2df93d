//! Writing an output without making Cargo run the script again.

use std::path::Path;
use std::time::SystemTime;
use std::{env, fs, io};

use ryacc_common::output::write_file;

/// Writes `text` to `path` unless it is there already, and tells whether it did.
pub fn update(path: &Path, text: &str) -> io::Result<bool> {
    if fs::read(path).is_ok_and(|earlier| earlier == text.as_bytes()) {
        return Ok(false);
    }
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    write_file(path, text.as_bytes()).map(|()| true)
}

/// The same for an output that Cargo watches. To Cargo, a file that is newer than the start of the
/// script has changed since, so this one gets the time of the last change to what it is made from.
pub fn update_watched(output: &Path, code: &str, spec: &Path) -> io::Result<()> {
    let earlier = modified(output);
    if update(output, code)?
        && let Some(time) = modified(spec).max(env::current_exe().ok().and_then(modified))
        && earlier < Some(time)
        && Some(time) < modified(output)
    {
        // A failure only costs one more run.
        _ = fs::File::options().write(true).open(output).and_then(|file| file.set_modified(time));
    }
    Ok(())
}

fn modified(path: impl AsRef<Path>) -> Option<SystemTime> {
    fs::metadata(path).and_then(|file| file.modified()).ok()
}
