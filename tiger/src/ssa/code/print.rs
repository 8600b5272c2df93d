//! The text of SSA form. A value is `v3`, or `total.3` if it is one of the variable `total`.

use super::{Body, Edge, Exit, Op, Operand, Program, Value};
use crate::ir::{Label, Temp};
use crate::text::{Format, commas, quoted};

impl Program {
    pub fn listing(&self, format: Format) -> String {
        if format == Format::Dot {
            return self.draw(|dot, body| {
                for (label, block) in body.blocks.entries() {
                    let text = Printer { program: self, body }.block(label);
                    dot.block(label, &text, block.exit.successors());
                }
            });
        }
        self.text(|body| {
            body.blocks.ids().map(|label| Printer { program: self, body }.block(label)).collect()
        })
    }
}

/// Code that has not been [numbered](Body::assign_numbers) is shown with its indexes.
#[derive(Clone, Copy)]
struct Printer<'a> {
    program: &'a Program,
    body: &'a Body,
}

impl Printer<'_> {
    fn block(self, label: Label) -> String {
        let block = &self.body.blocks[label];
        let args = block.params.iter().copied().map(Operand::Value).collect();
        let heading = self.edge(&Edge { target: label, args });
        let mut text = format!("{heading}:{}\n", if block.cold { " cold" } else { "" });
        text.extend(block.params.iter().filter_map(|&param| self.range(param)));
        for &value in &block.insts {
            let inst = &self.body.values[value];
            let result = inst.kind.map(|_| format!("{} = ", self.value(value)));
            text += &format!("    {}{}\n", result.unwrap_or_default(), self.op(&inst.op));
            text.extend(self.range(value));
        }
        text + &format!("    {}\n", self.exit(&block.exit))
    }

    fn range(self, value: Value) -> Option<String> {
        let (low, high) = self.body.values[value].range?;
        Some(format!("    # {low} <= {} <= {high}\n", self.value(value)))
    }

    fn op(self, op: &Op) -> String {
        let show = |operand| self.operand(operand);
        match *op {
            Op::Param => "param".to_owned(),
            Op::Nop => "nop".to_owned(),
            Op::Copy(source) => show(source),
            Op::Binary(op, left, right) => format!("{} {op} {}", show(left), show(right)),
            Op::Chr(code) => format!("chr({})", show(code)),
            Op::Test(condition) => condition.map(show).to_string(),
            Op::Select(condition, yes, no) => {
                format!("{} ? {} : {}", condition.map(show), show(yes), show(no))
            }
            Op::Load(address) => self.program.address_text(address.map(show)).to_string(),
            Op::Store(address, value) => {
                format!("{} = {}", self.program.address_text(address.map(show)), show(value))
            }
            Op::Call(callee, ref args) => {
                format!("call {}({})", self.program.name_of(callee), self.list(args))
            }
            Op::Record(ref fields) => format!("record({})", self.list(fields)),
            Op::Check(check) => check.map(show).to_string(),
            Op::Get(variable) => self.variable(variable),
            Op::Set(variable, value) => format!("{} = {}", self.variable(variable), show(value)),
        }
    }

    fn exit(self, exit: &Exit) -> String {
        match exit {
            Exit::Jump(edge) => format!("goto {}", self.edge(edge)),
            Exit::Branch(condition, [yes, no]) => {
                let condition = condition.map(|operand| self.operand(operand));
                format!("if {condition} goto {} else {}", self.edge(yes), self.edge(no))
            }
            Exit::Return(None) => "return".to_owned(),
            Exit::Return(Some(value)) => format!("return {}", self.operand(*value)),
            Exit::TailCall(function, args) => {
                format!("tail call {}({})", self.program.functions[*function].name, self.list(args))
            }
        }
    }

    fn edge(self, Edge { target, args }: &Edge) -> String {
        let label = self.label(*target);
        if args.is_empty() { label } else { format!("{label}({})", self.list(args)) }
    }

    fn label(self, label: Label) -> String {
        let number = self.body.blocks[label].number;
        format!("L{}", number.map_or(label.index(), |number| number.0 as usize))
    }

    fn list(self, operands: &[Operand]) -> String {
        commas(operands.iter().map(|&operand| self.operand(operand)))
    }

    fn value(self, value: Value) -> String {
        let inst = &self.body.values[value];
        let number = inst.number.map_or(value.index(), |number| number.0 as usize);
        self.program.numbered(inst.name, 'v', number).to_string()
    }

    fn variable(self, variable: Temp) -> String {
        let name = self.body.variables[variable].name;
        format!("variable[{}]", self.program.numbered(name, 't', variable.index()))
    }

    fn operand(self, operand: Operand) -> String {
        match operand {
            Operand::Value(value) => self.value(value),
            Operand::Const(value) => value.to_string(),
            Operand::Nil => "nil".to_owned(),
            Operand::String(id) => format!("s{id}"),
            Operand::Char(code) => quoted(&[code]),
            Operand::Frame => "frame".to_owned(),
            Operand::Globals => "globals".to_owned(),
        }
    }
}
