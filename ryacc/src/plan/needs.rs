//! What an action needs besides its arguments, as far as its text shows.

use ryacc_common::code::{Language, mentions, skip_until, words};
use ryacc_common::{Cursor, Source, Span};

use super::extension::only_extends;
use crate::grammar::{Action, Grammar, Parameter, Piece};

const YYERROR: &str = "yyerror";

/// A function by which an action steers the parse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Control {
    Errok,
    Clearin,
    Recovering,
    Accept,
    Reject,
}

impl Control {
    pub fn function(self) -> &'static str {
        match self {
            Self::Errok => "yyerrok",
            Self::Clearin => "yyclearin",
            Self::Recovering => "yyrecovering",
            Self::Accept => "yyaccept",
            Self::Reject => "yyreject",
        }
    }
}

/// What an assignment to a span, as in `@$.start = 0`, changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Assigned {
    Whole,
    Field,
}

#[derive(Clone, Debug)]
pub struct Needs {
    /// It has a `?` or a `return`, and so its function returns a `Result`.
    pub fallible: bool,
    /// The indices of the `%param`s that it may use.
    pub params: Vec<usize>,
    pub controls: Vec<Control>,
    /// For each of the action's pieces, whether it is a span that is assigned to.
    pub assignments: Vec<Option<Assigned>>,
    /// For each parameter, whether it is such a span.
    pub is_assigned: Vec<bool>,
    /// Under a limit on depth, whether each parameter may end up inside another value.
    pub may_nest: Vec<bool>,
    /// For each piece, the offset after each `yyerror` that it calls.
    pub complaints: Vec<Vec<usize>>,
}

impl Needs {
    /// Whether it can leave without a value for its rule, and yet not end the parse in failure.
    pub fn interrupts(&self) -> bool {
        self.fallible
            && self.controls.iter().any(|it| matches!(it, Control::Accept | Control::Reject))
    }

    pub fn complains(&self) -> bool {
        self.complaints.iter().any(|calls| !calls.is_empty())
    }

    pub fn of(action: &Action, source: &Source, grammar: &Grammar) -> Self {
        let text = source.slice(action.span);
        let has_word_in = |span, word| {
            source.slice(span).contains(word)
                && words(source, span, Language::Rust).any(|at| source.slice(at) == word)
        };
        let has_word = |word| has_word_in(action.span, word);
        let has_question_mark = text.contains('?') && {
            let mut cursor = Cursor::within(source, action.span);
            _ = skip_until(&mut cursor, Language::Rust, |at| at.peek() == Some('?'));
            !cursor.at_end()
        };
        let is_label =
            |name: &str| action.parameters.iter().any(|parameter| name_of(parameter) == name);
        let params = grammar.interface.params.iter().enumerate();
        let params =
            params.filter(|(_, param)| mentions(text, &param.name) && !is_label(&param.name));
        // A spec that has a `yyerror` of its own means that one.
        let is_own_yyerror = || {
            is_label(YYERROR)
                || grammar.interface.params.iter().any(|it| it.name == YYERROR)
                || grammar.interface.items.iter().any(|it| has_word_in(it.span, YYERROR))
        };
        let has_yyerror = has_word(YYERROR) && !is_own_yyerror();
        let assignments = Vec::from_iter((0..action.pieces.len()).map(|at| assignment(action, at)));
        let mut is_assigned = vec![false; action.parameters.len()];
        for (piece, assignment) in action.pieces.iter().zip(&assignments) {
            if let (&Piece::Parameter(index), Some(_)) = (piece, assignment) {
                is_assigned[index] = true;
            }
        }
        // A grammar may have functions of its own by the newer names.
        let is_ours = |name| !grammar.interface.items.iter().any(|it| has_word_in(it.span, name));
        let newer = [Control::Recovering, Control::Accept, Control::Reject].into_iter();
        let newer =
            newer.filter(|control| has_word(control.function()) && is_ours(control.function()));
        Self {
            fallible: has_question_mark || has_word("return"),
            params: params.map(|(index, _)| index).collect(),
            controls: [Control::Errok, Control::Clearin]
                .into_iter()
                .filter(|control| has_word(control.function()))
                .chain(newer)
                .collect(),
            assignments,
            is_assigned,
            complaints: action
                .pieces
                .iter()
                .map(|piece| if has_yyerror { complaints(piece) } else { Vec::new() })
                .collect(),
            may_nest: grammar.settings.max_depth.map_or(Vec::new(), |_| may_nest(action)),
        }
    }
}

pub fn name_of(parameter: &Parameter) -> &str {
    let (Parameter::Owned { name } | Parameter::Borrowed { name } | Parameter::Span { name }) =
        parameter;
    name
}

fn assignment(action: &Action, at: usize) -> Option<Assigned> {
    let [Piece::Parameter(index), Piece::Text(after), ..] = &action.pieces[at..] else {
        return None;
    };
    let Parameter::Span { .. } = action.parameters[*index] else { return None };
    let after = after.trim_start();
    let (assigned, rest) = match after.strip_prefix(".start").or(after.strip_prefix(".end")) {
        Some(rest) => (Assigned::Field, rest.trim_start().trim_start_matches(['+', '-', '*', '/'])),
        None => (Assigned::Whole, after),
    };
    (rest.starts_with('=') && !rest[1..].starts_with(['=', '>'])).then_some(assigned)
}

fn may_nest(action: &Action) -> Vec<bool> {
    let code = String::from_iter(action.pieces.iter().map(|piece| match *piece {
        Piece::Text(ref text) => text,
        Piece::Parameter(index) | Piece::SpanStart(index) | Piece::SpanEnd(index) => {
            name_of(&action.parameters[index])
        }
        Piece::Result => "yyval",
    }));
    let extends = |name| code.parse().is_ok_and(|code| only_extends(code, name));
    action.parameters.iter().map(|parameter| !extends(name_of(parameter))).collect()
}

/// A method, a path or a definition of that name is the user's own.
fn complaints(piece: &Piece) -> Vec<usize> {
    let Piece::Text(text) = piece else { return Vec::new() };
    let source = Source::new("", text.as_str());
    let is_call = |word: &Span| {
        let (before, after) =
            (source.text()[..word.start()].trim_end(), &source.text()[word.end()..]);
        let is_own = [".", "::", "fn"].iter().any(|mark| before.ends_with(mark));
        source.slice(*word) == YYERROR && after.trim_start().starts_with('(') && !is_own
    };
    let all = words(&source, Span::new(0, source.text().len()), Language::Rust);
    all.filter(is_call).map(|word| word.end()).collect()
}
