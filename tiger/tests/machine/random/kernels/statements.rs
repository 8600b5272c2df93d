//! The statements of a kernel.

use super::Kernel;

impl Kernel {
    /// One without loops, which may stand in any function.
    pub fn simple_statement(&mut self) -> String {
        match self.rng.u8(..32) {
            0..=5 => {
                let place = self.place();
                format!("{place} := {place} {} {}", self.pick(&["+", "-"]), self.value(1))
            }
            6 | 7 => {
                let (one, other) = (self.place(), self.place());
                format!("let var held := {one} in\n{one} := {other};\n{other} := held end")
            }
            8 => format!("bump({}, {})", self.pick(&["a", "b", "c"]), self.value(0)),
            9 => format!("show({})", self.value(1)),
            10 => self.pick(&["r := r.next", "if r <> nil then r := r.next"]).to_owned(),
            11 => format!("r := node{{value = {}, next = r}}", self.value(1)),
            12 => "let var held := a in a := b; b := held end".to_owned(),
            13 => format!("t[{}] := {}", self.index(), self.pick(&["a", "b", "filled(20)"])),
            14 => format!("r.next := node{{value = {}, next = r.next}}", self.value(0)),
            15 => format!("x := x + deep({})", self.invariant()),
            16..=19 => self.twin_stores(),
            _ => format!("{} := {}", self.place(), self.value(2)),
        }
    }

    /// Two stores to one place, of which the second or else the first is conditional.
    fn twin_stores(&mut self) -> String {
        let (place, condition) = (self.place(), self.condition());
        let [one, other] = [(); 2].map(|()| format!("{place} := {}", self.value(0)));
        if self.rng.bool() {
            format!("({one};\nif {condition} then {other})")
        } else {
            format!("(x := x + {place};\nif {condition} then {one} else {other})")
        }
    }

    pub fn statement(&mut self, depth: u32) -> String {
        let inner = depth.saturating_sub(1);
        let statement = match self.rng.u8(if depth == 0 { 0..10 } else { 0..20 }) {
            0 if !self.counters.is_empty() => format!("if {} then break", self.condition()),
            1 => self.guarded_access(),
            2 if self.counters.len() < 2 => format!("y := spin(n - 1, x, y, {})", self.value(0)),
            3 if self.counters.len() < 2 => self.walk_down_columns(),
            10 | 11 => format!("if {} then\n{}", self.condition(), self.statement(inner)),
            12 => {
                let (condition, then) = (self.condition(), self.statement(inner));
                format!("if {condition} then\n{then} else\n{}", self.statement(inner))
            }
            13..=15 => {
                let [first, second] = self.related_conditions();
                let (value, other) = (self.value(1), self.statement(inner));
                format!("if {first} then\n(if {second} then x := x * 3 + {value} else\n{other})")
            }
            16.. => self.any_loop(inner),
            _ => self.simple_statement(),
        };
        format!("({statement})")
    }

    /// Two loops, of which the inner meets a new row on each iteration.
    fn walk_down_columns(&mut self) -> String {
        let [column, row] = [(); 2].map(|()| self.name("i"));
        let [columns, rows] = [(); 2].map(|()| self.pick(&["n - 1", "n - 1", "n", "n + 9"]));
        let first = self.pick(&["0", "0", "1", "n - 3"]);
        format!(
            "for {column} := 0 to {columns} do for {row} := {first} to {rows} do\nx := x * 3 + t[{row}][{column}]"
        )
    }

    /// An access under a test of its index, which is right or nearly so.
    fn guarded_access(&mut self) -> String {
        let index = if self.one_in(3) { self.pick(&["x", "p"]).to_owned() } else { self.index() };
        let low = self.pick(&[">= 0", ">= 0", "> 0", ">= -1", "<> 0"]);
        let high = self.pick(&["< n", "< n", "<= n", "+ 1 <= n", "< size(s)", "< 2 * n"]);
        let access = format!("{}{}", index, self.pick(&["", "", "", " - 1", " + 1"]));
        let element = self.element(&access);
        format!("if {index} {low} & {index} {high} then\n{element} := ({index}) / 4 + y")
    }

    /// Where the bounds may be far apart, an index that follows the counter ends the loop.
    pub fn any_loop(&mut self, depth: u32) -> String {
        let is_wild = self.one_in(3);
        let (low, high) = if is_wild {
            let outer = self.counters.last().cloned().unwrap_or_else(|| "1".to_owned());
            let from = [&outer, "0", "p", "q", "(p - 2)"][self.rng.usize(..5)].to_owned();
            (from, [&outer, "n", "p", "q", "(p + 2)"][self.rng.usize(..5)].to_owned())
        } else {
            let high = self.pick(&["n - 1", "n - 1", "n", "n - 2", "n / 2", "3", "size(s) - 1"]);
            (self.pick(&["0", "0", "1", "2"]).to_owned(), high.to_owned())
        };
        let i = self.name("i");
        let body = self.loop_body(&i, is_wild, depth);
        let (first, test, step) = match self.rng.u8(..10) {
            0 | 1 => (low, format!("{} {high}", self.pick(&["<", "<="])), "+"),
            2 | 3 => (high, format!("{} {low}", self.pick(&[">", ">="])), "-"),
            4 if is_wild => (low, format!("<> {high}"), self.pick(&["+", "-"])),
            _ => return format!("for {i} := {low} to {high} do\n({body})"),
        };
        let stride = self.pick(if is_wild { &["1", "2", "p", "q"] } else { &["1", "1", "2", "3"] });
        format!(
            "let var {i} := {first} in if {stride} <> 0 then while {i} {test} do\n\
             ({body};\n{i} := {i} {step} {stride}); y := y + {i} end"
        )
    }

    fn loop_body(&mut self, counter: &str, is_wild: bool, depth: u32) -> String {
        self.counters.push(counter.to_owned());
        let mut body: Vec<String> =
            (0..self.rng.usize(usize::from(!is_wild)..3)).map(|_| self.statement(depth)).collect();
        if is_wild || self.rng.bool() {
            let index = self.moving_index(counter);
            let access = format!("x := x + {}", self.element(&index));
            body.insert(self.rng.usize(..=body.len()), access);
        }
        self.counters.pop();
        body.join(";\n")
    }
}
