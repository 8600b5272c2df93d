//! `run --all`: how many trees a sentence has, and the first of them.
//!
//! Any grammar is parsed as if it had `%glr-parser`. Precedence still settles what it can, but
//! `%dprec` and `%merge` choose nothing.

use num_bigint::BigUint;
use ryacc_common::dump::Version;
use ryacc_common::{Diagnostic, Diagnostics};
use serde::Serialize;

use super::readings::{Readings, Step};
use super::tree::NodeKind;
use super::{Job, MAX_NODES, Parse, ParseView, check_size};
use crate::grammar::{LrType, cycle};
use crate::lr::table;
use crate::plan::Unpacked;
use crate::plan::forks::ForkTable;
use crate::tools::show::View;

pub struct AllTrees<'a> {
    count: BigUint,
    trees: Vec<ParseView<'a>>,
    /// A parse that has no tree, but any errors.
    errors: ParseView<'a>,
}

#[derive(Serialize)]
struct Dump<E, T> {
    version: Version,
    accepted: bool,
    /// In decimal, since no number of JSON could hold it.
    count: String,
    errors: E,
    trees: Vec<T>,
}

impl<'a> AllTrees<'a> {
    /// Keeps up to `shown` trees.
    pub fn new(job: Job<'a>, lr_type: LrType, shown: usize) -> Result<Self, Diagnostic> {
        cycle::refuse(job.grammar)?;
        let mut grammar = job.grammar.clone();
        grammar.settings.glr = true;
        let tables = table::build(&grammar, lr_type, &mut |_| {})?;
        let errors = ParseView { job, parse: Parse::new(&job) };
        let mut all = Self { count: BigUint::ZERO, trees: Vec::new(), errors };
        let forks = ForkTable::unpacked(&grammar, &tables);
        match Readings::new(&job, &Unpacked::new(&grammar, &tables).with(forks.as_ref()))? {
            Ok(readings) => all.unpack(&readings, shown)?,
            Err(error) => all.errors.parse.errors.push(error),
        }
        Ok(all)
    }

    fn unpack(&mut self, readings: &Readings, shown: usize) -> Result<(), Diagnostic> {
        let job @ Job { grammar, input, .. } = self.errors.job;
        self.count = readings.count();
        let mut weight = 0;
        for number in 0..usize::try_from(&self.count).map_or(shown, |count| count.min(shown)) {
            let steps = readings.tree(number, MAX_NODES);
            let mut parse = Parse { reached_end: true, ..Parse::new(&job) };
            for &step in steps.iter().flatten() {
                let (symbol, kind, arity) = match step {
                    Step::Token(token, at) if at == input.words.len() => {
                        (token.into(), NodeKind::Bare, 0)
                    }
                    Step::Token(token, at) => (token.into(), NodeKind::Word(at), 0),
                    Step::Rule(id) => (
                        grammar.rules[id].lhs.into(),
                        NodeKind::Rule(id),
                        grammar.rules[id].rhs.len(),
                    ),
                };
                parse.add_node(grammar, symbol, kind, arity);
            }
            weight += steps.map_or(MAX_NODES + 1, |_| parse.weight);
            check_size(weight)?;
            self.trees.push(ParseView { job, parse });
        }
        Ok(())
    }

    /// What is wrong with the input.
    pub fn diagnostics(&self) -> Diagnostics {
        self.errors.diagnostics()
    }
}

impl View for AllTrees<'_> {
    fn text(&self) -> String {
        let (count, shown) = (&self.count, self.trees.len());
        let mut text = format!("{count} tree{}", if *count == 1_u8.into() { "" } else { "s" });
        text += &if *count > shown.into() { format!(", {shown} shown\n") } else { "\n".to_owned() };
        let trees = (1..).zip(&self.trees);
        text.extend(trees.map(|(number, tree)| format!("\nTree {number}\n{}", tree.text())));
        text
    }

    fn data(&self) -> impl Serialize {
        let errors = self.errors.dumped_errors();
        let (count, trees) = (self.count.to_string(), self.trees.iter().map(View::data).collect());
        Dump { version: Version, accepted: errors.is_empty(), count, errors, trees }
    }

    fn dot(&self) -> String {
        self.trees.iter().map(View::dot).collect()
    }
}
