//! The function of each nonterminal: its choices and its loops.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;
use ryacc_common::output::{block, one_line};

use super::spelling::{Follow, Spelling};
use crate::grammar::sets::no_tokens;
use crate::grammar::{NonterminalId, RuleId, Symbol, TokenId, TypeId};
use crate::ll::is_left_recursive;
use crate::plan::descent::{DescentPlan, Layout, List, fresh};

mod alternative;

/// What a set of functions computes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Product {
    Values,
    Tree,
}

/// Statements, each with its line end, and then an `Option` of a value if one is wanted.
#[derive(Default)]
struct Code {
    statements: String,
    value: Option<String>,
}

impl Code {
    /// A `match` or an `if`, which is a value only if one is wanted.
    fn branching(text: String, is_wanted: bool) -> Self {
        match is_wanted {
            true => Self { statements: String::new(), value: Some(text.trim_end().to_owned()) },
            false => Self { statements: text, value: None },
        }
    }

    fn text(self) -> String {
        self.statements + &self.value.unwrap_or_default()
    }

    fn arm(self, pattern: &str) -> String {
        match (self.statements.is_empty(), self.value.as_deref()) {
            (true, None) => format!("{pattern} => {{}}\n"),
            (true, Some(value)) if !value.contains('\n') => format!("{pattern} => {value},\n"),
            _ => block(&format!("{pattern} =>"), &self.text()),
        }
    }

    /// Its statements, and one that gives its value to `place`, as in `let x` or `x`.
    fn assigned(self, place: &str) -> String {
        self.statements
            + &self.value.map(|value| format!("{place} = {value};\n")).unwrap_or_default()
    }
}

/// Where a symbol stands.
#[derive(Clone)]
struct Place {
    follow: Follow,
    /// Whether its value is used.
    is_wanted: bool,
    /// Whether the lookahead is known to begin it, provided that it cannot be empty.
    is_seen: bool,
}

pub struct Functions<'a> {
    plan: &'a DescentPlan<'a>,
    spelling: &'a Spelling<'a>,
    product: Product,
    /// The function being written.
    current: NonterminalId,
    /// The variables in scope, and the names that none may have.
    taken: FxHashSet<String>,
    /// The tokens whose values some function takes.
    pub payloads: BTreeSet<TokenId>,
}

impl<'a> Functions<'a> {
    pub fn new(plan: &'a DescentPlan, spelling: &'a Spelling, product: Product) -> Self {
        let (current, taken) = (NonterminalId::ACCEPT, plan.names.reserved.clone());
        Self { plan, spelling, product, current, taken, payloads: BTreeSet::new() }
    }

    /// One for each start symbol, and then one for each nonterminal.
    pub fn all(&mut self) -> Vec<String> {
        let plan = self.plan;
        let mut all = Vec::from_iter((0..plan.grammar.starts.len()).map(|index| self.entry(index)));
        for (id, layout) in plan.layouts.entries().skip(1) {
            if let Layout::Function = layout {
                all.push(self.scoped(|this| this.function(id)));
            }
        }
        all
    }

    fn has_value(&self, symbol: impl Into<Symbol>) -> bool {
        self.product == Product::Values && self.plan.grammar.type_of(symbol) != TypeId::UNIT
    }

    fn returning(&self, id: NonterminalId) -> String {
        let ty = self.plan.types.spelling(self.plan.grammar.type_of(id));
        format!(" -> {}<{ty}>", self.spelling.path("Option"))
    }

    fn variable(&mut self, name: &str) -> String {
        fresh(name, &mut self.taken)
    }

    /// Frees the names of the variables that `write` declares.
    fn scoped<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.taken.clone();
        let written = write(self);
        self.taken = outer;
        written
    }

    fn entry(&mut self, index: usize) -> String {
        let DescentPlan { grammar, looped, names, .. } = self.plan;
        let start = grammar.starts[index].nonterminal;
        let mut body = self.initial_actions();
        if looped.needs_lookahead(start) && !looped.sets.nullable(start) {
            body += &format!("self.begin({});\n", self.spelling.sets(start));
        }
        let follow = Follow::default().before(self.spelling, &[TokenId::END.into()]);
        let place = Place { follow, is_wanted: self.has_value(start), is_seen: false };
        let value = self.scoped(|this| this.variable(&names.value(start.into())));
        body += &self.symbol(start.into(), &place).assigned(&format!("let {value}"));
        body += "self.finish();\n";
        let mut result = String::new();
        if self.product == Product::Values {
            result = self.returning(start);
            body += &if place.is_wanted { value } else { self.spelling.some("()") };
        }
        let comment = format!("/// The whole input, as one `{}`.", one_line(grammar.name(start)));
        block(&format!("{comment}\nfn {}(&mut self){result}", names.entries[index]), &body)
    }

    fn function(&mut self, id: NonterminalId) -> String {
        let DescentPlan { looped, names, needs_follow, .. } = self.plan;
        self.current = id;
        let place =
            Place { follow: Follow::parameter(), is_wanted: self.has_value(id), is_seen: false };
        let is_guarded = looped.grammar.rules_of(id).len() == 1 && looped.needs_lookahead(id);
        let predict = || format!("self.predict({})", self.spelling.sets(id));
        let guard = match (is_guarded, place.is_wanted) {
            (false, _) => String::new(),
            (true, true) => format!("{}?;\n", predict()),
            (true, false) => block(&format!("if {}.is_none()", predict()), "return;"),
        };
        let place = Place { is_seen: is_guarded, ..place };
        let body = guard
            + &match looped.tails[id] {
                Some(tail) => self.left_recursion(id, tail, &place).text(),
                None => self.choice(id, &place).text(),
            };
        let follow = if needs_follow.contains(id) { ", follow: yylr::Tokens" } else { "" };
        let result = if place.is_wanted { self.returning(id) } else { String::new() };
        block(
            &format!("{}fn {}(&mut self{follow}){result}", self.heading(id), names.functions[id]),
            &body,
        )
    }

    /// The rules of a nonterminal, as a comment.
    fn heading(&self, id: NonterminalId) -> String {
        let grammar = self.plan.grammar;
        let name = one_line(grammar.name(id));
        let line = |(index, &rule): (usize, &RuleId)| {
            let names = Vec::from_iter(grammar.rules[rule].rhs.iter().map(|&it| grammar.name(it)));
            let side =
                if names.is_empty() { "%empty".to_owned() } else { one_line(&names.join(" ")) };
            match index {
                0 => format!("// {name} : {side}\n"),
                _ => format!("// {} | {side}\n", " ".repeat(name.chars().count())),
            }
        };
        grammar.rules_of(id).iter().enumerate().map(line).collect()
    }

    /// One of the alternatives that are not left-recursive.
    fn choice(&mut self, id: NonterminalId, place: &Place) -> Code {
        let looped = &self.plan.looped;
        let rules = looped.grammar.rules_of(id);
        let is_nullable = looped.sets.nullable(id);
        if let &[only] = rules
            && (!looped.needs_lookahead(id) || place.is_seen && !is_nullable)
        {
            return self.alternative(only, place, None);
        }
        let sets = self.spelling.sets(id);
        if is_nullable {
            let own_follow = place.follow.without(self.spelling, looped.tails[id]);
            let (mut arms, mut otherwise) = (String::new(), String::new());
            for &rule in rules {
                match looped.sets.all_nullable(&looped.grammar.rules[rule].rhs) {
                    true => {
                        let place = Place { is_seen: false, ..place.clone() };
                        otherwise =
                            self.scoped(|this| this.alternative(rule, &place, None)).arm("_");
                    }
                    false => arms += &self.arm(rule, place, None).arm(&self.pattern(rule)),
                }
            }
            let head = format!("match self.peek({sets}, {own_follow})");
            return Code::branching(block(&head, &(arms + &otherwise)), place.is_wanted);
        }
        let mut arms = String::new();
        for &rule in rules {
            let pattern = match rules.len() {
                1 => self.spelling.some("_"),
                _ => self.spelling.some(&self.pattern(rule)),
            };
            arms += &self.arm(rule, place, None).arm(&pattern);
        }
        let value = place.is_wanted.then(|| self.spelling.path("None"));
        arms += &Code { statements: String::new(), value }.arm("_");
        Code::branching(block(&format!("match self.predict({sets})"), &arms), place.is_wanted)
    }

    /// An alternative that the lookahead has chosen.
    fn arm(&mut self, rule: RuleId, place: &Place, earlier: Option<&alternative::Earlier>) -> Code {
        self.scoped(|this| {
            this.alternative(rule, &Place { is_seen: true, ..place.clone() }, earlier)
        })
    }

    /// The tokens that can begin an alternative, or its part after the left recursion.
    fn pattern(&self, rule: RuleId) -> String {
        let looped = &self.plan.looped;
        let mut first = no_tokens(&looped.grammar);
        looped.sets.add_first(&looped.grammar.rules[rule].rhs, &mut first);
        self.spelling.pattern(&first)
    }

    /// `A : A α | β` is one `β`, and then `α` for as long as there is one.
    fn left_recursion(&mut self, id: NonterminalId, tail: NonterminalId, place: &Place) -> Code {
        let plan @ DescentPlan { grammar, names, .. } = self.plan;
        let is_repeated = |&rule: &RuleId| is_left_recursive(&grammar.rules[rule]);
        let repeated = Vec::from_iter(grammar.rules_of(id).iter().copied().filter(is_repeated));
        let value = self.variable(&names.value(id.into()));
        let is_located =
            repeated.iter().any(|&rule| self.spans(rule).iter().any(|it| it.start == 0));
        let earlier = alternative::Earlier { value: value.clone(), start: self.variable("start") };
        let mut statements = String::new();
        let rises = |rule| place.is_wanted && plan.heightens(rule);
        let height = repeated.iter().any(|&rule| rises(rule)).then(|| self.variable("height"));
        statements
            .extend(height.iter().map(|height| format!("let {height} = self.start_height();\n")));
        if is_located {
            statements += &format!("let {} = self.offset();\n", earlier.start);
        }
        let inner =
            Place { follow: place.follow.before(self.spelling, &[tail.into()]), ..place.clone() };
        statements += &self.choice(id, &inner).assigned(&format!("let mut {value}"));

        let arguments = format!("({}, {})", self.spelling.sets(tail), place.follow);
        let mut turn = |rule| {
            let mut code = self.arm(rule, &inner, Some(&earlier));
            code.value.take_if(|it| *it == value);
            code.statements.insert_str(0, if rises(rule) { "self.rise();\n" } else { "" });
            code.assigned(&value)
        };
        let turns = Vec::from_iter(repeated.iter().map(|&rule| (rule, turn(rule))));
        statements += &match &turns[..] {
            [(_, only)] => block(&format!("while self.sees{arguments}"), only),
            _ => {
                let arms = turns
                    .iter()
                    .map(|(rule, turn)| block(&format!("{} =>", self.pattern(*rule)), turn));
                let arms = String::from_iter(arms) + "_ => break,";
                block("loop", &block(&format!("match self.peek{arguments}"), &arms))
            }
        };
        statements.extend(height.map(|height| format!("self.end_height({height});\n")));
        Code { statements, value: place.is_wanted.then_some(value) }
    }

    /// The loop of a short form. It gathers the items in `variable`, if they are wanted.
    fn list(&mut self, id: NonterminalId, list: List, place: &Place, variable: &str) -> String {
        let List { item, separator, tail, may_be_empty } = list;
        let (spelling, follow) = (self.spelling, &self.plan.looped.sets.follow);
        let sees = |id| format!("self.sees({}, {})", spelling.sets(id), place.follow);
        let inner = Place {
            follow: place.follow.before(spelling, &[tail.into()]),
            is_wanted: place.is_wanted && self.has_value(item),
            is_seen: separator.is_none(),
        };
        let mut body = self.scoped(|this| {
            let name = this.variable("item");
            let mut body = this.bound(item, &inner, &name, "let");
            if place.is_wanted {
                let item = if inner.is_wanted { name } else { spelling.some("()") };
                body += &format!("yylr::append(&mut {variable}, {item});\n");
            }
            body
        });
        let empty = spelling.some(&format!("{}::new()", spelling.path("Vec")));
        let declaration = if place.is_wanted {
            format!("let mut {variable} = {empty};\n")
        } else {
            String::new()
        };
        if may_be_empty && separator.is_none() && follow[tail].is_subset(&follow[id]) {
            let head = format!("while {}", sees(id));
            return declaration + &block(&head, &body);
        }
        body += &block(&format!("if !{}", sees(tail)), "break;");
        if let Some(separator) = separator {
            let follow = Follow::default().before(spelling, &[item]);
            body +=
                &self.bound(separator, &Place { follow, is_wanted: false, is_seen: true }, "", "");
        }
        let begins = match (may_be_empty, place.is_seen) {
            (true, _) => format!("if {}", sees(id)),
            (false, false) => format!("if self.predict({}).is_some()", spelling.sets(id)),
            (false, true) => return declaration + &block("loop", &body),
        };
        declaration + &block(&begins, &block("loop", &body))
    }

    /// Parses a symbol, and declares `variable` with `keywords` if its value is wanted.
    fn bound(&mut self, symbol: Symbol, place: &Place, variable: &str, keywords: &str) -> String {
        match symbol.nonterminal().map(|id| (id, self.plan.layouts[id])) {
            Some((id, Layout::List(list))) => self.list(id, list, place, variable),
            _ => self.symbol(symbol, place).assigned(&format!("{keywords} {variable}")),
        }
    }

    fn symbol(&mut self, symbol: Symbol, place: &Place) -> Code {
        let DescentPlan { names, layouts, needs_follow, .. } = self.plan;
        let call = match symbol {
            Symbol::Token(token) if place.is_wanted => {
                self.payloads.insert(token);
                format!("self.{}()", names.tokens[token].1)
            }
            Symbol::Token(token) => format!("self.expect({})", self.spelling.kind(token)),
            Symbol::Nonterminal(id) if !matches!(layouts[id], Layout::Function) => {
                return self.choice(id, place);
            }
            Symbol::Nonterminal(id) => {
                let follow = needs_follow.contains(id).then(|| place.follow.to_string());
                let call = format!("{}({})", names.functions[id], follow.unwrap_or_default());
                match self.plan.nests(self.current, id) {
                    true => format!("self.nested(|parser| parser.{call})"),
                    false => format!("self.{call}"),
                }
            }
        };
        Code::branching(if place.is_wanted { call } else { call + ";\n" }, place.is_wanted)
    }
}
