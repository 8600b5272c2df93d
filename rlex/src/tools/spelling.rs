//! How rules, characters and sets are spelt for users: as the native notation reads them.

use std::ops::RangeInclusive;

use crate::front::regex::Alphabet;
use crate::spec::RuleId;

/// Users count rules from 1.
pub fn rule_number(rule: RuleId) -> usize {
    rule.index() + 1
}

/// A unit in a string or a class, where the characters of `special` need a backslash.
pub fn unit(code: u32, special: &str, alphabet: Alphabet) -> String {
    match char::from_u32(code) {
        Some('\n') => "\\n".to_owned(),
        Some('\t') => "\\t".to_owned(),
        Some('\r') => "\\r".to_owned(),
        Some('\x0c') => "\\f".to_owned(),
        Some(mark) if mark == '\\' || special.contains(mark) => format!("\\{mark}"),
        Some(plain @ ' '..='~') => plain.to_string(),
        Some(letter) if alphabet == Alphabet::Chars && letter.is_alphabetic() => letter.to_string(),
        _ if code <= 0xFF => format!("\\x{code:02X}"),
        _ => format!("\\u{{{code:X}}}"),
    }
}

/// A range inside a class.
pub fn range(range: RangeInclusive<u32>, alphabet: Alphabet) -> String {
    let [first, last] = [range.start(), range.end()].map(|&code| unit(code, "[]^-", alphabet));
    match range.end() - range.start() {
        0 => first,
        1 => first + &last,
        _ => format!("{first}-{last}"),
    }
}
