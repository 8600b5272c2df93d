//! Counted loops that fill, copy, map and reduce arrays: those that become vector loops, and those
//! that nearly could. The input says how long they are, how far apart their indexes lie, and which of
//! their arrays are the same.

use fastrand::Rng;

use super::Case;

const TEMPLATE: &str = include_str!("loops.tig");
const LOOPS: usize = 12;
const INPUTS: usize = 2;
const CALLS_PER_LOOP: usize = 5;

pub fn generate(seed: u64, _bits: u32) -> Case {
    let mut generator = Generator { rng: Rng::with_seed(seed), elements: Vec::new() };
    let functions: String = (0..LOOPS).map(|number| generator.function(number)).collect();
    let call = |number| format!("if which = {number} then show(loop{number}(a, b, c, n, p, q));\n");
    Case {
        text: TEMPLATE
            .replace("LOOPS", &functions)
            .replace("CALLS", &String::from_iter((0..LOOPS).map(call))),
        inputs: (0..INPUTS).map(|number| generator.input(number == 0)).collect(),
    }
}

struct Generator {
    rng: Rng,
    /// Those that the current loop uses.
    elements: Vec<String>,
}

impl Generator {
    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.rng.usize(..choices.len())]
    }

    fn function(&mut self, number: usize) -> String {
        self.elements = (0..self.rng.usize(2..5)).map(|_| self.new_element()).collect();
        let body = match self.rng.u8(..10) {
            0 => format!("{} := {}", self.element(), self.pick(&["0", "0", "-1", "p"])),
            1 | 2 => format!("{} := {}", self.elements[0], self.elements[1]),
            3 => format!("a[i + 1] := a[{}] + {}", self.pick(&["i", "i", "i + 2"]), self.value(1)),
            4..=6 => self.statement(),
            _ => format!("{};\n{}", self.statement(), self.statement()),
        };
        let step = self.pick(&["1", "3", "-1", "q"]);
        let body = format!("{body};\nj := j + {step}");
        let low = self.pick(&["0", "0", "1"]);
        let counts_from_n = self.elements.iter().any(|element| element.contains('n'));
        let high = self.pick(&["n", "n - 1", if counts_from_n { "n" } else { "35" }]);
        let code = match self.rng.u8(..6) {
            0 => {
                format!("i := {low}; while i {} n do ({body}; i := i + 1)", self.pick(&["<", "<="]))
            }
            1 | 2 => {
                format!("i := n; while i {} {low} do ({body}; i := i - 1)", self.pick(&[">", ">="]))
            }
            _ => format!("for i := {low} to {high} do ({body})"),
        };
        format!(
            "function loop{number}(a: ints, b: ints, c: ints, n: int, p: int, q: int): int =\n\
             let var i := 0 var j := p var x := {} in\n{code};\nx + 3 * i + 5 * j end\n",
            self.pick(&["0", "q", "a[0]"])
        )
    }

    fn new_element(&mut self) -> String {
        let indexes = [
            "i",
            "i",
            "i",
            "i + 1",
            "i + 3",
            "i + 4",
            "i + 33",
            "i + p",
            "i + q",
            "q + i + 1",
            "n - i",
            "n + p - i",
        ];
        format!("{}[{}]", self.pick(&["a", "b", "c"]), self.pick(&indexes))
    }

    fn element(&mut self) -> String {
        self.elements[self.rng.usize(..self.elements.len())].clone()
    }

    fn statement(&mut self) -> String {
        let (element, value, relation) = (self.element(), self.value(2), self.relation());
        match self.rng.u8(..14) {
            0 | 1 => format!("x := x {} {value}", self.pick(&["+", "+", "-"])),
            2 => format!("x := {value} {} x", self.pick(&["+", "-", "*"])),
            3 | 4 => format!("if {element} {relation} x then x := {element}"),
            5 => format!("if {element} {relation} {} then x := x + {value}", self.value(0)),
            6 | 7 => format!("if {element} {relation} {value} then {element} := {}", self.value(1)),
            8 => format!(
                "if {element} {relation} {value} then {} := {element} else x := x + 1",
                self.element()
            ),
            9 => format!("(x := x + {value}; {element} := x)"),
            _ => format!("{element} := {value}"),
        }
    }

    fn relation(&mut self) -> &'static str {
        self.pick(&["<", "<=", ">", ">=", "=", "<>"])
    }

    fn value(&mut self, depth: u32) -> String {
        if depth == 0 || self.rng.u8(..4) == 0 {
            let scalar = self.pick(&["i", "j", "p", "7", "-2", "6364136223846793005"]);
            return if self.rng.u8(..3) == 0 { scalar.to_owned() } else { self.element() };
        }
        let (left, right) = (self.value(depth - 1), self.value(depth - 1));
        match self.rng.u8(..8) {
            0 => {
                format!("({left} {} {})", self.pick(&["*", "/"]), self.pick(&["2", "8", "-4", "3"]))
            }
            1 => format!("({left} - {left} / 16 * 16)"),
            2 => format!("({left} {} {right})", self.relation()),
            3 => format!("{}({left}, {right})", self.pick(&["min", "max"])),
            _ => format!("({left} {} {right})", self.pick(&["+", "-", "*"])),
        }
    }

    /// Unless it `is_safe`, the last call runs out of bounds.
    fn input(&mut self, is_safe: bool) -> String {
        let mut calls = Vec::new();
        for which in (0..LOOPS).cycle().take(CALLS_PER_LOOP * LOOPS) {
            let [p, q] = [(); 2]
                .map(|()| if self.rng.bool() { self.rng.usize(..6) } else { self.rng.usize(..40) });
            calls.push([which, self.rng.usize(..6), self.rng.usize(12..48), p, q]);
        }
        calls.extend((!is_safe).then(|| [self.rng.usize(..LOOPS), 0, 95, 1, 2]));
        calls.iter().flatten().flat_map(|&number| char::from_u32(number as u32)).collect()
    }
}
