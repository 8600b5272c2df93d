//! The start conditions before a rule, and the rules of flex, JLex and JFlex, where `<A,B>{ … }`
//! gives start conditions to all those inside.

use ryacc_common::{Comments, Diagnostic, Span};

use super::Result;
use super::reader::Reader;
use super::scan::{begins_name, expected, name, skip_blanks, trimmed};
use crate::front::dialect::Dialect;
use crate::front::syntax::{Rule, Scope, Trigger};
use crate::limits::Limit;

/// Reads what follows a pattern. `None` is the action `|`.
type ActionReader = fn(&mut Reader) -> Result<Option<Span>>;

/// An open block: its brace, and the conditions that it gives.
type Block = (Span, Scope);

impl Reader<'_> {
    /// Reads `<A,B>` or `<*>`, if that comes next.
    pub fn scope(&mut self) -> Result<Scope> {
        let mut ahead = self.cursor;
        if ahead.at("<<EOF>>") || !ahead.eat("<") {
            return Ok(Scope::Unnamed);
        }
        skip_blanks(&mut ahead);
        if ahead.eat("*>") {
            self.cursor = ahead;
            return Ok(Scope::All);
        }
        if self.file.dialect == Dialect::Native && !ahead.peek().is_some_and(begins_name) {
            return Ok(Scope::Unnamed);
        }
        self.cursor = ahead;
        let mut names = Vec::new();
        loop {
            self.cursor.skip_white_space();
            let name = name(&mut self.cursor);
            names.push(name.ok_or_else(|| expected(&self.cursor, "a start state"))?);
            self.cursor.skip_white_space();
            if self.cursor.eat(">") {
                return Ok(Scope::Named(names));
            }
            if !self.cursor.eat(",") && self.file.dialect != Dialect::JLex {
                return Err(expected(&self.cursor, "`,` or `>` after a start state"));
            }
        }
    }

    /// Whether a block of rules opens here, after `scope`.
    pub fn at_block(&self, scope: &Scope) -> bool {
        !matches!(scope, Scope::Unnamed) && self.cursor.at("{") && !self.at_reference()
    }

    /// Reads rules up to a `%%`. `other` reads whatever else may stand among them, if it comes
    /// next.
    pub fn scoped_rules(&mut self, action: ActionReader, other: fn(&mut Reader) -> bool) {
        let mut blocks: Vec<Block> = Vec::new();
        loop {
            self.skip_trivia(&[self.comments()]);
            let start = self.cursor;
            if !self.goes_on() || start.at("%%") && start.at_line_start() {
                break;
            }
            if !blocks.is_empty() && self.cursor.eat("}") {
                blocks.pop();
            } else if !other(self)
                && let Err(error) = self.rule_or_block(&mut blocks, action)
            {
                self.report(error);
                self.skip_item(start);
            }
        }
        // A brace that was skipped after a mistake may have been a block's.
        if let Some(&(brace, _)) = blocks.last().filter(|_| !self.diagnostics.has_errors()) {
            self.report(Diagnostic::error("unclosed `{`").label(brace, "no `}` closes this"));
        }
    }

    /// JFlex's comments nest.
    pub fn comments(&self) -> Comments {
        if self.file.dialect == Dialect::JFlex { Comments::Rust } else { Comments::C }
    }

    fn rule_or_block(&mut self, blocks: &mut Vec<Block>, action: ActionReader) -> Result {
        let start = self.cursor;
        let own = self.scope()?;
        self.cursor.skip_white_space();
        let opens_block = self.at_block(&own);
        let scope = blocks.last().map_or(&Scope::Unnamed, |(_, outer)| outer).and(own);
        if opens_block {
            if blocks.len() >= Limit::Nesting.value() {
                return Err(Limit::Nesting.exceeded(self.cursor.next_span()));
            }
            self.goes_beyond_jlex = true;
            blocks.push((self.cursor.next_span(), scope));
            self.cursor.bump();
            return Ok(());
        }
        let trigger = self.trigger(&start)?;
        self.goes_beyond_jlex |= matches!(trigger, Trigger::EndOfInput);
        let span = trimmed(&start, self.cursor.span_from(start.offset()));
        let action = action(self)?;
        self.add_rule(Rule { span, scope, trigger, action });
        Ok(())
    }
}
