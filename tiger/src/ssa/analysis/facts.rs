//! What is known of the integers at one point of a walk down the dominator tree.
//!
//! There are intervals, and inequalities between values, which a short search chains together in
//! the manner of ABCD (Bodík, Gupta and Sarkar). Tiger's arithmetic wraps, so `x + 1` exceeds `x`
//! only where an interval shows that it does not wrap.

use rustc_hash::{FxHashMap, FxHashSet};
use ryacc_common::IdVec;

use super::interval::Interval;
use super::{Dominators, UndoLog};
use crate::ir::{BinOp, Condition, Label, Relation, WordSize};
use crate::ssa::code::{Body, Op, Operand, Value};

/// How many inequalities a proof may chain, and how many of a value's latest it tries at each step.
const SEARCH_DEPTH: usize = 3;
const SEARCH_WIDTH: usize = 4;

/// `base + offset`, wrapping. An integer constant has the base 0.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Term {
    base: Operand,
    offset: i64,
}

impl Term {
    pub const ZERO: Term = Term { base: Operand::Const(0), offset: 0 };

    pub fn of(operand: Operand, body: &Body) -> Term {
        match (operand, body.definition(operand)) {
            (Operand::Const(offset), _) => Term { offset, ..Term::ZERO },
            (
                _,
                Some(&Op::Binary(BinOp::Add, base @ Operand::Value(_), Operand::Const(offset))),
            ) => Term { base, offset },
            _ => Term { base: operand, offset: 0 },
        }
    }

    pub fn both(condition: Condition<Operand>, body: &Body) -> Condition<Term> {
        condition.map(|operand| Term::of(operand, body))
    }

    pub fn plus(self, offset: i64, word: WordSize) -> Term {
        Term { offset: word.wrap(self.offset.wrapping_add(offset)), ..self }
    }
}

/// `base + offset + gap <= limit`, of the base under which it is filed. Adding the gap is exact.
#[derive(Clone, Copy)]
struct UpperBound {
    offset: i64,
    gap: i128,
    limit: Term,
}

enum Change {
    Condition(Condition<Term>),
    Narrowed(Term, Option<Interval>),
    UpperBound(Operand),
}

pub struct Facts {
    word: WordSize,
    /// What holds of each value wherever it is defined.
    defined: IdVec<Value, Interval>,
    conditions: FxHashSet<Condition<Term>>,
    narrowed: FxHashMap<Term, Interval>,
    upper_bounds: FxHashMap<Operand, Vec<UpperBound>>,
    undo_log: UndoLog<Change>,
}

impl Facts {
    pub fn new(body: &Body, word: WordSize) -> Facts {
        let (conditions, narrowed, upper_bounds) = Default::default();
        let defined = body.values.map(|inst| {
            inst.range.map_or(Interval::full(word), |(low, high)| Interval::new(low, high))
        });
        Facts { word, defined, conditions, narrowed, upper_bounds, undo_log: UndoLog::new() }
    }

    /// Forgets what does not hold in the next block of the walk.
    pub fn enter(&mut self, label: Label, tree: &Dominators) {
        for change in self.undo_log.enter(label, tree) {
            match change {
                Change::Condition(condition) => _ = self.conditions.remove(&condition),
                Change::Narrowed(term, Some(before)) => _ = self.narrowed.insert(term, before),
                Change::Narrowed(term, None) => _ = self.narrowed.remove(&term),
                Change::UpperBound(base) => _ = self.upper_bounds.entry(base).or_default().pop(),
            }
        }
    }

    /// Learns what an instruction's operation says of its result.
    pub fn define(&mut self, value: Value, body: &Body) {
        let of = |operand| self.interval(Term::of(operand, body));
        let computed = Interval::of_result(&body.values[value].op, of, self.word);
        self.defined[value] = self.defined[value].intersection(computed);
        if let Op::Binary(BinOp::Rem, _, divisor) = body.values[value].op {
            let [remainder, divisor] = [Operand::Value(value), divisor].map(|x| Term::of(x, body));
            if self.interval(divisor).low >= 0 {
                self.assume(Condition::new(remainder, Relation::Lt, divisor));
            }
        }
    }

    /// Learns that a parameter is one of these arguments.
    pub fn join(&mut self, param: Value, args: &[Operand], body: &Body) {
        let intervals = args.iter().map(|&arg| self.interval(Term::of(arg, body)));
        if let Some(any) = intervals.reduce(Interval::union) {
            self.defined[param] = self.defined[param].intersection(any);
        }
    }

    pub fn assume(&mut self, condition: Condition<Term>) {
        let condition @ Condition { relation, left, right } = without_greater(condition);
        if self.conditions.insert(condition) {
            self.undo_log.record(Change::Condition(condition));
        }
        match relation {
            Relation::Le | Relation::Lt => {
                self.order(left, (relation == Relation::Lt).into(), right)
            }
            Relation::Eq => {
                self.order(left, 0, right);
                self.order(right, 0, left);
            }
            Relation::Ne if self.interval(left).low == self.interval(right).high => {
                self.order(right, 1, left);
            }
            Relation::Below | Relation::BelowEq if self.interval(right).low >= 0 => {
                self.order(Term::ZERO, 0, left);
                self.order(left, (relation == Relation::Below).into(), right);
            }
            _ => {}
        }
    }

    pub fn proves(&self, condition: Condition<Term>) -> bool {
        let condition @ Condition { relation, left, right } = without_greater(condition);
        let ordered = |low, gap, high| self.is_ordered(low, gap, high, SEARCH_DEPTH);
        self.conditions.contains(&condition)
            || match relation {
                Relation::Le => ordered(left, 0, right),
                Relation::Lt => ordered(left, 1, right),
                Relation::BelowEq => self.interval(left).low >= 0 && ordered(left, 0, right),
                Relation::Below => self.interval(left).low >= 0 && ordered(left, 1, right),
                Relation::Ne => ordered(left, 1, right) || ordered(right, 1, left),
                _ => false,
            }
    }

    /// Whether adding `offset` to the term cannot wrap.
    pub fn has_room(&self, term: Term, offset: i128) -> bool {
        self.interval(term).shifted(offset, self.word).is_some()
    }

    pub fn interval(&self, term: Term) -> Interval {
        let full = Interval::full(self.word);
        let narrow = |known: Interval, term| {
            self.narrowed.get(&term).map_or(known, |&n| known.intersection(n))
        };
        match term.base {
            Operand::Const(_) => Interval::new(term.offset, term.offset),
            Operand::Value(value) => {
                let base = narrow(self.defined[value], Term { offset: 0, ..term });
                narrow(base.shifted(term.offset.into(), self.word).unwrap_or(full), term)
            }
            _ => full,
        }
    }

    /// Learns that `low + gap <= high`.
    fn order(&mut self, low: Term, gap: i128, high: Term) {
        let (below, above) = (self.interval(low), self.interval(high));
        self.narrow(low, below.intersection(Interval::new(below.low, above.high - gap)));
        self.narrow(high, above.intersection(Interval::new(below.low + gap, above.high)));
        if low.base.value().is_some() && high.base.value().is_some() {
            let bound = UpperBound { offset: low.offset, gap, limit: high };
            self.upper_bounds.entry(low.base).or_default().push(bound);
            self.undo_log.record(Change::UpperBound(low.base));
        }
    }

    fn narrow(&mut self, term: Term, interval: Interval) {
        if term.base.value().is_none() || interval == self.interval(term) {
            return;
        }
        self.undo_log.record(Change::Narrowed(term, self.narrowed.insert(term, interval)));
        if term.offset != 0
            && let Some(unshifted) = interval.shifted(-i128::from(term.offset), self.word)
        {
            let base = Term { offset: 0, ..term };
            self.narrow(base, self.interval(base).intersection(unshifted));
        }
    }

    /// Whether `low + gap <= high`.
    fn is_ordered(&self, low: Term, gap: i128, high: Term, depth: usize) -> bool {
        // How far `low` lies above the term with its base and this offset, if nothing wraps between.
        let excess = |offset: i64| {
            let excess = i128::from(low.offset) - i128::from(offset);
            (self.has_room(low, -excess) || self.has_room(Term { offset, ..low }, excess))
                .then_some(excess)
        };
        let through = |bound: &UpperBound| {
            excess(bound.offset).is_some_and(|excess| {
                self.is_ordered(bound.limit, gap + excess - bound.gap, high, depth - 1)
            })
        };
        let bounds = self.upper_bounds.get(&low.base).into_iter().flatten().rev();
        self.interval(low).high + gap <= self.interval(high).low
            || low.base == high.base && excess(high.offset).is_some_and(|excess| excess + gap <= 0)
            || depth > 0 && bounds.take(SEARCH_WIDTH).any(through)
    }
}

/// The same condition without `>` in any of its forms.
fn without_greater(condition: Condition<Term>) -> Condition<Term> {
    use Relation::{Above, AboveEq, Ge, Gt};
    if matches!(condition.relation, Gt | Ge | Above | AboveEq) {
        condition.swapped()
    } else {
        condition
    }
}
