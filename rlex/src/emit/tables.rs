//! All that the fixed parts need to know of a spec: its packed automata, and a few constants.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use ryacc_common::output::{Unsigned, pretty, table};

use super::actions::{Actions, Code};
use super::pack::{Packed, pack};
use super::rescans;
use crate::automaton::{Automaton, Cut, Dfa};
use crate::front::regex::Alphabet;
use crate::spec::{Settings, Spec};

pub fn items(spec: &Spec, automaton: &Automaton, actions: &Actions) -> String {
    let mut automata = vec![("RULES".to_owned(), &automaton.dfa)];
    let cuts = automaton.cuts.entries().filter_map(|(rule, cut)| {
        let code = actions.codes[rule];
        cut_value(cut, code, &mut automata).map(|cut| quote!(#code => #cut,))
    });
    let cut_of = quote! {
        #[inline]
        fn cut_of(code: Code) -> Cut {
            match code { #(#cuts)* _ => Cut::Whole }
        }
    };
    let most_states = automata.iter().map(|(_, dfa)| dfa.accepts.len()).max().unwrap_or(0);
    let entry = Unsigned::holding(most_states.max(spec.rules.len()));
    let remembers = rescans::can_be_unbounded(automaton);

    let mut text = pretty(settings(&spec.settings)) + &pretty(cut_of);
    text += &format!("const PLAIN_RULES: Code = {};\n", actions.last_plain);
    text += &format!("const REMEMBERS: bool = {remembers};\n");
    text += &format!("const USES_MORE: bool = {};\ntype Entry = {entry};\n", actions.uses_more);
    text += &pretty(starts(&automaton.dfa));
    text += &table("AT_END", "Code", spec.conditions.iter().map(|it| actions.code(it.at_end)));
    text.extend(automata.iter().map(|(name, dfa)| packed_table(name, dfa, actions)));
    text
}

fn settings(settings: &Settings) -> TokenStream {
    let utf8 = settings.alphabet == Alphabet::Chars;
    let (text, buffer) =
        if utf8 { (quote!(str), quote!(String)) } else { (quote!([u8]), quote!(Vec<u8>)) };
    let line_breaks =
        settings.line_breaks.iter().map(|it| Literal::byte_string(it.to_string().as_bytes()));
    quote! {
        type Text = #text;
        type Buffer = #buffer;
        const UTF8: bool = #utf8;
        const LINE_BREAKS: &[&[u8]] = &[#(#line_breaks),*];
    }
}

/// A constant, so that the optimiser sees it from any crate.
fn starts(dfa: &Dfa) -> TokenStream {
    let pairs = dfa.starts.iter().map(|start| {
        let states = [start.within_line, start.at_line_start];
        let states = states.map(|state| Literal::usize_unsuffixed(state.index()));
        quote!([#(#states),*])
    });
    quote! { const STARTS: &[[State; 2]] = &[#(#pairs),*]; }
}

/// A cut as the fixed parts know it, unless it is the whole. Its automata join `automata`.
fn cut_value<'a>(
    cut: &'a Cut,
    code: Code,
    automata: &mut Vec<(String, &'a Dfa)>,
) -> Option<TokenStream> {
    let mut table = |role: &str, dfa| {
        automata.push((format!("{role}_{code}"), dfa));
        format_ident!("{role}_{code}")
    };
    match cut {
        Cut::Whole => None,
        Cut::Head(length) => Some(quote!(Cut::Head(#length))),
        Cut::Tail(length) => Some(quote!(Cut::Tail(#length))),
        Cut::Search { head, reversed_tail } => {
            let (head, tail) = (table("HEAD", head), table("TAIL", reversed_tail));
            Some(quote!(Cut::Search { head: &#head, reversed_tail: &#tail }))
        }
    }
}

fn packed_table(name: &str, dfa: &Dfa, actions: &Actions) -> String {
    let Packed { base, default, next, check } = pack(dfa);
    let classes = (0..=u8::MAX).map(|byte| dfa.classes.of(byte));
    let accept = dfa.accepts.iter().map(|&rule| actions.code(rule));
    [
        format!(
            "static {name}: Table = Table {{\n    \
             class: &{name}_CLASS, accept: &{name}_ACCEPT, base: &{name}_BASE,\n    \
             default: &{name}_DEFAULT, next: &{name}_NEXT, check: &{name}_CHECK,\n}};\n"
        ),
        table(&format!("{name}_CLASS"), "u8", classes),
        table(&format!("{name}_ACCEPT"), "Entry", accept),
        table(&format!("{name}_BASE"), "u32", base),
        table(&format!("{name}_DEFAULT"), "Entry", default),
        table(&format!("{name}_NEXT"), "Entry", next),
        table(&format!("{name}_CHECK"), "Entry", check),
    ]
    .concat()
}
