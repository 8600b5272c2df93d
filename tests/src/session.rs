//! Shell sessions, as the manual and `*.console` files record them. A line that begins with `$ ` is a
//! command, and what follows is its output, with `[N]` for a status other than 0.

use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::{Run, Scratch, Tool, project};

/// Where Cargo builds the crates in which tests play the user. They share it, so that the generators
/// are compiled once.
pub fn user_target() -> PathBuf {
    Tool::Ryacc.path().ancestors().nth(2).expect("a target folder").join("tmp/user-crates")
}

impl Scratch {
    /// Runs the commands of `session` here, and returns the session as it goes now.
    pub fn replay(&self, session: &str) -> String {
        let tools = Tool::Ryacc.path().parent().unwrap().to_owned();
        assert!(Tool::Rlex.path().starts_with(&tools));
        let inherited = env::var_os("PATH").unwrap_or_default();
        let path = env::join_paths([tools].into_iter().chain(env::split_paths(&inherited)));
        let path = path.unwrap();
        let step = |command: &str| {
            let mut shell = self.command("sh");
            shell.env("PATH", &path).env("NO_COLOR", "1").env("CARGO_TERM_COLOR", "never");
            shell.env("CARGO_TARGET_DIR", user_target()).env("CARGO_NET_OFFLINE", "true");
            let ran = shell.args(["-c", &format!("exec 2>&1; {command}")]).run();
            let status = ran.status.filter(|&status| status != 0);
            let status = status.map(|status| format!("[{status}]\n")).unwrap_or_default();
            format!("$ {command}\n{}{status}", ran.stdout)
        };
        session.lines().filter_map(|line| line.strip_prefix("$ ")).map(step).collect()
    }

    /// Does here what a reader of `page`, a path from the project's root, would do, and returns how
    /// many sessions that was.
    ///
    /// A block after "`NAME`:" is that file. A `console` block is a session without statuses, in
    /// which a line `…` stands for any lines. With `BLESS=1`, a session that differs is rewritten.
    #[track_caller]
    pub fn follow(&self, page: impl AsRef<Path>) -> usize {
        let path = project(page);
        let text = fs::read_to_string(&path).unwrap();
        let mut pieces: Vec<_> = text.split("```").map(str::to_owned).collect();
        let mut sessions = 0;
        for pair in pieces.chunks_exact_mut(2) {
            let (language, block) = pair[1].split_once('\n').unwrap();
            if language == "console" {
                sessions += 1;
                let printed = as_on_a_page(&self.replay(block));
                if !is_excerpt(block, &printed) {
                    let is_blessed = env::var_os("BLESS").is_some();
                    assert!(is_blessed, "{} shows\n{block}\nbut it is\n{printed}", path.display());
                    pair[1] = format!("console\n{printed}");
                }
            } else if let Some(before) = pair[0].trim_end().strip_suffix("`:") {
                self.write(before.rsplit('`').next().unwrap(), block);
            }
        }
        if pieces.join("```") != text {
            fs::write(path, pieces.join("```")).unwrap();
        }
        sessions
    }
}

fn as_on_a_page(session: &str) -> String {
    let is_status = |line: &&str| matches!(line.as_bytes(), [b'[', b'1'..=b'9', b']']);
    let lines = session.lines().filter(|line| !is_status(line));
    lines.map(str::trim_end).collect::<Vec<_>>().join("\n").trim_end().to_owned() + "\n"
}

fn is_excerpt(shown: &str, whole: &str) -> bool {
    let Some((head, rest)) = shown.split_once("\n…\n") else { return shown == whole };
    let Some(whole) = whole.strip_prefix(head).and_then(|whole| whole.strip_prefix('\n')) else {
        return false;
    };
    let line_starts = whole.match_indices('\n').map(|(newline, _)| newline + 1);
    [0].into_iter().chain(line_starts).any(|start| is_excerpt(rest, &whole[start..]))
}

#[cfg(test)]
mod tests {
    use super::is_excerpt;

    #[test]
    fn only_an_ellipsis_leaves_lines_out() {
        for (shown, fits) in [("a\n…\nc\n", true), ("a\n…\n", true), ("a\nb\n", false)] {
            assert_eq!(is_excerpt(shown, "a\nb\nc\n"), fits, "{shown}");
        }
        assert!(!is_excerpt("a\n…\nb\n", "a\nb\nc\n"));
    }
}
