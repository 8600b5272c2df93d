//! Expressions that are wanted for their effects or as conditions, and the jumps between them.

use super::builder::{Builder, after, binary, branch, marked};
use super::values::runtime;
use crate::ir::tree::{Exp, Stm};
use crate::ir::{BinOp, Kind, Label, Relation, Routine};
use crate::semantic::Library;
use crate::semantic::typed::{Exp as Typed, VariableId};

impl Builder<'_> {
    pub fn effect(&mut self, exp: &Typed) -> Stm {
        match exp {
            Typed::Assign(assignment) => self.assign(&assignment.0, &assignment.1),
            Typed::If(_, parts) => self.conditional(parts, Self::effect),
            Typed::While(parts) => self.while_loop(parts),
            Typed::For(variable, parts) => self.for_loop(*variable, parts),
            Typed::Break => Stm::Jump(self.loop_exit.expect("the checker allows no stray break")),
            Typed::Sequence(exps) => Stm::Seq(self.effects(exps)),
            Typed::Step(position, exp) => marked(self.step(*position, |this| this.effect(exp))),
            _ => match self.value(exp) {
                Exp::Eseq(stm, value) if matches!(*value, Exp::Const(_)) => *stm,
                value => Stm::Discard(value),
            },
        }
    }

    pub fn effects(&mut self, exps: &[Typed]) -> Vec<Stm> {
        exps.iter().map(|exp| self.effect(exp)).collect()
    }

    /// Jumps to `yes` unless the expression is 0, and then to `no`.
    fn test(&mut self, exp: &Typed, [yes, no]: [Label; 2]) -> Stm {
        match exp {
            Typed::Int(value) => {
                Stm::Jump(if self.layout.word.wrap(*value) != 0 { yes } else { no })
            }
            Typed::Compare(relation, operands) => {
                branch(self.value(&operands[0]), *relation, self.value(&operands[1]), [yes, no])
            }
            Typed::CompareStrings(relation, operands) => {
                let (routine, relation) = match relation {
                    Relation::Eq | Relation::Ne => (Routine::Equal, relation.negated()),
                    _ => (Routine::Compare, *relation),
                };
                let answer =
                    runtime(routine, self.values(&operands[..]), self.site(self.position.line));
                branch(answer, relation, Exp::Const(0), [yes, no])
            }
            Typed::Library(Library::Not, args, _) => self.test(&args[0], [no, yes]),
            Typed::If(_, parts) => self.conditional(parts, |this, arm| this.test(arm, [yes, no])),
            Typed::Sequence(exps) if !exps.is_empty() => {
                let mut code = self.effects(&exps[..exps.len() - 1]);
                code.push(self.test(&exps[exps.len() - 1], [yes, no]));
                Stm::Seq(code)
            }
            Typed::Step(position, exp) => {
                marked(self.step(*position, |this| this.test(exp, [yes, no])))
            }
            _ => branch(self.value(exp), Relation::Ne, Exp::Const(0), [yes, no]),
        }
    }

    /// 1 if the truth of the expression is the one `wanted`, else 0.
    pub fn truth(&mut self, exp: &Typed, wanted: bool) -> Exp {
        let result = self.temp(Kind::Int);
        let code = self.two_way_branch(exp, |_, holds| {
            Stm::Move(result, Exp::Const((holds == wanted).into()))
        });
        after(vec![code], Exp::Temp(result))
    }

    /// The value of an `if`.
    pub fn choice(&mut self, kind: Kind, parts: &[Typed; 3]) -> Exp {
        let result = self.temp(kind);
        let code = self.conditional(parts, |this, arm| Stm::Move(result, this.value(arm)));
        after([code].into_iter().chain(self.marker()).collect(), Exp::Temp(result))
    }

    fn conditional(
        &mut self,
        [test, then, otherwise]: &[Typed; 3],
        arm: impl Fn(&mut Self, &Typed) -> Stm,
    ) -> Stm {
        self.two_way_branch(test, |this, holds| arm(this, if holds { then } else { otherwise }))
    }

    /// Runs one of two arms, and joins them again. An arm that only jumps gets no block.
    fn two_way_branch(&mut self, test: &Typed, arm: impl Fn(&mut Self, bool) -> Stm) -> Stm {
        let [join] = self.labels();
        let mut arms = Vec::new();
        let targets = [true, false].map(|holds| match arm(self, holds) {
            Stm::Jump(target) => target,
            Stm::Seq(stms) if stms.is_empty() => join,
            code => {
                let [start] = self.labels();
                arms.extend([Stm::Label(start), code, Stm::Jump(join)]);
                start
            }
        });
        Stm::Seq(vec![self.test(test, targets), Stm::Seq(arms), Stm::Label(join)])
    }

    fn while_loop(&mut self, [test, body]: &[Typed; 2]) -> Stm {
        let [top, start, done] = self.labels();
        Stm::Seq(vec![
            Stm::Label(top),
            marked((self.marker(), self.test(test, [start, done]))),
            Stm::Label(start),
            self.loop_body(body, done),
            Stm::Jump(top),
            Stm::Label(done),
        ])
    }

    /// The loop ends when the counter *equals* one more than the upper bound. Both wrap alike, so
    /// that is right even if the bound is the greatest integer.
    fn for_loop(&mut self, variable: VariableId, [low, high, body]: &[Typed; 3]) -> Stm {
        let [top, done] = self.labels();
        let (counter, stop) = (self.local(variable), self.temp(Kind::Int));
        let successor = |value| binary(value, BinOp::Add, Exp::Const(1));
        let mut code = vec![Stm::Move(counter, self.value(low))];
        let high = self.save_operand(high, Kind::Int, &mut code);
        code.extend([
            Stm::Move(stop, successor(high.clone())),
            branch(Exp::Temp(counter), Relation::Le, high, [top, done]),
            Stm::Label(top),
        ]);
        if self.layout.slots[variable].is_some() {
            code.push(self.set_variable(variable, Exp::Temp(counter)));
        }
        code.extend([
            self.loop_body(body, done),
            marked((self.marker(), Stm::Move(counter, successor(Exp::Temp(counter))))),
            branch(Exp::Temp(counter), Relation::Ne, Exp::Temp(stop), [top, done]),
            Stm::Label(done),
        ]);
        Stm::Seq(code)
    }

    fn loop_body(&mut self, body: &Typed, done: Label) -> Stm {
        let outer = self.loop_exit.replace(done);
        let code = self.effect(body);
        self.loop_exit = outer;
        code
    }
}
