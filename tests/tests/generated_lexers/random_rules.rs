//! Random rules in the shapes that the direct back end treats specially, and texts that nearly fit.

use std::ops::RangeInclusive;

use fastrand::Rng;

use crate::naive::{MAX_LENGTH, Regex, Rule};

/// Few enough that rules overlap. Those up to U+00FF also serve as bytes.
const LETTERS: &str = "aaabbbckkAKz_09  \n#**\0\x7f\u{80}éÿ";
const WIDE_LETTERS: &str = "λ\u{212a}😀";

/// The action of this rule is `continue`, as is that of each fourth one after it.
pub const SKIPPING_RULE: usize = 3;

pub struct Random {
    pub rng: Rng,
    letters: Vec<char>,
}

impl Random {
    pub fn new(seed: u64, bytes: bool) -> Random {
        let wide = if bytes { "" } else { WIDE_LETTERS };
        Random { rng: Rng::with_seed(seed), letters: LETTERS.chars().chain(wide.chars()).collect() }
    }

    pub fn rules(&mut self) -> Vec<Rule> {
        let mut rules = Vec::new();
        if self.rng.u8(..3) == 0 {
            rules.extend(self.keywords_and_identifier().into_iter().map(whole));
        }
        if self.rng.u8(..3) == 0 {
            rules.extend((0..5).map(|_| whole(one_of([self.letter()]))));
        }
        if self.rng.u8(..4) == 0 {
            rules.push(whole(self.comment()));
        }
        for _ in 0..self.rng.usize(2..5) {
            let (head, at_line_start) = (self.regex(3), self.rng.u8(..12) == 0);
            let tail = (self.rng.u8(..5) == 0).then(|| self.regex(2));
            rules.insert(self.rng.usize(..=rules.len()), Rule { at_line_start, head, tail });
        }
        if rules.len() > SKIPPING_RULE && self.rng.bool() {
            let blank = one_of([' ', '\n', self.letter()]);
            let blanks = if self.rng.bool() { blank } else { Regex::OneOrMore(Box::new(blank)) };
            rules.insert(SKIPPING_RULE, whole(blanks));
        }
        rules
    }

    fn keywords_and_identifier(&mut self) -> Vec<Regex> {
        let caseless = self.rng.bool();
        let mut patterns = Vec::new();
        for _ in 0..self.rng.usize(1..8) {
            let length = self.rng.choice([1, 2, 2, 3, 4, 7, 8, 9, 15, 16, 17]).unwrap();
            let letters =
                (0..length).map(|_| match self.rng.choice(['a', 'a', 'b', 'k']).unwrap() {
                    'k' if caseless => one_of(['k', 'K', *self.letters.last().unwrap()]),
                    letter if caseless => one_of([letter, letter.to_ascii_uppercase()]),
                    letter => one_of([letter]),
                });
            let mut letters = Vec::from_iter(letters);
            // A word may also begin a longer token, as in `b"…"`.
            if self.rng.u8(..3) == 0 {
                letters
                    .extend([one_of([self.rng.choice([' ', '\n', '#']).unwrap()]), self.regex(1)]);
            }
            patterns.push(Regex::Sequence(letters));
        }
        let identifier = match self.rng.u8(..3) {
            0 => class(vec!['a'..='z', 'A'..='Z', '0'..='9']),
            1 => class(vec!['a'..='z', 'A'..='Z', 'é'..=*self.letters.last().unwrap()]),
            _ => Regex::Class { ranges: vec![' '..=' ', '\n'..='\n'], negated: true },
        };
        patterns.push(Regex::OneOrMore(Box::new(identifier)));
        patterns
    }

    /// Text that ends at the first `*` before some other letter.
    fn comment(&mut self) -> Regex {
        let (open, close) = (self.letter(), self.letter());
        let stars = || Regex::OneOrMore(Box::new(one_of(['*'])));
        let other_than = |ranges| Regex::Class { ranges, negated: true };
        let false_end = Regex::Sequence(vec![stars(), other_than(vec!['*'..='*', close..=close])]);
        let inside = Regex::Choice(vec![other_than(vec!['*'..='*']), false_end]);
        let inside = Regex::Optional(Box::new(Regex::OneOrMore(Box::new(inside))));
        Regex::Sequence(vec![one_of(['#']), one_of([open]), inside, stars(), one_of([close])])
    }

    fn regex(&mut self, depth: u32) -> Regex {
        let parts =
            |this: &mut Self| (0..2 + this.rng.u8(..2)).map(|_| this.regex(depth - 1)).collect();
        match if depth == 0 { 0 } else { self.rng.u8(..10) } {
            0 | 1 => self.class(),
            2 | 3 => Regex::OneOrMore(Box::new(self.class())),
            4..=6 => Regex::Sequence(parts(self)),
            7 => Regex::Choice(parts(self)),
            8 => Regex::Optional(Box::new(self.regex(depth - 1))),
            _ => Regex::OneOrMore(Box::new(self.regex(depth - 1))),
        }
    }

    fn class(&mut self) -> Regex {
        let mut ranges = Vec::new();
        for _ in 0..self.rng.choice([1, 1, 1, 2, 3]).unwrap() {
            let (a, b) = (self.letter(), self.letter());
            ranges.push(if self.rng.u8(..5) == 0 { a.min(b)..=a.max(b) } else { a..=a });
        }
        // No class may be empty.
        let negated = self.rng.u8(..5) == 0 && ranges.iter().all(|range| *range.start() != '\0');
        Regex::Class { ranges, negated }
    }

    fn letter(&mut self) -> char {
        *self.rng.choice(&self.letters).unwrap()
    }

    /// Matches of the rules, some cut short or repeated, with runs that cross several blocks.
    pub fn text(&mut self, rules: &[Rule]) -> Vec<char> {
        let (mut text, length) = (Vec::new(), self.rng.usize(..=MAX_LENGTH));
        while text.len() < length {
            let (rule, start) = (self.rng.choice(rules).unwrap(), text.len());
            for regex in [&rule.head].into_iter().chain(&rule.tail) {
                self.derive(regex, &mut text);
            }
            match self.rng.u8(..6) {
                0 => text.truncate(self.rng.usize(start..=text.len())),
                1 => text.push(self.letter()),
                2 => text.push(' '),
                _ => {}
            }
        }
        text.truncate(MAX_LENGTH);
        text
    }

    fn derive(&mut self, regex: &Regex, text: &mut Vec<char>) {
        match regex {
            _ if text.len() > MAX_LENGTH => {}
            Regex::Class { ranges, negated } => {
                let fits = |it: &&char| ranges.iter().any(|range| range.contains(it)) != *negated;
                let fitting: Vec<_> = self.letters.iter().filter(fits).copied().collect();
                text.push(self.rng.choice(fitting).unwrap_or('B'));
            }
            Regex::Sequence(parts) => parts.iter().for_each(|part| self.derive(part, text)),
            Regex::Choice(parts) => {
                let part = self.rng.choice(parts).unwrap();
                self.derive(part, text);
            }
            Regex::Optional(body) if self.rng.bool() => self.derive(body, text),
            Regex::Optional(_) => {}
            Regex::OneOrMore(body) => {
                let most = self.rng.choice([2, 2, 4, 4, 20, 90]).unwrap();
                (0..self.rng.usize(1..=most)).for_each(|_| self.derive(body, text));
            }
        }
    }
}

fn whole(head: Regex) -> Rule {
    Rule { at_line_start: false, head, tail: None }
}

fn class(ranges: Vec<RangeInclusive<char>>) -> Regex {
    Regex::Class { ranges, negated: false }
}

fn one_of<const N: usize>(letters: [char; N]) -> Regex {
    class(letters.map(|letter| letter..=letter).into())
}

/// A rule's pattern in the native notation.
pub fn pattern(rule: &Rule) -> String {
    let tail = rule.tail.as_ref().map(|tail| format!("/{}", written(tail))).unwrap_or_default();
    format!("{}{}{tail}", if rule.at_line_start { "^" } else { "" }, written(&rule.head))
}

fn written(regex: &Regex) -> String {
    let letter = |&letter: &char| match u32::from(letter) {
        _ if letter.is_ascii_alphanumeric() => letter.to_string(),
        code @ ..=0xFF => format!("\\x{code:02x}"),
        code => format!("\\u{{{code:x}}}"),
    };
    let range = |range: &RangeInclusive<char>| match (letter(range.start()), letter(range.end())) {
        (low, high) if low == high => low,
        (low, high) => format!("{low}-{high}"),
    };
    let all = |parts: &[Regex]| parts.iter().map(written).collect::<Vec<_>>();
    match regex {
        Regex::Class { ranges, negated } => {
            format!(
                "[{}{}]",
                if *negated { "^" } else { "" },
                String::from_iter(ranges.iter().map(range))
            )
        }
        Regex::Sequence(parts) => format!("({})", all(parts).concat()),
        Regex::Choice(parts) => format!("({})", all(parts).join("|")),
        Regex::Optional(body) => format!("({}?)", written(body)),
        Regex::OneOrMore(body) => format!("({}+)", written(body)),
    }
}
