//! Finding the functions of a file, through the typed views.

use std::fmt;

use crate::syntax::{Node, Tree, ast};

/// One function. It displays as `name(a, b)`.
#[derive(Debug)]
pub struct Function<'t> {
    /// The line on which it begins, from 1.
    pub line: usize,
    /// As it is written where the function is defined, or given to a variable or a field.
    pub name: Option<&'t str>,
    /// With `...` last, if it takes that.
    pub parameters: Vec<&'t str>,
}

impl fmt::Display for Function<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}({})", self.name.unwrap_or("function"), self.parameters.join(", "))
    }
}

/// Every function, in order. In a text with errors, those that can be made out.
pub fn functions<'t>(tree: &'t Tree<'_>) -> Vec<Function<'t>> {
    let lines = tree.lines();
    let found = tree.root().descendants().filter_map(|node| {
        let (name, body) = name_and_body(node)?;
        let line = lines.position(node.span().start).line;
        let parameters = body.and_then(|body| body.parameters());
        let tokens = parameters.iter().flat_map(|list| list.names().chain(list.rest()));
        Some(Function { line, name, parameters: tokens.map(|token| token.text()).collect() })
    });
    found.collect()
}

fn name_and_body(node: Node<'_>) -> Option<(Option<&str>, Option<ast::FunctionBody<'_>>)> {
    if let Some(named) = ast::NamedFunction::cast(node) {
        Some((named.name().map(|name| name.node().text()), named.function()))
    } else if let Some(local) = ast::LocalFunction::cast(node) {
        Some((local.name().map(|name| name.text()), local.function()))
    } else {
        let anonymous = ast::AnonymousFunction::cast(node)?;
        Some((given_name(node), anonymous.function()))
    }
}

/// The `f` of `f = value`, `local f = value` or `{ f = value }`.
fn given_name(value: Node<'_>) -> Option<&str> {
    let parent = value.parent()?;
    let is_value = |other: ast::AnyExpression<'_>| other.node() == value;
    if let Some(assignment) = ast::Assignment::cast(parent) {
        let target = assignment.targets().nth(assignment.values().position(is_value)?)?;
        Some(target.node().text())
    } else if let Some(local) = ast::Local::cast(parent) {
        Some(local.names().nth(local.values().position(is_value)?)?.name()?.text())
    } else {
        Some(ast::NamedField::cast(parent)?.key()?.text())
    }
}
