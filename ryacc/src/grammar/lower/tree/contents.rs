//! What each nonterminal can give and each field can hold: the least fixed point of the rules'
//! shapes, run on sets in place of trees.

use ryacc_common::{BitSet, IdVec, distinct};

use super::names::Naming;
use crate::grammar::lower::bnf::{Bnf, postorder};
use crate::grammar::lower::inline::Inlined;
use crate::grammar::lower::tokens::Tokens;
use crate::grammar::{FieldId, KindId, NonterminalId, Rule, ShapeStep, Symbol, TokenId};

/// The count of whatever can be more than one.
const MANY: u8 = 2;

/// What a sequence of tokens and nodes can have in it.
#[derive(Clone, PartialEq)]
pub struct Contents {
    /// How long it can be, up to [`MANY`].
    count: u8,
    pub kinds: BitSet<KindId>,
    pub tokens: BitSet<TokenId>,
    /// The tokens that stand between the items of a list.
    pub separators: BitSet<TokenId>,
}

/// The part of a sequence that is in one field.
#[derive(Clone, PartialEq)]
pub struct Labelled {
    pub field: FieldId,
    pub contents: Contents,
    /// The drafts of the labels that put it there.
    pub labels: Vec<FieldId>,
}

/// What a symbol can give, or what children a node can have.
#[derive(Clone, PartialEq)]
pub struct Sequence {
    pub all: Contents,
    pub fields: Vec<Labelled>,
}

/// How two sequences are put together.
#[derive(Clone, Copy)]
enum Join {
    Both,
    Either,
}

impl Contents {
    pub fn repeats(&self) -> bool {
        self.count == MANY
    }

    fn join(&mut self, other: &Self, join: Join) {
        self.count = match join {
            Join::Both => MANY.min(self.count + other.count),
            Join::Either => self.count.max(other.count),
        };
        self.kinds.union_with(&other.kinds);
        self.tokens.union_with(&other.tokens);
        self.separators.union_with(&other.separators);
    }
}

impl Sequence {
    fn join(&mut self, other: &Self, join: Join) {
        self.all.join(&other.all, join);
        for added in &other.fields {
            match self.fields.iter_mut().find(|known| known.field == added.field) {
                Some(known) => {
                    known.contents.join(&added.contents, join);
                    known.labels = distinct(known.labels.iter().chain(&added.labels).copied());
                }
                None => self.fields.push(added.clone()),
            }
        }
    }
}

/// The fixed point.
pub struct Analysis {
    /// What each nonterminal gives.
    pub given: IdVec<NonterminalId, Sequence>,
    /// The children of each kind.
    pub children: IdVec<KindId, Sequence>,
}

impl Analysis {
    pub fn new(
        tokens: &Tokens,
        bnf: &Bnf,
        naming: &Naming,
        starts: &[NonterminalId],
        rules: &Inlined,
    ) -> Self {
        let all = Contents {
            count: 0,
            kinds: BitSet::new(naming.kinds.len()),
            tokens: BitSet::new(tokens.list.len()),
            separators: BitSet::new(tokens.list.len()),
        };
        let nothing = Sequence { all, fields: Vec::new() };
        let mut children = naming.kinds.map(|_| nothing.clone());
        let mut solver =
            Solver { bnf, naming, given: bnf.drafts.map(|_| nothing.clone()), nothing };
        solver.solve(rules.hosts.iter().chain(&rules.bodies));
        for rule in &rules.hosts {
            solver.run(rule, &mut |kind, inside| children[kind].join(inside, Join::Either));
        }
        for (&start, &root) in starts.iter().zip(&naming.roots) {
            children[root].join(&solver.given[start], Join::Either);
        }
        Self { given: solver.given, children }
    }

    pub fn gives_nothing(&self, symbol: Symbol) -> bool {
        symbol
            .nonterminal()
            .map_or(symbol == TokenId::END.into(), |id| self.given[id].all.count == 0)
    }
}

struct Solver<'a> {
    bnf: &'a Bnf<'a>,
    naming: &'a Naming,
    given: IdVec<NonterminalId, Sequence>,
    nothing: Sequence,
}

impl Solver<'_> {
    fn solve<'r>(&mut self, rules: impl Iterator<Item = &'r Rule>) {
        let mut rules_of = self.bnf.drafts.map(|_| Vec::new());
        let mut needs = self.bnf.drafts.map(|_| Vec::new());
        let mut users = self.bnf.drafts.map(|_| Vec::new());
        for rule in rules {
            rules_of[rule.lhs].push(rule);
            let is_one_node = matches!(
                rule.shape.last(),
                Some(ShapeStep::Node { extent, .. }) if extent.len() == rule.rhs.len()
            );
            for needed in rule.rhs.iter().filter_map(|s| s.nonterminal()).filter(|_| !is_one_node) {
                needs[rule.lhs].push(needed);
                users[needed].push(rule.lhs);
            }
        }
        let mut pending = std::collections::VecDeque::from(postorder(&needs));
        let mut is_pending = self.bnf.drafts.map(|_| true);
        while let Some(lhs) = pending.pop_front() {
            is_pending[lhs] = false;
            let mut given = self.given[lhs].clone();
            for rule in &rules_of[lhs] {
                given.join(&self.run(rule, &mut |_, _| {}), Join::Either);
            }
            if given != self.given[lhs] {
                self.given[lhs] = given;
                let users = users[lhs].iter().copied();
                pending
                    .extend(users.filter(|&user| !std::mem::replace(&mut is_pending[user], true)));
            }
        }
    }

    /// What `rule` gives. `on_node` is shown the children of each node that it makes.
    fn run(&self, rule: &Rule, on_node: &mut dyn FnMut(KindId, &Sequence)) -> Sequence {
        let mut parts: Vec<_> = rule.rhs.iter().map(|&symbol| Some(self.of(symbol))).collect();
        if self.has_separator(rule)
            && let Some(Sequence { all, .. }) = &mut parts[1]
        {
            all.separators.union_with(&all.tokens);
            all.tokens.clear();
        }
        for step in &rule.shape {
            let mut part = self.take(&mut parts[step.extent().clone()]);
            match (step, self.naming.renumbered(step)) {
                (_, Some(ShapeStep::Node { kind, .. })) => {
                    on_node(kind, &part);
                    part = self.node(kind);
                }
                (&ShapeStep::Field { field: label, .. }, Some(ShapeStep::Field { field, .. }))
                    if part.all.count > 0 =>
                {
                    let contents = part.all.clone();
                    part.fields = vec![Labelled { field, contents, labels: vec![label] }];
                }
                _ => {}
            }
            parts[step.extent().start] = Some(part);
        }
        self.take(&mut parts)
    }

    /// Whether `rule` is `list separator item`.
    fn has_separator(&self, rule: &Rule) -> bool {
        let separator = self.bnf.drafts[rule.lhs].separator;
        separator.is_some_and(|separator| rule.rhs.starts_with(&[rule.lhs.into(), separator]))
    }

    fn take(&self, parts: &mut [Option<Sequence>]) -> Sequence {
        let whole = parts.iter_mut().filter_map(Option::take).reduce(|mut whole, part| {
            whole.join(&part, Join::Both);
            whole
        });
        whole.unwrap_or_else(|| self.nothing.clone())
    }

    fn of(&self, symbol: Symbol) -> Sequence {
        match symbol {
            Symbol::Nonterminal(nonterminal) => self.given[nonterminal].clone(),
            Symbol::Token(TokenId::END) => self.nothing.clone(),
            Symbol::Token(TokenId::ERROR) => self.node(KindId::ERROR),
            Symbol::Token(token) => {
                let mut one = self.nothing.clone();
                one.all.count = 1;
                one.all.tokens.insert(token);
                one
            }
        }
    }

    fn node(&self, kind: KindId) -> Sequence {
        let mut one = self.nothing.clone();
        one.all.count = 1;
        one.all.kinds.insert(kind);
        one
    }
}
