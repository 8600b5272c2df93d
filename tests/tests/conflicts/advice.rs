//! Does with the advice what its reader would, to the text of the grammar, and sees that it helps.

use std::collections::HashSet;
use std::fs;

use ryacc_tests::{Run, Tool, case_count};

use crate::{cases, check};

/// A grammar in the native notation, with each alternative as a rule of its own.
#[derive(Clone)]
struct Spec {
    declarations: Vec<String>,
    rules: Vec<String>,
}

impl Spec {
    /// The text has blanks around its punctuation, and no blanks within a statement of an action.
    fn read(text: &str) -> Self {
        let (declarations, body) = text.split_once("%%").unwrap();
        let mut rules = Vec::new();
        for definition in body.split(" ;").filter(|definition| !definition.trim().is_empty()) {
            let (name, alternatives) = definition.split_once(" : ").unwrap();
            for alternative in alternatives.split(" | ") {
                let words = alternative.split_whitespace().filter_map(|word| match word {
                    "{" | "}" => None,
                    _ => Some(if word.ends_with("();") { "{…}" } else { word }),
                });
                rules.push(format!("{}: {}", name.trim(), words.collect::<Vec<_>>().join(" ")));
            }
        }
        let mut declarations: Vec<_> = declarations.lines().map(String::from).collect();
        declarations.push(format!("%start {}", rules[0].split_once(':').unwrap().0));
        Self { declarations, rules }
    }

    fn text(&self) -> String {
        let rules = self.rules.join(" ;\n").replace('…', "");
        format!("{}\n%%\n{rules} ;\n", self.declarations.join("\n"))
    }

    fn follow(&mut self, advice: &Advice) {
        self.rules.retain(|rule| !advice.replaced.contains(&rule.as_str()));
        for line in &advice.lines {
            if let Some(name) = line.strip_prefix("%inline ") {
                let head = name.trim_end_matches('…');
                let rules = self.rules.iter_mut().filter(|rule| rule.starts_with(head));
                rules.for_each(|rule| rule.insert_str(0, "%inline "));
            } else if line.starts_with('%') {
                self.declare(line);
            } else {
                self.write(line);
            }
        }
    }

    fn declare(&mut self, line: &str) {
        let (declaration, place) = line.split_once("  /* ").unwrap_or((line, ""));
        let lines = &mut self.declarations;
        lines.retain(|old| !(old.starts_with("%define") && line.starts_with("%define")));
        match place.trim_end_matches(" */").split_once(" the line for ") {
            Some((relation, token)) => {
                let old = lines.iter().rposition(|old| old.split(' ').any(|word| word == token));
                let replaced = old.unwrap()..old.unwrap() + usize::from(relation != "above");
                lines.splice(replaced, [declaration.to_owned()]);
            }
            None => lines.push(declaration.into()),
        }
    }

    /// A rule takes the place of one that differs only in its actions and its `%prec`.
    fn write(&mut self, rule: &str) {
        let bare = |rule: &str| rule.split(" %prec").next().unwrap().replace(" {…}", "");
        let old = self.rules.iter().position(|old| bare(old) == bare(rule));
        self.rules.push(rule.into());
        if let Some(old) = old {
            self.rules.remove(old);
        }
    }
}

/// A `help:` that ends in a colon.
struct Advice<'a> {
    /// How many conflicts its message is about.
    conflicts: usize,
    replaced: Vec<&'a str>,
    lines: Vec<&'a str>,
}

fn advice(messages: &str) -> Vec<Advice<'_>> {
    let advice = messages.split("error: ").filter_map(|message| {
        let mut lines = message.split_once("= help: ")?.1.lines().map(str::trim);
        let replaced = lines.next()?.strip_suffix(':')?.split_once("in place of ");
        let replaced = replaced.map_or("", |(_, rules)| rules).split('`').skip(1).step_by(2);
        let lines = lines.take_while(|line| !line.is_empty() && !line.starts_with('='));
        let conflicts = conflicts_in(message.lines().next()?);
        Some(Advice { conflicts, replaced: replaced.collect(), lines: lines.collect() })
    });
    advice.collect()
}

fn conflicts_in(headline: &str) -> usize {
    headline.split(' ').filter_map(|word| word.parse::<usize>().ok()).sum::<usize>().max(1)
}

#[test]
fn following_the_advice_leaves_nothing_to_say() {
    let mut followed = 0;
    for case in cases().iter().filter(|case| case.extension() == Some("y".as_ref())) {
        let text = fs::read_to_string(case).unwrap();
        let messages = fs::read_to_string(case.with_extension("stderr")).unwrap();
        let advice = advice(&messages);
        if advice.is_empty() || text.contains("%expect") {
            continue;
        }
        let mut spec = Spec::read(&text);
        advice.iter().for_each(|advice| spec.follow(advice));
        let ran = check("a.y", &spec.text(), &[]);
        assert_eq!((ran.status, &*ran.stderr), (Some(0), ""), "{case:?} became:\n{}", spec.text());
        followed += 1;
    }
    assert!(followed >= 20, "only {followed} cases had advice");
}

/// Right sides as people write them, where `t` is any token, `N` any nonterminal, `X` the left side
/// and `#` nothing.
const RECURSIVE: [&str; 10] =
    ["X t X", "t X", "t t X t X", "X N", "X t N t", "N t", "t N", "N? t", "t N*", "t t X (t X)?"];
const PLAIN: [&str; 7] = ["t", "t t", "t? t t", "t* t", "t t t", "t { f(); } t t", "#"];

/// Each nonterminal has a plain alternative, so that it derives a sentence.
fn random_spec(seed: u64) -> Spec {
    let mut rng = fastrand::Rng::with_seed(seed);
    let names = ["S", "A", "B"];
    let mut text = "%token a b c d\n%%\n".to_owned();
    for name in names {
        let forms = [&RECURSIVE[..], &PLAIN[..]].map(|forms| *rng.choice(forms).unwrap());
        let alternatives = forms.join(" | ");
        let alternatives: String = (alternatives.chars())
            .map(|letter| match letter {
                't' => rng.char('a'..='d').into(),
                'N' => names[rng.usize(1..3)].into(),
                'X' => name.into(),
                '#' => "%empty".into(),
                _ => letter.to_string(),
            })
            .collect();
        text += &format!("{name} : {alternatives} ;\n");
    }
    Spec::read(&text)
}

/// The messages, and the number of conflicts.
fn judge(spec: &Spec) -> (String, usize) {
    let ran = check("a.y", &spec.text(), &["--format", "json"]);
    let count = |kind: &str| ran.json()[kind].as_u64().unwrap_or_else(|| panic!("{}", ran.stderr));
    let conflicts = count("shift_reduce") + count("reduce_reduce");
    (ran.stderr, conflicts as usize)
}

#[test]
#[ignore = "takes seconds unless optimised"]
fn advice_on_random_grammars_removes_its_conflicts() {
    let mut followed = 0;
    for spec in (0..case_count(40)).map(random_spec) {
        let (messages, before) = judge(&spec);
        for advice in advice(&messages) {
            let mut changed = spec.clone();
            changed.follow(&advice);
            let (_, after) = judge(&changed);
            assert!(after + advice.conflicts <= before, "{}{messages}", spec.text());
            followed += 1;
        }
    }
    assert!(followed >= 10, "only {followed} messages had advice");
}

/// The sentence that accepting the conflicts is said to lose.
fn lost_sentence(messages: &str) -> Option<&str> {
    let rest = messages.split_once("and so reject ")?.1;
    Some(rest.strip_prefix('`').and_then(|rest| rest.split('`').next()).unwrap_or_default())
}

/// Whether the rules derive `words`, by filling in what each nonterminal derives until nothing
/// is new.
fn derives(spec: &Spec, words: &[&str]) -> bool {
    let mut spans: HashSet<_> = (0..).zip(words).map(|(at, &word)| (word, at, at + 1)).collect();
    let rules: Vec<_> = spec.rules.iter().filter_map(|rule| rule.split_once(':')).collect();
    loop {
        let known = spans.len();
        for (&(lhs, rhs), start) in
            rules.iter().flat_map(|rule| (0..=words.len()).map(move |start| (rule, start)))
        {
            let symbols = rhs.split_whitespace();
            let ends = symbols.fold(vec![start], |ends, symbol| {
                let reaches =
                    |&to: &usize| ends.iter().any(|&from| spans.contains(&(symbol, from, to)));
                (0..=words.len()).filter(reaches).collect()
            });
            spans.extend(ends.into_iter().map(|end| (lhs, start, end)));
        }
        if spans.len() == known {
            return spans.contains(&(rules[0].0, 0, words.len()));
        }
    }
}

/// With so few symbols, most grammars have conflicts.
fn dense_spec(seed: u64) -> Spec {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut rules = vec!["S: A B".to_owned()];
    for (name, symbols) in [("S", "abAB"), ("A", "ab"), ("A", "abAB"), ("B", "ab"), ("B", "abSB")] {
        let rhs = (0..rng.usize(..4))
            .map(|_| format!(" {}", rng.choice(symbols.chars().collect::<Vec<_>>()).unwrap()));
        rules.push(format!("{name}:{}", rhs.collect::<String>()));
    }
    Spec { declarations: vec!["%token a b".to_owned()], rules }
}

#[test]
fn a_lost_sentence_is_in_the_language_and_is_rejected() {
    let mut checked = 0;
    for spec in (0..case_count(40)).map(dense_spec) {
        let messages = check("a.y", &spec.text(), &[]).stderr;
        let Some(sentence) = lost_sentence(&messages) else { continue };
        assert!(
            derives(&spec, &Vec::from_iter(sentence.split_whitespace())),
            "{}{messages}",
            spec.text()
        );
        let run = ["run", "-", "--tokens", sentence, "--format=json"];
        assert_eq!(
            Tool::Ryacc.command().args(run).run_on(spec.text()).json()["accepted"],
            false,
            "{messages}"
        );
        checked += 1;
    }
    assert!(checked >= 10, "only {checked} grammars lost a sentence");
}
