//! The mirror of the spec: the user's items, types and actions, each on the line that it has there.
//!
//! Each action is an associated function of `YyValues`, so that it sees the grammar's generics and
//! its name meets none of the user's. The lints that the generated signatures would trip are allowed
//! on that `impl`; those of the code inside stay on.

use ryacc_common::output::Mirror;
use ryacc_common::{Arrange, Source};

use super::names::{action_name, inherent_impl, value_name};
use crate::grammar::{Action, ActionId, Parameter, Piece, TypeId};
use crate::plan::Outline;
use crate::plan::needs::{Assigned, Control, name_of};
use crate::plan::types::Passing;

const SIGNATURE_LINTS: &str = "#[allow(dead_code, unused_lifetimes, single_use_lifetimes, \
    clippy::too_many_arguments, clippy::type_complexity, clippy::ptr_arg, clippy::boxed_local, \
    clippy::vec_box, clippy::box_collection, clippy::borrowed_box, clippy::needless_lifetimes, \
    clippy::elidable_lifetime_names, clippy::needless_pass_by_value, clippy::unnecessary_wraps, \
    clippy::trivially_copy_pass_by_ref, clippy::large_types_passed_by_value, clippy::option_option, \
    clippy::similar_names, clippy::many_single_char_names, clippy::fn_params_excessive_bools, \
    clippy::semicolon_if_nothing_returned, clippy::missing_const_for_fn, \
    clippy::needless_pass_by_ref_mut, clippy::mut_from_ref, clippy::unnecessary_box_returns)]";

/// On a statement that the generator puts around the user's code.
const WRAPPER_LINTS: &str = "#[allow(unreachable_code, clippy::needless_return, clippy::unit_arg, clippy::let_and_return, \
    clippy::used_underscore_binding)]";

/// Rust that must begin at an offset of the spec.
struct Fragment {
    offset: usize,
    text: String,
    /// It belongs inside the `impl`.
    associated: bool,
}

/// `lexer` is the code of the grammar's `%lexer`, and `merges` that of each `%merge`: each piece with its offset.
pub fn mirror(
    plan: &Outline,
    source: &Source,
    lexer: Vec<(usize, String)>,
    merges: Vec<(usize, String)>,
) -> String {
    let opening = format!("{SIGNATURE_LINTS} {} {{", inherent_impl(plan.types));
    let mut fragments = declarations(plan, merges);
    fragments.extend(lexer.into_iter().map(|(offset, text)| Fragment {
        offset,
        text,
        associated: false,
    }));
    fragments.extend(plan.grammar.actions.entries().map(|(id, action)| {
        let writer = Writer { plan, id, action };
        let associated = action.signatures.len() == 1;
        let text = if associated { writer.function() } else { writer.template(&opening) };
        Fragment { offset: action.span.start(), text, associated }
    }));
    fragments.arrange_by_key(|fragment| fragment.offset);

    let mut mirror = Mirror::new(source);
    for run in fragments.chunk_by(|a, b| a.associated == b.associated) {
        let (first, last) = (&run[0], &run[run.len() - 1]);
        if first.associated {
            mirror.put(first.offset, &opening);
        }
        run.iter().for_each(|fragment| mirror.put(fragment.offset, &fragment.text));
        if last.associated {
            mirror.put(last.offset, "}");
        }
    }
    mirror.finish("ryacc")
}

/// The items and `%value`s; and a use of each type, so that rustc faults it where it is written.
fn declarations(
    Outline { grammar, types: rust, .. }: &Outline,
    merges: Vec<(usize, String)>,
) -> Vec<Fragment> {
    let associated = |offset, text| Fragment { offset, text, associated: true };
    let items = grammar.interface.items.iter().map(|code| Fragment {
        offset: code.span.start(),
        text: closed(code.text.clone()),
        associated: false,
    });
    let types =
        grammar.types.entries().filter(|&(id, _)| id != TypeId::UNIT).filter_map(|(id, ty)| {
            Some(associated(
                ty.span?.start(),
                format!("fn type_{id}(_: {}) {{}}", rust.spelling(id)),
            ))
        });
    let params = grammar.interface.params.iter().zip(&rust.params).enumerate();
    let params = params.map(|(index, (declared, param))| {
        associated(declared.ty.span.start(), format!("fn param_{index}(_: {}) {{}}", param.ty))
    });
    let values = grammar.repair.values.iter().map(|(token, code)| {
        let (name, ty) = (value_name(*token), rust.spelling(grammar.type_of(*token)));
        let text = format!("fn {name}(){} {{{}}}", returning(ty), closed(code.text.clone()));
        associated(code.span.start(), text)
    });
    let merges = merges.into_iter().map(|(at, text)| associated(at, text));
    items.chain(types).chain(params).chain(values).chain(merges).collect()
}

/// `code`, with a line end if it ends in a `//` comment, as it may before `:}` or `%}`.
fn closed(mut code: String) -> String {
    let may_end_in_comment = code.rsplit('\n').next().is_some_and(|line| line.contains("//"));
    if may_end_in_comment && format!("{{{code}}}").parse::<proc_macro2::TokenStream>().is_err() {
        code.push('\n');
    }
    code
}

fn returning(ty: &str) -> String {
    if ty == "()" { String::new() } else { format!(" -> {ty}") }
}

/// The parameter that the variable `name` is taken from and put back in.
fn place_of(name: &str) -> String {
    format!("yylent_{}", name.trim_start_matches("r#"))
}

fn on_loan(name: &str, ty: &str) -> String {
    format!("{}: &mut yylr::Option<{ty}>", place_of(name))
}

struct Writer<'a> {
    plan: &'a Outline<'a>,
    id: ActionId,
    action: &'a Action,
}

impl Writer<'_> {
    /// The types of the parameters, and last that of the result.
    fn types(&self, signature: usize) -> Vec<&str> {
        let signature = &self.action.signatures[signature];
        let types = signature.parameters.iter().chain([&signature.result]);
        types.map(|&ty| self.plan.types.spelling(ty)).collect()
    }

    fn function(&self) -> String {
        self.definition(&action_name(self.id, 0), &self.types(0))
    }

    /// An action that is used at several types can stand on its lines only once: as a macro.
    fn template(&self, opening: &str) -> String {
        let holes: Vec<_> =
            (0..=self.action.parameters.len()).map(|i| format!("$yytype{i}")).collect();
        let pattern: String = holes.iter().map(|hole| format!(", {hole}:ty")).collect();
        let function =
            self.definition("$yyname", &Vec::from_iter(holes.iter().map(String::as_str)));
        let name = format!("yyaction_{}", self.id);
        let uses = (0..self.action.signatures.len()).map(|signature| {
            format!(
                " {name}!({}, {});",
                action_name(self.id, signature),
                self.types(signature).join(", ")
            )
        });
        let uses: String = uses.collect();
        format!(
            "macro_rules! {name} {{ ($yyname:ident{pattern}) => {{ {opening} {function} }} }} }}{uses}"
        )
    }

    fn definition(&self, name: &str, types: &[&str]) -> String {
        let needs = &self.plan.needs[self.id];
        let value = types[types.len() - 1];
        let mut result = value.to_owned();
        let mut body = self.code();
        if self.action.assigns_result() {
            body = format!(
                " #[allow(unused_mut, clippy::needless_late_init)] let mut yyval: {value}; \
                 let () = {{{body}}}; {WRAPPER_LINTS} return {}; ",
                if needs.fallible { "yylr::Ok(yyval)" } else { "yyval" }
            );
        } else if needs.fallible {
            // With the underscore, an action that always returns early draws no warning.
            body = format!(
                " #[allow(clippy::diverging_sub_expression, clippy::let_unit_value, clippy::no_effect_underscore_binding)] \
                 let _yyval: {value} = {{{body}}}; {WRAPPER_LINTS} return yylr::Ok(_yyval); "
            );
        }
        if needs.fallible {
            result = format!("yylr::Result<{value}, yylr::ActionError>");
        }
        for name in self.lent() {
            // In a closure, so that the variable goes back even after a `?`; in a tuple, so that
            // clippy never sees a `()` bound.
            body = format!(
                " #[allow(unused_mut)] let mut {name} = yylr::lend({place}); \
                 let yyresult = (yylr::call(||{returning} {{{body}}}),); \
                 *{place} = yylr::Some({name}); yyresult.0 ",
                place = place_of(name),
                returning = returning(&result),
            );
        }
        if needs.controls.contains(&Control::Reject) {
            body = format!(" #[allow(unused_imports)] use yylr::yyreject; {{{body}}} ");
        }
        let inline = if self.plan.inlines_actions { "#[inline] " } else { "" };
        format!("{inline}fn {name}({}){} {{{body}}}", self.parameters(types), returning(&result))
    }

    /// The variables whose values the action only has on loan.
    fn lent(&self) -> impl Iterator<Item = &str> {
        let own = self.action.parameters.iter().filter(|p| matches!(p, Parameter::Borrowed { .. }));
        let params = self.plan.needs[self.id].params.iter().map(|&i| &self.plan.types.params[i]);
        let params = params.filter(|param| param.passing == Passing::Lent);
        own.map(name_of).chain(params.map(|param| param.name.as_str()))
    }

    fn parameters(&self, types: &[&str]) -> String {
        let needs = &self.plan.needs[self.id];
        let own = self.action.parameters.iter().zip(types).zip(&needs.is_assigned);
        let own = own.map(|((parameter, ty), &is_assigned)| match parameter {
            Parameter::Owned { name } => format!("#[allow(unused_mut)] mut {name}: {ty}"),
            Parameter::Borrowed { name } => on_loan(name, ty),
            Parameter::Span { name } if is_assigned => {
                format!("{name}: &mut ::core::ops::Range<usize>")
            }
            Parameter::Span { name } => format!("{name}: yylr::Span"),
        });
        let params = needs.params.iter().map(|&index| {
            let param = &self.plan.types.params[index];
            let (name, ty) = (&param.name, &param.type_in_action);
            match param.passing {
                Passing::Lent => on_loan(name, ty),
                _ => format!("#[allow(unused_variables)] {name}: {ty}"),
            }
        });
        let controls = needs.controls.iter().filter_map(|control| {
            let signature = match control {
                Control::Errok | Control::Clearin => "()".to_owned(),
                Control::Recovering => "() -> bool".to_owned(),
                Control::Accept => {
                    let (result, value) =
                        (self.plan.types.spelling(self.plan.result_type()), types[types.len() - 1]);
                    format!("({result}) -> yylr::Result<{value}, yylr::ActionError>")
                }
                Control::Reject => return None,
            };
            Some(format!(
                "#[allow(unused_variables)] {}: &dyn ::core::ops::Fn{signature}",
                control.function()
            ))
        });
        let complaints = needs.complains().then(|| "yyerror: &mut yylr::Complaints<'_>".to_owned());
        own.chain(params).chain(controls).chain(complaints).collect::<Vec<_>>().join(", ")
    }

    /// The user's text, with a variable for each `$` and `@`.
    fn code(&self) -> String {
        let name = |index: usize| name_of(&self.action.parameters[index]);
        let mut code = String::new();
        let needs = &self.plan.needs[self.id];
        for (index, piece) in self.action.pieces.iter().enumerate() {
            let (assignment, start) = (needs.assignments[index], code.len());
            code.extend(match *piece {
                Piece::Text(ref text) => [text, ""],
                Piece::Parameter(index) => match (&self.action.parameters[index], assignment) {
                    (Parameter::Span { name }, Some(Assigned::Whole)) => ["*", name],
                    (Parameter::Span { name }, None) if needs.is_assigned[index] => {
                        [name, ".clone()"]
                    }
                    (Parameter::Span { name }, None) => [name, ".range()"],
                    _ => [name(index), ""],
                },
                Piece::SpanStart(index) => [name(index), ".start"],
                Piece::SpanEnd(index) => [name(index), ".end"],
                Piece::Result => ["yyval", ""],
            });
            // A method can take any kind of reason, which a closure cannot.
            needs.complaints[index]
                .iter()
                .rev()
                .for_each(|end| code.insert_str(start + end, ".record"));
        }
        closed(code)
    }
}
