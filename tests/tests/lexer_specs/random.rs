//! Seeded random rules, with all that a notation's own tool and rlex should agree on.

use fastrand::Rng;

use crate::cases::{Case, Line, Rule};
use crate::notation::Notation;

const SETS: usize = 12;
const RULES_PER_SET: usize = 5;

struct Random {
    notation: Notation,
    rng: Rng,
}

/// Many sets of rules in one spec, each in a start state that the first digits of a text choose.
pub fn random_case(notation: Notation, seed: u64) -> Case {
    let mut random = Random { notation, rng: Rng::with_seed(seed) };
    let states = |letter| (0..SETS).map(|set| format!(" {letter}{set}")).collect::<String>();
    let (sets, detours) = (states('S'), states('T'));
    let definitions = match notation {
        Notation::Flex => format!("either a|c\npair bc\n%s{sets}\n%x{detours}\n"),
        Notation::MlLex => format!("either = a|c;\npair = bc;\n%s{sets};\n"),
        _ => format!("either = a|c\npair = bc\n%state{sets}\n"),
    };
    Case {
        name: format!("seed {seed}"),
        definitions,
        lines: (0..SETS).flat_map(|set| random.set(set)).collect(),
        splits: (0..SETS).map(|set| (random.text(set).into(), Vec::new())).collect(),
        warnings: Vec::new(),
    }
}

fn rule(pattern: String, next_state: Option<String>) -> Line {
    Line::Rule(Rule { pattern, next_state, less: None })
}

impl Random {
    /// ML-Lex and JLex have no lookahead, no `|` action, and no operators on classes.
    fn is_rich(&self) -> bool {
        matches!(self.notation, Notation::Flex | Notation::JFlex)
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.rng.usize(..choices.len())]
    }

    fn text(&mut self, set: usize) -> String {
        const PIECES: [&str; 12] =
            ["a", "a", "a", "b", "b", "b", "c", "c", "\n", "\r\n", "\r", " "];
        let pieces = if self.is_rich() { &PIECES[..] } else { &PIECES[..9] };
        format!("{set}:{}", (0..300).map(|_| self.pick(pieces)).collect::<String>())
    }

    fn set(&mut self, set: usize) -> Vec<Line> {
        let mut lines = vec![rule(format!("{set}:"), Some(format!("S{set}")))];
        for _ in 0..RULES_PER_SET {
            lines.extend(self.rules(set));
        }
        if self.notation == Notation::Flex {
            // After an empty token the lexer takes one character here, and so makes progress.
            let back = |caret| rule(format!("<T{set}>{caret}(?s:.)"), Some(format!("S{set}")));
            lines.extend(["^", ""].map(back));
        }
        lines
    }

    fn rules(&mut self, set: usize) -> Vec<Line> {
        let caret =
            if self.rng.usize(..5) == 0 && self.notation != Notation::JLex { "^" } else { "" };
        let (start, head) = (format!("<S{set}>{caret}"), self.pattern(3));
        let is_flex = self.notation == Notation::Flex;
        let line = match if self.is_rich() { self.rng.usize(..12) } else { usize::MAX } {
            0 | 1 => {
                rule(format!("{start}{head}{}", self.pick(&["/a", "/[bc]b", "$", "/\\r\\n"])), None)
            }
            2 | 3 => {
                // flex cuts at other places where both sides vary: its "dangerous trailing context".
                let head = if is_flex {
                    self.pick(&["a", "[ab]b", "."]).to_owned()
                } else {
                    format!("({head}){}*", self.class())
                };
                rule(format!("{start}{head}{}", self.choice_as_lookahead()), None)
            }
            4 => {
                let remark =
                    if is_flex { self.pick(&["", " /* Below. */", " as below"]) } else { "" };
                let other = rule(format!("<S{set}>{}", self.pattern(2)), None);
                return vec![Line::Bar(format!("{start}{head} |{remark}")), other];
            }
            5 => {
                let pair = [(); 2].map(|()| self.pick(&["a", "b", "[bc]", "[^a]"])).concat();
                Line::Rule(Rule { pattern: start + &pair, next_state: None, less: Some(1) })
            }
            6 | 7 if is_flex => {
                let tail = self.pick(&["/a", "/[bc]b", "$", "/\\r\\n"]);
                rule(
                    format!("{start}({head}){}{tail}", self.pick(&["*", "?"])),
                    Some(format!("T{set}")),
                )
            }
            _ => rule(start + &head, None),
        };
        vec![line]
    }

    fn choice_as_lookahead(&mut self) -> String {
        if self.notation == Notation::JFlex && self.rng.usize(..3) == 0 {
            return self.pick(&["$", "/\\R", "/(b|\\R)"]).to_owned();
        }
        const STRINGS: [&str; 8] = ["b", "ab", "bb", "[ab]c", "a.b", "\\n", "\\r\\n", "{either}"];
        let alternatives: Vec<_> = (0..self.rng.usize(2..5)).map(|_| self.pick(&STRINGS)).collect();
        format!("/({})", alternatives.join("|"))
    }

    fn class(&mut self) -> String {
        if self.notation == Notation::Flex {
            let [x, y] = [(); 2].map(|()| self.pick(&["[a-c]", "[^a]", "[b\\r ]", "[[:space:]]"]));
            // flex drops a `^` beside `{+}`, of which rlex warns.
            let is_union = self.rng.bool() && ![x, y].contains(&"[^a]");
            return format!("{x}{}{y}", if is_union { "{+}" } else { "{-}" });
        }
        const MEMBERS: [&str; 9] =
            ["a", "a-c", "b", "\\r", " \\w", "\\s", " \\p{Ll}", "[^a]", "\\p{Graph}"];
        let [x, y] = [(); 2]
            .map(|()| [self.pick(&MEMBERS), self.pick(&["", "||"]), self.pick(&MEMBERS)].concat());
        format!("[{}{x}{}{y}]", self.pick(&["", "", "^"]), self.pick(&["--", "&&", "~~", "||"]))
    }

    fn atom(&mut self) -> String {
        const ATOMS: [&str; 12] =
            ["a", "b", "c", "a", "b", "\\n", "\"ab\"", "[ab]", "[^a]", ".", "{either}", "{pair}"];
        match self.rng.usize(..10) {
            0 if self.is_rich() => self.class(),
            1 if self.notation == Notation::JFlex => self.pick(&["\\r", "\\R"]).to_owned(),
            _ => self.pick(&ATOMS).to_owned(),
        }
    }

    /// It never matches the empty string, since the tools differ on empty matches.
    fn pattern(&mut self, depth: usize) -> String {
        if depth == 0 {
            return self.atom();
        }
        let [x, y] = [(); 2].map(|()| {
            let depth = self.rng.usize(..depth);
            self.pattern(depth)
        });
        let (atom, notation) = (self.atom(), self.notation);
        match self.rng.usize(..10) {
            0 | 1 => format!("{x}|{y}"),
            2 => format!("({x})+"),
            3 => format!("{x}({y})*"),
            4 if notation != Notation::JLex => format!("{x}{atom}?"),
            5 => format!("{x}{atom}+"),
            6 if notation != Notation::JLex => format!("({x}){{1,3}}"),
            7 if notation == Notation::JFlex => format!("{x}{}({y})", self.pick(&["!", "~"])),
            8 => format!("({x}){y}"),
            _ => x + &y,
        }
    }
}
