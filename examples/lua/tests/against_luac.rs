//! The grammar accepts what Lua's own compiler does, and re-indenting changes no token.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use fastrand::Rng;
use ryacc_tests::{Run, Scratch, case_count};

/// Each with whether it is Lua.
const CORNERS: [(&str, bool); 36] = [
    ("", true),
    ("\u{feff}#!lua\nreturn", true),
    ("x = 1\n#!lua", false),
    ("x = 3. + .5e-1 + 0xA.p+1 + 0x.1 + 0xe+1", true),
    ("x = 1..2", false),
    ("x = 3and 4", false),
    ("x = 0x", false),
    ("x = 1e+", false),
    (r#"x = "\255\0\2555\x4f\u{7FFFFFFF}\u{000000001}\\256\'""#, true),
    (r#"x = "\256""#, false),
    (r#"x = '\q'"#, false),
    (r#"x = '\x4'"#, false),
    (r#"x = "\u{80000000}""#, false),
    ("x = 'a\\\r\nb\\z \n\n c'", true),
    ("x = 'a\nb'", false),
    ("x = 'a\\\n\nb'", false),
    ("x = [=========[ ]] ]========] ]=========]", true),
    ("x = [==[ ]=]", false),
    ("x = [= 1]", false),
    ("x = a[ [[b]] ]", true),
    ("--[==[\n]] ) ]==] x = 1", true),
    ("--[== )\nx = 1 --[", true),
    ("--[[ x = 1", false),
    ("-- a\r)", false),
    ("a = b\n(c)(d).e = 1", false),
    ("a = b;\n(c)(d).e = 1", true),
    ("(a) = 1", false),
    ("a.b", false),
    ("a:b 'c' {d} (e):f[[g]]", true),
    ("local a <const>, b <close> = -2 ^ -~#x // 1", true),
    ("return 1; x = 1", false),
    ("function f(..., a) end", false),
    ("function a.b:c(d, ...) return ... end", true),
    ("x = {a, [b] = c; d = e,}", true),
    ("x = {,}", false),
    ("goto = 1", false),
];

/// What `luac` checks besides the syntax.
const BEYOND_SYNTAX: [&str; 6] = [
    "outside a vararg function",
    "break outside a loop",
    "no visible label",
    "jumps into the scope",
    "already defined",
    "attribute",
];

fn is_lua(text: &str) -> bool {
    lua::parse(text).errors().is_empty()
}

/// `None` if it stopped at a mistake of another kind.
fn luac_accepts(scratch: &Scratch, text: &str) -> Option<bool> {
    let ran = Command::new("luac5.4").arg("-p").arg(scratch.write("a.lua", text)).output().unwrap();
    let message = String::from_utf8_lossy(&ran.stderr);
    (!BEYOND_SYNTAX.iter().any(|words| message.contains(words))).then_some(ran.status.success())
}

fn lua_files(folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        // Debian links one copy into the folder of each version of Lua.
        match entry.file_type().unwrap() {
            kind if kind.is_dir() => files.extend(lua_files(&entry.path())),
            kind if kind.is_file() && entry.path().extension() == Some("lua".as_ref()) => {
                files.push(entry.path());
            }
            _ => {}
        }
    }
    files.sort();
    files
}

fn debians_texts() -> Vec<(PathBuf, String)> {
    let read = |path: PathBuf| {
        let text = String::from_utf8_lossy(&fs::read(&path).unwrap()).into_owned();
        (path, text)
    };
    let texts: Vec<_> = lua_files(Path::new("/usr/share/lua")).into_iter().map(read).collect();
    assert!(texts.len() > 200, "run .ci/install-peers");
    texts
}

#[test]
fn corners_of_the_syntax() {
    for (text, expected) in CORNERS {
        assert_eq!(is_lua(text), expected, "{text}");
    }
}

#[test]
#[ignore = "needs luac5.4"]
fn luac_confirms_the_corners() {
    let scratch = Scratch::new();
    for (text, expected) in CORNERS {
        assert_eq!(luac_accepts(&scratch, text), Some(expected), "{text}");
    }
}

#[test]
#[ignore = "needs luac5.4 and Debian's Lua packages"]
fn debians_files_and_damaged_copies_get_the_verdict_of_luac() {
    let (scratch, mut rng) = (Scratch::new(), Rng::with_seed(1));
    let mut verdicts = [0; 2];
    for (path, text) in debians_texts() {
        let spans: Vec<_> = lua::parse(&text).root().tokens().map(|token| token.span()).collect();
        let mut copies = vec![text.clone()];
        for _ in (0..case_count(3)).filter(|_| !spans.is_empty()) {
            let [old, new] = [(); 2].map(|()| spans[rng.usize(..spans.len())].clone());
            let new = if rng.bool() { &text[new] } else { "" };
            copies.push([&text[..old.start], new, &text[old.end..]].concat());
        }
        for copy in copies {
            let Some(expected) = luac_accepts(&scratch, &copy) else { continue };
            assert_eq!(is_lua(&copy), expected, "{path:?}\n{copy}");
            verdicts[usize::from(expected)] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 200), "{verdicts:?}");
}

#[test]
#[ignore = "needs luac5.4 and Debian's Lua packages"]
fn indenting_changes_no_token_and_no_bytecode() {
    let scratch = Scratch::new();
    let tokens = |text: &str| -> Vec<String> {
        lua::parse(text).root().tokens().map(|token| token.text().to_owned()).collect()
    };
    let bytecode = |text: &str| {
        scratch.write("a.lua", text);
        scratch.command("luac5.4").args(["-o", "a.out", "a.lua"]).run().succeeds();
        fs::read(scratch.path("a.out")).unwrap()
    };
    for (path, text) in debians_texts().into_iter().filter(|(_, text)| is_lua(text)) {
        let indented = lua::indent(&lua::parse(&text), "\t");
        assert_eq!(tokens(&indented), tokens(&text), "{path:?}");
        assert!(bytecode(&indented) == bytecode(&text), "{path:?}");
        assert_eq!(lua::indent(&lua::parse(&indented), "\t"), indented, "{path:?}");
    }
}
