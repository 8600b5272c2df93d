//! Times every lexer on one C, JSON or Lua file, in turns, and prints `tool seconds` for its best run.

use std::hint::black_box;
use std::time::{Duration, Instant};

use logos::Logos;

mod c_direct_lex;
mod c_logos;
mod c_safe_lex;
mod c_tables_lex;
mod json_direct_lex;
mod json_logos;
mod json_safe_lex;
mod json_tables_lex;
mod lua_direct_lex;
mod lua_logos;
mod lua_safe_lex;
mod lua_tables_lex;

// Each takes a text that two NULs follow, and returns the checksum of its tokens.
unsafe extern "C" {
    fn flex_c(text: *mut u8, length: usize) -> u64;
    fn flex_json(text: *mut u8, length: usize) -> u64;
    fn flex_lua(text: *mut u8, length: usize) -> u64;
    fn re2c_lua(text: *mut u8, length: usize) -> u64;
    fn re2c_c(text: *mut u8, length: usize) -> u64;
    fn re2c_json(text: *mut u8, length: usize) -> u64;
}

type Tool = (&'static str, fn(&mut String) -> u64);

const PADDING: &str = "\0\0";
const TIME_PER_FILE: Duration = Duration::from_secs(2);

fn unpadded(text: &str) -> &str {
    &text[..text.len() - PADDING.len()]
}

fn checksum(tokens: impl Iterator<Item = (u8, usize)>) -> u64 {
    tokens.fold(0, |sum, (kind, length)| {
        sum.wrapping_mul(31).wrapping_add(u64::from(kind) + length as u64)
    })
}

/// The same sum, by a consumer that asks for one token at a time and branches on it, as a parser does.
fn checksum_by_branches(tokens: impl Iterator<Item = (u8, usize)>) -> u64 {
    let mut sum = 0_u64;
    for (kind, length) in tokens {
        let term = u64::from(kind) + length as u64;
        let term = match kind % 4 {
            0 => black_box(term),
            1 => black_box(term + 1) - 1,
            2 => !black_box(!term),
            _ => black_box(term << 1) >> 1,
        };
        sum = sum.wrapping_mul(31).wrapping_add(term);
    }
    sum
}

macro_rules! tools {
    ($($c_name:literal $c:ident),*; $($logos_name:literal $logos_sum:ident $logos:ident),*; $($name:literal $sum:ident $ours:ident),*) => {
        [
            // SAFETY: the text is padded, and flex restores each byte that it changes.
            $(($c_name, |text| unsafe { $c(text.as_mut_ptr(), unpadded(text).len()) }),)*
            $(($logos_name, |text| {
                let tokens = $logos::Token::lexer(unpadded(text)).spanned();
                $logos_sum(tokens.map(|(kind, span)| (kind.unwrap() as u8, span.len())))
            }),)*
            $(($name, |text| {
                let tokens = $ours::Lexer::new(unpadded(text)).map(Result::unwrap);
                $sum(tokens.map(|(start, kind, end)| (kind, end - start)))
            }),)*
        ]
    };
}

const C: [Tool; 8] = tools!("re2c" re2c_c, "flex" flex_c;
    "logos" checksum c_logos, "logos+branch" checksum_by_branches c_logos;
    "direct" checksum c_direct_lex, "direct+branch" checksum_by_branches c_direct_lex,
    "safe" checksum c_safe_lex, "tables" checksum c_tables_lex);
const JSON: [Tool; 8] = tools!("re2c" re2c_json, "flex" flex_json;
    "logos" checksum json_logos, "logos+branch" checksum_by_branches json_logos;
    "direct" checksum json_direct_lex, "direct+branch" checksum_by_branches json_direct_lex,
    "safe" checksum json_safe_lex, "tables" checksum json_tables_lex);
const LUA: [Tool; 8] = tools!("re2c" re2c_lua, "flex" flex_lua;
    "logos" checksum lua_logos, "logos+branch" checksum_by_branches lua_logos;
    "direct" checksum lua_direct_lex, "direct+branch" checksum_by_branches lua_direct_lex,
    "safe" checksum lua_safe_lex, "tables" checksum lua_tables_lex);

fn main() {
    let path = std::env::args().nth(1).expect("a file to lex");
    let mut text = std::fs::read_to_string(&path).unwrap() + PADDING;
    let tools = match path.rsplit('.').next() {
        Some("json") => JSON,
        Some("lua") => LUA,
        _ => C,
    };
    let expected = tools[0].1(&mut text);
    let (mut best, began) = (tools.map(|_| Duration::MAX), Instant::now());
    while began.elapsed() < TIME_PER_FILE {
        for ((name, lex), best) in tools.iter().zip(&mut best) {
            let start = Instant::now();
            assert_eq!(lex(black_box(&mut text)), expected, "{name} disagrees");
            *best = start.elapsed().min(*best);
        }
    }
    for ((name, _), best) in tools.iter().zip(best) {
        println!("{name} {}", best.as_secs_f64());
    }
}
