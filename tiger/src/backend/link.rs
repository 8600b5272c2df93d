//! Makes an executable of x86-64 assembly and the runtime, through the system's `cc`.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fmt, fs, io};

use ryacc_common::output::replace_file;

/// Empty unless the compiler was built for x86-64 Linux.
const RUNTIME: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/tiger_runtime.o"));

/// Whether this build of the compiler can make executables.
pub const CAN_LINK: bool = !RUNTIME.is_empty();

/// Why no executable was made. An earlier file of that name is as it was.
#[derive(Debug)]
#[non_exhaustive]
pub enum LinkError {
    /// The compiler is not running on x86-64 Linux.
    UnsupportedHost,
    /// `cc` could not be started.
    NoLinker(io::Error),
    /// `cc` failed, with these messages.
    Linker(String),
    /// A file could not be written.
    Write(PathBuf, io::Error),
}

impl fmt::Display for LinkError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            LinkError::UnsupportedHost => f.write_str(
                "executables can be built only on x86-64 Linux; use `tiger run --interpret` or `--target mips`",
            ),
            LinkError::NoLinker(cause) => write!(
                f,
                "cannot run `cc`, which links the program: {cause}; \
                 install a C compiler such as gcc, or use `tiger run --interpret`"
            ),
            LinkError::Linker(messages) => write!(f, "`cc` could not link the program:\n{}", messages.trim_end()),
            LinkError::Write(path, cause) => write!(f, "cannot write {}: {cause}", path.display()),
        }
    }
}

impl std::error::Error for LinkError {}

/// Assembles and links x86-64 `assembly` into the executable `output`.
pub fn link(assembly: &str, output: &Path) -> Result<(), LinkError> {
    if !CAN_LINK {
        return Err(LinkError::UnsupportedHost);
    }
    let scratch_failed = |cause| LinkError::Write(std::env::temp_dir(), cause);
    let scratch = tempfile::tempdir().map_err(scratch_failed)?;
    let [source, runtime, linked] =
        ["program.s", "runtime.o", "program"].map(|name| scratch.path().join(name));
    fs::write(&source, assembly)
        .and_then(|()| fs::write(&runtime, RUNTIME))
        .map_err(scratch_failed)?;
    let cc = Command::new("cc")
        .args([&source, &runtime])
        // The unwinder finds the first frame of a backtrace. A copy saves loading a library at each start.
        .args(["-static-libgcc", "-o"])
        .arg(&linked)
        .output()
        .map_err(LinkError::NoLinker)?;
    if !cc.status.success() {
        return Err(LinkError::Linker(String::from_utf8_lossy(&cc.stderr).into_owned()));
    }
    replace_file(output, |draft| fs::copy(&linked, draft).map(drop))
        .map_err(|cause| LinkError::Write(output.to_owned(), cause))
}
