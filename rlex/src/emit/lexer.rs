//! The `Lexer`: its fields, the methods that actions call on `yy`, and the loop from match to token.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::actions::{Actions, Code, Needs, function_name};
use super::signature::Signature;
use crate::front::regex::Alphabet;
use crate::spec::{ActionId, ConditionId, Spec};

pub fn items(spec: &Spec, actions: &Actions, signature: &Signature, direct: bool) -> TokenStream {
    let (generics, token) = (tokens(&signature.parameter_list()), tokens(&signature.token()));
    let reads = spec.settings.stream.then(|| quote!(where YyReader: std::io::Read));
    let (definition, constructor) = (definition(spec, signature), constructor(spec, signature));
    let (methods, next) = (methods(actions), next(actions, direct));
    let (plain, act) = (dispatch(spec, actions, true), dispatch(spec, actions, false));
    let start_states = start_states(spec);
    quote! {
        #definition

        impl #generics Lexer #generics {
            #constructor
            #methods

            #[inline(always)]
            fn yy_plain(code: Code) -> super::#token { #plain }

            #[inline(always)]
            fn yy_act(&mut self, code: Code) -> Outcome<super::#token> { #act }
        }

        impl #generics Lexer #generics #reads {
            #[inline(always)]
            fn yy_next(&mut self) -> Option<<Self as Iterator>::Item> { #next }
        }

        impl #generics Iterator for Lexer #generics #reads {
            type Item = Result<(usize, super::#token, usize), LexError>;

            #[inline]
            fn next(&mut self) -> Option<Self::Item> { self.yy_next() }

            /// The loop has the lexer within it, however many callers `next` has.
            #[inline]
            fn fold<B, F: FnMut(B, Self::Item) -> B>(mut self, mut sum: B, mut f: F) -> B {
                while let Some(item) = self.yy_next() { sum = f(sum, item); }
                sum
            }
        }

        impl #generics core::iter::FusedIterator for Lexer #generics #reads {}

        #start_states
    }
}

/// Names and generics that the reader has checked, or that we made.
fn tokens(text: &str) -> TokenStream {
    text.parse().expect("names are Rust identifiers")
}

/// The token's type is a parameter only so that it may be less public than the lexer.
fn definition(spec: &Spec, signature: &Signature) -> TokenStream {
    let parameters = signature.parameters().into_iter().map(|name| tokens(&name));
    let lifetimes = signature.lifetimes.iter().map(|name| tokens(name));
    let token = tokens(&signature.token());
    let source = if spec.settings.stream { quote!(YyReader) } else { quote!('input) };
    let members = signature.members.iter().enumerate().map(|(index, member)| {
        let (name, ty) = (tokens(member.name), tokens(&signature.member_type(index)));
        let doc = format!(" What actions know as `yy.{}`.", member.name);
        quote!(#[doc = #doc] pub #name: super::#ty,)
    });
    quote! {
        /// An iterator over tokens, each between the byte offsets of its start and its end.
        pub struct Lexer<#(#parameters,)* YyToken = super::#token> {
            #(#members)*
            yy: Scanner<#source>,
            yy_types: core::marker::PhantomData<fn() -> (#(&#lifetimes (),)* YyToken,)>,
        }
    }
}

fn constructor(spec: &Spec, signature: &Signature) -> TokenStream {
    let (input_type, input) = match (spec.settings.stream, spec.settings.alphabet) {
        (true, _) => (quote!(YyReader), quote!(yy_input)),
        (_, Alphabet::Chars) => (quote!(&'input str), quote!(yy_input)),
        (_, Alphabet::Bytes) => {
            (quote!(&'input (impl AsRef<[u8]> + ?Sized)), quote!(yy_input.as_ref()))
        }
    };
    let names: Vec<_> = signature.members.iter().map(|member| tokens(member.name)).collect();
    let (mut parameters, mut initialisers) = (Vec::new(), Vec::new());
    for (index, (member, name)) in signature.members.iter().zip(&names).enumerate() {
        if let Some((_, used)) = &member.value {
            let function = format_ident!("yy_member_{}", index + 1);
            let used: Vec<_> = used.iter().map(|&member| &names[member]).collect();
            initialisers.push(quote!(let (#name, #(#used),*) = super::#function(#(#used),*);));
        } else {
            let ty = tokens(&signature.member_type(index));
            parameters.push(quote!(#name: super::#ty));
        }
    }
    quote! {
        /// A lexer at the start of its input, given each `%arg` in order. It allocates nothing.
        #[inline]
        pub fn new(yy_input: #input_type, #(#parameters),*) -> Self {
            #(#initialisers)*
            Lexer { #(#names,)* yy: Scanner::new(#input), yy_types: core::marker::PhantomData }
        }
    }
}

fn methods(actions: &Actions) -> TokenStream {
    let more = actions.uses_more.then(|| {
        quote! {
            /// Has the next token begin where this one does.
            #[inline]
            pub(super) fn more(&mut self) { self.yy.cursor.more = true; }
        }
    });
    quote! {
        /// The current start state.
        #[inline]
        pub fn state(&self) -> StartState { self.yy.cursor.state }

        /// Changes the start state.
        #[inline]
        pub fn begin(&mut self, state: StartState) { self.yy.cursor.state = state; }

        /// Changes the start state, and saves the current one for `pop`.
        pub fn push(&mut self, state: StartState) { self.yy.cursor.push(state); }

        /// Returns to the start state that `push` saved last, or else to the first of all.
        pub fn pop(&mut self) { self.yy.cursor.pop(); }

        /// The line on which the latest token begins, from 1.
        pub fn line(&self) -> usize { self.yy.cursor.place(self.yy.text.as_ref()).line }

        /// The column at which the latest token begins, from 1.
        pub fn column(&self) -> usize { self.yy.cursor.place(self.yy.text.as_ref()).column }

        /// Keeps the first `length` bytes of the token, and has the rest lexed again.
        #[inline]
        pub(super) fn less(&mut self, length: usize) { self.yy.cursor.less(length); }

        #more
    }
}

fn next(actions: &Actions, direct: bool) -> TokenStream {
    let mut find = quote!(match self.yy.scan()? {
        Ok(code) => (code, is_plain(code)),
        Err(kind) => break kind,
    });
    if direct {
        find = quote! {
            match self.yy.cursor.find(self.yy.text.as_ref()) {
                Some(found) => (found.code, found.is_plain),
                None => { core::hint::cold_path(); #find }
            }
        };
    }
    let settle = actions.needs.iter().any(|needs| needs.yy).then(|| {
        quote! {
            if self.yy.cursor.end < end && !self.yy.cursor.give_back(self.yy.text.as_ref()) {
                let error = self.yy.cursor.error(dropped, LexErrorKind::NoProgress);
                self.yy.cursor.abandon(self.yy.text.as_ref());
                return Some(Err(error));
            }
        }
    });
    quote! {
        let kind = loop {
            self.yy.cursor.begin_token();
            let (code, is_plain) = #find;
            let (dropped, Cursor { start, end, .. }) = (self.yy.dropped(), &self.yy.cursor);
            let (start, end) = (dropped + *start, *end);
            if is_plain {
                return Some(Ok((start, Self::yy_plain(code), dropped + end)));
            }
            let outcome = self.yy_act(code);
            #settle
            match outcome {
                Ok(token) => return Some(Ok((start, token, dropped + self.yy.cursor.end))),
                Err(NoToken::Skipped) => {}
                Err(NoToken::Failed(cause)) => break LexErrorKind::Action(cause),
            }
        };
        Some(Err(self.yy.cursor.error(self.yy.dropped(), kind)))
    }
}

/// A `match` from the codes of the plain rules, or of all the others, to their actions.
fn dispatch(spec: &Spec, actions: &Actions, plain: bool) -> TokenStream {
    let mut codes = actions.needs.map(|_| Vec::<Code>::new());
    for (id, rule) in spec.rules.entries() {
        codes[rule.action].push(actions.codes[id]);
    }
    let wanted = codes
        .entries()
        .filter(|&(action, codes)| actions.needs[action].is_plain() == plain && !codes.is_empty());
    let arms = wanted.map(|(action, codes)| {
        let call = call(action, actions.needs[action], spec.settings.stream);
        quote!(#(#codes)|* => #call,)
    });
    quote!(match code { #(#arms)* _ => unreachable!(), })
}

fn call(action: ActionId, needs: Needs, stream: bool) -> TokenStream {
    let function = format_ident!("{}", function_name(action));
    let yypos = needs.yypos.then(|| quote!(self.yy.dropped() + self.yy.cursor.start));
    if !needs.yy {
        let arguments = needs.yytext.then(|| quote!(self.yy.token())).into_iter().chain(yypos);
        return quote!(super::#function(#(#arguments),*));
    }
    let (find_yypos, yypos) = yypos.map(|it| (quote!(let yypos = #it;), quote!(yypos))).unzip();
    match (needs.yytext, stream) {
        (false, _) => quote!({ #find_yypos super::#function(self, #yypos) }),
        (true, false) => quote!({
            #find_yypos
            let yytext = self.yy.token();
            super::#function(self, yytext, #yypos)
        }),
        (true, true) => quote!({
            #find_yypos
            let (text, token) = self.yy.lend();
            let outcome = super::#function(self, &text[token], #yypos);
            self.yy.text = text;
            outcome
        }),
    }
}

fn start_states(spec: &Spec) -> TokenStream {
    let names = spec.conditions.map(|condition| tokens(&condition.name));
    let (all, first) = (names.iter(), &names[ConditionId::INITIAL]);
    quote! {
        /// The start states, as the spec names them.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[allow(missing_docs)]
        pub enum StartState { #(#all),* }

        const FIRST_STATE: StartState = StartState::#first;
    }
}
