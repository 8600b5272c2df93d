//! The public grammars, read just enough to make sentences of them and to log their reductions.

use std::collections::HashMap;
use std::fmt::Write;

use fastrand::Rng;

/// A grammar without code, as the public ones are written: with blanks between all words.
pub struct Skeleton<'t> {
    declarations: &'t str,
    start: &'t str,
    /// In the order of their declarations, which is that of Bison's numbers.
    tokens: Vec<&'t str>,
    pub rules: Vec<(&'t str, Vec<&'t str>)>,
    /// The rules of each nonterminal, with one that leads soonest to a sentence first.
    alternatives: HashMap<&'t str, Vec<usize>>,
}

impl<'t> Skeleton<'t> {
    pub fn read(text: &'t str) -> Self {
        let (declarations, body) = text.split_once("%%").unwrap();
        let start = declarations.split("%start").nth(1).unwrap().trim();
        let declared = declarations.lines().filter_map(|line| line.strip_prefix("%token"));
        let mut tokens: Vec<_> = declared.flat_map(str::split_whitespace).collect();
        tokens.retain(|token| !matches!(*token, "YYEOF" | "0"));
        let mut rules: Vec<(_, Vec<_>)> = Vec::new();
        let mut words = body.split_whitespace();
        while let Some(lhs) = words.next() {
            for word in words.by_ref().take_while(|&word| word != ";") {
                match word {
                    ":" | "|" => rules.push((lhs, Vec::new())),
                    _ => rules.last_mut().unwrap().1.push(word),
                }
            }
        }
        let mut skeleton =
            Self { declarations, start, tokens, rules, alternatives: HashMap::new() };
        skeleton.find_alternatives();
        skeleton
    }

    fn symbols(&self, rule: usize) -> impl Iterator<Item = &'t str> {
        let symbols = self.rules[rule].1.iter().copied().take_while(|&word| word != "%prec");
        symbols.filter(|&word| !matches!(word, "{}" | "error" | "YYEOF"))
    }

    fn find_alternatives(&mut self) {
        let mut waiting: Vec<_> = (0..self.rules.len()).collect();
        self.alternatives.extend(self.tokens.iter().map(|&token| (token, Vec::new())));
        while !waiting.is_empty() {
            let is_ready = |rule: &mut usize| {
                self.symbols(*rule).all(|symbol| self.alternatives.contains_key(symbol))
            };
            let ready: Vec<_> = waiting.extract_if(.., is_ready).collect();
            assert!(!ready.is_empty());
            for rule in ready {
                self.alternatives.entry(self.rules[rule].0).or_default().push(rule);
            }
        }
    }

    /// The grammar in which reductions log themselves. With `folding`, half the unit rules do not.
    pub fn instrumented(&self, folding: bool) -> String {
        let mut text = format!("{}%%\n", self.declarations);
        let mut actions = (1..).map(|number| format!("{{ note({number}); }}"));
        for (index, (lhs, rhs)) in self.rules.iter().enumerate() {
            let is_silent = folding && rhs.len() == 1 && index % 2 == 0;
            let needs_action = !is_silent && rhs.last() != Some(&"{}");
            let words = rhs.iter().copied().chain(needs_action.then_some("{}"));
            let words = words.map(|word| match word {
                "{}" => actions.next().unwrap(),
                _ => word.to_owned(),
            });
            writeln!(text, "{lhs} : {} ;", Vec::from_iter(words).join(" ")).unwrap();
        }
        text
    }

    fn derive(&self, symbol: &str, budget: usize, rng: &mut Rng, sentence: &mut Vec<usize>) {
        let alternatives = &self.alternatives[symbol];
        if alternatives.is_empty() {
            return sentence.extend(self.tokens.iter().position(|&token| token == symbol));
        }
        let rule = alternatives[if budget == 0 { 0 } else { rng.usize(..alternatives.len()) }];
        let share = budget.saturating_sub(1) / self.symbols(rule).count().div_ceil(2).max(1);
        self.symbols(rule).for_each(|inner| self.derive(inner, share, rng, sentence));
    }

    /// The tree that the logged reductions of `instrumented(false)` make, by the manual's rules. A node
    /// is `(name`, its children and `)`, and a token is `.`.
    pub fn tree(&self, log: &[String]) -> String {
        let mut rule_of_action = vec![None];
        for (index, (_, rhs)) in self.rules.iter().enumerate() {
            let inner = rhs.iter().rev().skip(1).filter(|&&word| word == "{}").count();
            rule_of_action.extend([None].repeat(inner).into_iter().chain([Some(index)]));
        }
        let rules =
            log.iter().filter_map(|entry| rule_of_action[entry[1..].parse::<usize>().unwrap()]);
        self.subtree(&mut rules.collect(), true)
    }

    /// The last reduction is the outermost, and those of its last symbol come before it.
    fn subtree(&self, reductions: &mut Vec<usize>, is_root: bool) -> String {
        let rule = reductions.pop().unwrap();
        let symbols = Vec::from_iter(self.symbols(rule));
        let mut children = String::new();
        for symbol in symbols.iter().rev() {
            let is_token = self.alternatives[symbol].is_empty();
            children.insert_str(
                0,
                &if is_token { ".".to_owned() } else { self.subtree(reductions, false) },
            );
        }
        let is_unit = symbols.len() == 1
            && !self.alternatives[symbols[0]].is_empty()
            && !self.rules[rule].1.contains(&"YYEOF");
        let name =
            self.rules[rule].0.to_lowercase().replace(|c: char| !c.is_ascii_alphabetic(), "");
        if !is_root && (is_unit || children.is_empty()) {
            children
        } else {
            format!("({name}{children})")
        }
    }

    /// One in four has a stray token.
    pub fn sentence(&self, rng: &mut Rng) -> String {
        let mut sentence = Vec::new();
        self.derive(self.start, 1 << rng.usize(2..=8), rng, &mut sentence);
        if rng.u8(..4) == 0 {
            sentence.insert(rng.usize(..=sentence.len()), rng.usize(..self.tokens.len()));
        }
        sentence.iter().map(|token| format!("{token} ")).collect()
    }
}

/// The variants of `Token` in `code`, which are in the order of their declarations.
pub fn variants(code: &str) -> String {
    let (_, body) = code.split_once("pub enum Token {").unwrap();
    body[..body.find('}').unwrap()].replace("YYEOF,", "")
}
