//! Between the protocol's URIs and paths.

use std::path::{Path, PathBuf};

use lsp_types::Uri;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

/// Editors escape one file's URI in different ways, so files are known by their paths. A URI that is
/// no file's, such as that of an unsaved buffer, gives a relative path, which is never opened.
pub fn path(uri: &Uri) -> PathBuf {
    let Some(rest) = uri.as_str().strip_prefix("file:") else { return uri.as_str().into() };
    let local = rest
        .strip_prefix("//localhost")
        .or(rest.strip_prefix("//").filter(|it| it.starts_with('/')));
    let decoded = percent_decode_str(local.unwrap_or(rest)).decode_utf8_lossy();
    let has_drive = cfg!(windows) && decoded.get(2..3) == Some(":");
    PathBuf::from(&decoded[usize::from(has_drive)..])
}

/// `path` is absolute.
pub fn of(path: &Path) -> Option<Uri> {
    let path = path.to_str()?;
    let path =
        if cfg!(windows) { format!("/{}", path.replace('\\', "/")) } else { path.to_owned() };
    format!("file://{}", utf8_percent_encode(&path, ESCAPED)).parse().ok()
}
