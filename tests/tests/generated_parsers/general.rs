//! GLR parsers of random grammars, beside a chart that counts trees and beside Bison's.

use std::collections::{HashMap, HashSet};
use std::fmt::Write;

use fastrand::Rng;
use ryacc_tests::{Run, Scratch, Tool, case_count};

use crate::{Form, expecting_its_conflicts};

/// Nonterminals are capitals, and `S` is the start symbol. Only the token `a` has a value.
struct Grammar(Vec<(char, String)>);

impl Grammar {
    /// The first rule of each nonterminal uses only later ones, so that each derives a sentence.
    fn random(rng: &mut Rng) -> Self {
        let mut rules = Vec::new();
        for (index, lhs) in "SAB".chars().enumerate() {
            for alternative in 0..rng.usize(2..=3) {
                let symbols =
                    &"SABabc"[if alternative == 0 { index + 1 } else { 0 }..rng.usize(5..=6)];
                let length = [0, 1, 1, 2, 2, 2, 3, 3, 4][rng.usize(..9)];
                rules.push((
                    lhs,
                    (0..length)
                        .map(|_| rng.choice(symbols.as_bytes()).map(|&it| it as char).unwrap())
                        .collect(),
                ));
            }
        }
        Self(rules)
    }

    /// The rules, each ended by `ending(number, references to its values)`.
    fn rules(&self, mut ending: impl FnMut(usize, String) -> String) -> String {
        let mut text = "%%\n".to_owned();
        for (number, (lhs, rhs)) in self.0.iter().enumerate() {
            let valued = (1..).zip(rhs.chars()).filter(|(_, symbol)| !"bc".contains(*symbol));
            let values = valued.map(|(position, _)| format!("${position}, ")).collect();
            let symbols = String::from_iter(rhs.chars().flat_map(|symbol| [symbol, ' ']));
            writeln!(text, "{lhs} : {symbols}{} ;", ending(number, values)).unwrap();
        }
        text
    }

    fn spec(&self, ending: impl FnMut(usize, String) -> String) -> String {
        const HEAD: &str =
            "%glr-parser %{ use crate::*; %}\n%token <Value> a\n%token b c\n%type <Value> S A B\n";
        HEAD.to_owned() + &self.rules(ending)
    }

    /// Whether `symbols` derive the empty text by rules that nest no more than `depth` deep.
    fn is_nullable(&self, symbols: &str, depth: usize) -> bool {
        let vanishes = |symbol| {
            self.0.iter().any(|(lhs, rhs)| *lhs == symbol && self.is_nullable(rhs, depth - 1))
        };
        symbols.chars().all(|symbol| depth > 0 && vanishes(symbol))
    }

    /// With three nonterminals, three steps that each derive just one must go round.
    fn has_cycle(&self) -> bool {
        let step = |from: String| {
            let sides = self.0.iter().filter(|(lhs, _)| from.contains(*lhs)).map(|(_, rhs)| rhs);
            let alone = |rhs: &String| {
                let is_alone = |&(at, _): &(usize, char)| {
                    self.is_nullable(&[&rhs[..at], &rhs[at + 1..]].concat(), 3)
                };
                String::from_iter(rhs.char_indices().filter(is_alone).map(|(_, symbol)| symbol))
            };
            sides.map(alone).collect::<String>()
        };
        step(step(step("SAB".to_owned()))).contains(char::is_uppercase)
    }
}

/// Counts derivations by trying every split of the text, as CYK does. It knows nothing of LR.
struct Chart<'a> {
    grammar: &'a Grammar,
    counts: HashMap<(String, String), u128>,
}

impl Chart<'_> {
    /// How many ways `symbols` derive `text`.
    fn count(&mut self, symbols: &str, text: &str) -> u128 {
        let key = (symbols.to_owned(), text.to_owned());
        if let Some(&known) = self.counts.get(&key) {
            return known;
        }
        let count = match symbols.as_bytes() {
            [] => text.is_empty().into(),
            [b'a'..=b'c'] => (symbols == text).into(),
            _ if text.is_empty() && !self.grammar.is_nullable(symbols, 3) => 0,
            &[lhs] => {
                let rules = self.grammar.0.iter().filter(|rule| rule.0 == lhs as char);
                rules.map(|(_, rhs)| self.count(rhs, text)).sum()
            }
            _ => (0..=text.len())
                .map(|at| self.count_split(symbols.split_at(1), text.split_at(at)))
                .sum(),
        };
        self.counts.insert(key, count);
        count
    }

    /// Asks about the whole text again only where the other side can be empty, which without a cycle ends.
    fn count_split(&mut self, symbols: (&str, &str), text: (&str, &str)) -> u128 {
        let sides = [(symbols.0, text.0), (symbols.1, text.1)];
        let is_possible = sides
            .iter()
            .all(|(symbols, text)| !text.is_empty() || self.grammar.is_nullable(symbols, 3));
        if is_possible {
            sides.iter().map(|(symbols, text)| self.count(symbols, text)).product()
        } else {
            0
        }
    }

    /// Whether `symbols` derive some text that begins with `prefix`. `open` holds the questions being asked.
    fn begins(&mut self, symbols: &str, prefix: &str, open: &mut Vec<(char, usize)>) -> bool {
        let Some(first) = symbols.chars().next().filter(|_| !prefix.is_empty()) else {
            return prefix.is_empty();
        };
        let goes_on = (0..=prefix.len()).any(|at| {
            self.count(&symbols[..1], &prefix[..at]) > 0
                && self.begins(&symbols[1..], &prefix[at..], open)
        });
        if goes_on || open.contains(&(first, prefix.len())) {
            return goes_on;
        }
        open.push((first, prefix.len()));
        let mut rules = self.grammar.0.iter().filter(|rule| rule.0 == first);
        let begins = rules.any(|(_, rhs)| self.begins(rhs, prefix, open));
        open.pop();
        begins
    }

    /// What `programs/readings.rs` should print where every reading is merged.
    fn outcome(&mut self, text: &str) -> String {
        let count = self.count("S", text);
        if count > 0 {
            return count.to_string();
        }
        let mut is_viable = |prefix: &str| self.begins("S", prefix, &mut Vec::new());
        let place = (0..text.len()).find(|&at| !is_viable(&text[..=at])).unwrap_or(text.len());
        let tokens = String::from_iter(
            "abc".chars().filter(|next| is_viable(&format!("{}{next}", &text[..place]))),
        );
        format!(
            "error {place} {}{tokens}",
            if self.count("S", &text[..place]) > 0 { "$" } else { "" }
        )
    }
}

/// Every text of `a` and `b` up to a length, and some longer ones with `c`.
fn inputs(rng: &mut Rng) -> Vec<String> {
    let text =
        |bits: u32| (0..bits.ilog2()).map(|at| ['a', 'b'][(bits >> at & 1) as usize]).collect();
    let random =
        |_| (0..rng.usize(1..9)).map(|_| ['a', 'a', 'b', 'b', 'c'][rng.usize(..5)]).collect();
    (1..64).map(text).chain((0..30).map(random)).collect()
}

/// A line for each of so many parsers and each input.
fn requests(parsers: usize, inputs: &[String]) -> String {
    let lines = |number| inputs.iter().map(move |text| format!("{number} {text}\n"));
    (0..parsers).flat_map(lines).collect()
}

/// What each parser prints for each input.
fn outcomes(scratch: &Scratch, specs: &[&String], inputs: &[String]) -> Vec<String> {
    let (mut main, mut parsers) = (include_str!("programs/readings.rs").to_owned(), String::new());
    for (number, spec) in specs.iter().enumerate() {
        main += &Form::BOTH[number % 2].generate(scratch, &format!("g{number}"), spec);
        write!(parsers, "parse!(g{number}_y),").unwrap();
    }
    let mut program =
        scratch.compile(&format!("{main}fn main() {{ serve(&[{parsers}]) }}"), &["-Awarnings"]);
    program.run_on(requests(specs.len(), inputs)).succeeds().lines().map(str::to_owned).collect()
}

/// Ambiguous grammars without a cycle, and their specs.
fn samples(
    scratch: &Scratch,
    count: u64,
    ending: fn(usize, String) -> String,
) -> Vec<(Grammar, String)> {
    let inputs = inputs(&mut Rng::with_seed(0));
    let sample = |seed| {
        let grammar = Grammar::random(&mut Rng::with_seed(seed));
        let spec = (!grammar.has_cycle()).then(|| grammar.spec(ending))?;
        let mut chart = Chart { grammar: &grammar, counts: HashMap::new() };
        let is_ambiguous = inputs.iter().filter(|text| chart.count("S", text) > 1).count() >= 8;
        is_ambiguous.then(|| (grammar, expecting_its_conflicts(scratch, &spec)))
    };
    (0..).filter_map(sample).take(case_count(count) as usize).collect()
}

fn counting(_: usize, values: String) -> String {
    format!("%merge <sum> {{ product(&[{values}]) }}")
}

#[test]
fn merging_counts_every_derivation_and_errors_are_exact() {
    let (scratch, inputs) = (Scratch::new(), inputs(&mut Rng::with_seed(0)));
    let samples = samples(&scratch, 6, counting);
    let ours = outcomes(&scratch, &Vec::from_iter(samples.iter().map(|(_, spec)| spec)), &inputs);
    for ((grammar, spec), ours) in samples.iter().zip(ours.chunks(inputs.len())) {
        let mut chart = Chart { grammar, counts: HashMap::new() };
        for (text, ours) in inputs.iter().zip(ours) {
            assert_eq!(*ours, chart.outcome(text), "`{text}` in\n{spec}");
        }
    }
    let ambiguous = ours.iter().filter(|line| line.parse().is_ok_and(|count: u128| count > 1));
    assert!(ambiguous.count() > 30);
}

#[test]
fn run_counts_and_lists_every_tree() {
    let (scratch, inputs) = (Scratch::new(), inputs(&mut Rng::with_seed(1)));
    let mut listed = 0;
    for (grammar, spec) in samples(&scratch, 30, counting) {
        let mut chart = Chart { grammar: &grammar, counts: HashMap::new() };
        let text = inputs.iter().max_by_key(|text| chart.count("S", text)).unwrap();
        let tokens = String::from_iter(text.chars().flat_map(|token| [token, ' ']));
        let mut run = scratch.tool(Tool::Ryacc);
        run.args(["run", "-", "--all", "--format=json", "--tokens", &tokens]);
        let (dump, count) =
            (run.run_on(spec.replace("%glr-parser", "")).json(), chart.count("S", text));
        assert_eq!(dump["count"], count.to_string(), "`{text}` in\n{spec}");
        let trees = dump["trees"].as_array().unwrap().iter().map(ToString::to_string);
        assert_eq!(
            HashSet::<_>::from_iter(trees).len() as u128,
            count.min(10),
            "`{text}` in\n{spec}"
        );
        listed += count.min(10);
    }
    assert!(listed > 100);
}

/// Bison's parsers of the grammars, in one program.
fn twin(scratch: &Scratch, grammars: &[&Grammar]) -> std::process::Command {
    let (mut program, mut parsers) =
        (include_str!("programs/readings.c").to_owned(), String::new());
    let mut compiler = scratch.command("cc");
    for (number, grammar) in grammars.iter().enumerate() {
        let head = format!(
            "%glr-parser %define api.prefix {{g{number}_}} %define api.value.type {{const char *}}
             %token a 97 b 98 c 99 %start top %code {{ extern const char *input, *result, *tree(); void report();
             #define YYMAXDEPTH 2000
             #define g{number}_lex() (g{number}_lval = \"1\", *input == '\\n' ? 0 : *input++)
             #define g{number}_error report\n}}\n"
        );
        let ending = |rule, values| {
            format!("{} {{ $$ = tree({rule}, (const char *[]){{{values}0}}); }}", rank(rule))
        };
        scratch.write("twin.y", head + &grammar.rules(ending) + "top : S { result = $1; } ;");
        let file = format!("g{number}.c");
        scratch.command("bison").args(["-Wnone", "twin.y", "-o", &file]).run().succeeds();
        compiler.arg(file);
        writeln!(program, "int g{number}_parse(void);").unwrap();
        write!(parsers, "g{number}_parse,").unwrap();
    }
    scratch.write("twin.c", format!("{program}int (*parsers[])(void) = {{{parsers}}};"));
    compiler.args(["-w", "-std=gnu17", "-o", "twin", "twin.c"]).run().succeeds();
    scratch.command(scratch.path("twin"))
}

/// The rules of one nonterminal all differ, but one rule may be ambiguous in itself.
fn rank(rule: usize) -> String {
    format!("%dprec {}", 1 + rule * 2 % 5)
}

#[test]
#[ignore = "needs Bison"]
fn dprec_chooses_as_in_bison() {
    let (scratch, inputs) = (Scratch::new(), inputs(&mut Rng::with_seed(2)));
    let samples = samples(&scratch, 10, |rule, values| {
        format!("{} {{ tree({rule}, &[{values}]) }}", rank(rule))
    });
    let (grammars, specs): (Vec<_>, Vec<_>) =
        samples.iter().map(|(grammar, spec)| (grammar, spec)).unzip();
    let ours = outcomes(&scratch, &specs, &inputs);
    let theirs = twin(&scratch, &grammars).run_on(requests(specs.len(), &inputs)).succeeds();
    let mut chosen = 0;
    for (index, (ours, theirs)) in ours.iter().zip(theirs.lines()).enumerate() {
        let (number, text) = (index / inputs.len(), &inputs[index % inputs.len()]);
        let count = Chart { grammar: grammars[number], counts: HashMap::new() }.count("S", text);
        match theirs {
            "gives up" => {}
            // Bison also stops at a tie between two derivations that a third would have beaten, and
            // at one in the text before a syntax error.
            "ambiguous" => {
                assert!(count == 0 || !ours.starts_with("error"), "`{text}` in\n{}", specs[number])
            }
            _ => assert_eq!(ours.split(' ').next(), Some(theirs), "`{text}` in\n{}", specs[number]),
        }
        chosen += usize::from(theirs.starts_with('(') && count > 1);
    }
    assert!(chosen > 20, "{chosen}");
}
