//! Derivations as text. A tree has its root at the top, and each node over its first child:
//!
//! ```text
//! exp
//! ├───┬───┐
//! exp '+' exp
//!         ├─────┬───┐
//!         exp • '+' exp
//! ```
//!
//! Two trees that are too wide for that lose the context that they share, and at worst become outlines.

use unicode_width::UnicodeWidthStr;

use super::written::words;
use super::{Counterexample, Step};
use crate::grammar::Grammar;

/// The widest drawing that fits a terminal beside a diagnostic's margin.
const MAX_WIDTH: usize = 84;

impl Counterexample {
    /// Both trees, drawn alike.
    pub fn drawings(&self, grammar: &Grammar) -> [String; 2] {
        let written = self.as_written(grammar);
        let mut trees = written.each_ref().map(|derivation| &derivation.steps[..]);
        loop {
            let drawings = trees.map(|tree| top_down(grammar, &with_dot_raised(tree)));
            if drawings
                .iter()
                .flat_map(|drawing| drawing.lines())
                .all(|line| line.width() <= MAX_WIDTH)
            {
                return drawings;
            }
            match without_shared_root(trees) {
                Some(inner) => trees = inner,
                None => return trees.map(|tree| outline(grammar, tree)),
            }
        }
    }
}

/// The subtrees that hold the dots, if all around them is the same and they hold the next symbol too.
fn without_shared_root(trees: [&[Step]; 2]) -> Option<[&[Step]; 2]> {
    let [first, second] = trees.map(|tree| {
        let dot = tree.iter().position(|&step| step == Step::Dot)?;
        let mut children =
            std::iter::successors(Some(1), |&child| Some(child + subtree_length(&tree[child..])));
        let start = children.find(|&child| child + subtree_length(&tree[child..]) > dot)?;
        let (inner, after) = tree[start..].split_at(subtree_length(&tree[start..]));
        let mut from_dot = inner.iter().skip_while(|&&step| step != Step::Dot);
        from_dot
            .any(|step| matches!(step, Step::Leaf(_)))
            .then_some((inner, (&tree[..start], after)))
    });
    let (first, second) = (first?, second?);
    (first.1 == second.1).then_some([first.0, second.0])
}

/// The number of steps in the tree that the steps begin with.
fn subtree_length(steps: &[Step]) -> usize {
    let mut depth = 0;
    let ends = |step: &Step| {
        depth += i32::from(matches!(step, Step::Open(_))) - i32::from(*step == Step::Close);
        depth == 0
    };
    steps.iter().position(ends).map_or(steps.len(), |last| last + 1)
}

/// A dot that has nothing before it in a node is drawn before the node, unless that is empty.
fn with_dot_raised(steps: &[Step]) -> Vec<Step> {
    let mut raised = steps.to_vec();
    if let Some(dot) = steps.iter().position(|&step| step == Step::Dot)
        && steps[dot + 1] != Step::Close
    {
        let opened = steps[..dot].iter().rev().take_while(|step| matches!(step, Step::Open(_)));
        raised[dot - opened.count()..=dot].rotate_right(1);
    }
    raised
}

fn top_down(grammar: &Grammar, steps: &[Step]) -> String {
    let mut canvas = Canvas::default();
    let mut open: Vec<Parent> = Vec::new();
    let mut column = 0;
    for &step in steps {
        let row = 2 * open.len();
        if let Some(parent) = open.last_mut()
            && (parent.children.is_empty() || matches!(step, Step::Open(_) | Step::Leaf(_)))
        {
            parent.children.push(column);
            if matches!(step, Step::Dot | Step::Close) {
                column = canvas.write(row, column, "ε");
            }
        }
        match step {
            Step::Open(rule) => {
                let end = canvas.write(row, column, grammar.name(grammar.rules[rule].lhs));
                open.push(Parent { children: Vec::new(), end });
            }
            Step::Leaf(_) | Step::Dot => {
                column = canvas.write(row, column, &words(grammar, &[step]))
            }
            Step::Close => {
                let parent = open.pop().expect("the steps are balanced");
                canvas.write(row - 1, parent.children[0], &branches(&parent.children));
                column = column.max(parent.end);
            }
        }
    }
    canvas.rows.join("\n")
}

/// A node that is being drawn.
struct Parent {
    /// The column of each child so far.
    children: Vec<usize>,
    /// The first column that the node's name leaves free.
    end: usize,
}

/// The line between a node and its children.
fn branches(children: &[usize]) -> String {
    let arms: Vec<_> = children.windows(2).map(|pair| "─".repeat(pair[1] - pair[0] - 1)).collect();
    if arms.is_empty() { "│".into() } else { format!("├{}┐", arms.join("┬")) }
}

/// Rows of text, each written from left to right.
#[derive(Default)]
struct Canvas {
    rows: Vec<String>,
}

impl Canvas {
    /// Returns the next free column, leaving a space.
    fn write(&mut self, row: usize, column: usize, text: &str) -> usize {
        self.rows.resize(self.rows.len().max(row + 1), String::new());
        let line = &mut self.rows[row];
        *line += &" ".repeat(column.saturating_sub(line.width()));
        *line += text;
        column + text.width() + 1
    }
}

/// A line for each node and for each run of leaves, indented by its depth.
fn outline(grammar: &Grammar, steps: &[Step]) -> String {
    let mut text = String::new();
    // For each open node, whether it has a later sibling.
    let mut rails: Vec<bool> = Vec::new();
    let is_word = |step: &Step| matches!(step, Step::Leaf(_) | Step::Dot);
    let mut position = 0;
    for run in steps.chunk_by(|step, next| is_word(step) && is_word(next)) {
        let end = position + subtree_length(&steps[position..]).max(run.len());
        let has_sibling = steps.get(end).is_some_and(|&next| next != Step::Close);
        let label = match run[0] {
            Step::Open(rule) if end == position + 2 => {
                format!("{}: ε", grammar.name(grammar.rules[rule].lhs))
            }
            Step::Open(rule) => grammar.name(grammar.rules[rule].lhs).into(),
            Step::Leaf(_) | Step::Dot => words(grammar, run),
            Step::Close => String::new(),
        };
        if run[0] == Step::Close {
            rails.pop();
        } else {
            text.extend(rails.iter().skip(1).map(|&rail| if rail { "│ " } else { "  " }));
            text.extend((position > 0).then_some(if has_sibling { "├ " } else { "└ " }));
            text += &(label + "\n");
            rails.extend((!is_word(&run[0])).then_some(has_sibling));
        }
        position += run.len();
    }
    text.trim_end().into()
}
