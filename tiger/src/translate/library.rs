//! Calls of the library. The small functions are expanded in line, and so are all the checks,
//! where the optimiser can see them.

use super::builder::{Builder, after, binary, branch, check, length, load};
use super::values::runtime;
use crate::ir::tree::{Exp, Stm};
use crate::ir::{Address, BinOp, Class, Fault, Kind, Line, Relation, Routine};
use crate::semantic::Library;
use crate::semantic::typed::Exp as Typed;

impl Builder<'_> {
    pub fn library(&mut self, function: Library, args: &[Typed], line: Line) -> Exp {
        let routine = match function {
            Library::Print => Routine::Print,
            Library::PrintInt => Routine::PrintInt,
            Library::Flush => Routine::Flush,
            Library::GetChar => Routine::GetChar,
            Library::Concat => Routine::Concat,
            Library::Exit => Routine::Exit,
            Library::Size => return load(Kind::Int, Address::length(self.value(&args[0]))),
            Library::Not => return self.truth(&args[0], false),
            Library::Ord => return self.ord(&args[0]),
            Library::Chr => return self.chr(&args[0], line),
            Library::Substring => return self.substring(args, line),
        };
        runtime(routine, self.values(args), self.site(line))
    }

    fn ord(&mut self, string: &Typed) -> Exp {
        let mut code = Vec::new();
        let string = self.save_operand(string, Kind::Pointer, &mut code);
        let (result, [first, done]) = (self.temp(Kind::Int), self.labels());
        let first_byte =
            Address::indexed(string.clone(), Exp::Const(0), Class::Byte, self.layout.word);
        code.extend([
            Stm::Move(result, Exp::Const(-1)),
            branch(length(&string), Relation::Ne, Exp::Const(0), [first, done]),
            Stm::Label(first),
            Stm::Move(result, load(Kind::Int, first_byte)),
            Stm::Label(done),
        ]);
        after(code, Exp::Temp(result))
    }

    fn chr(&mut self, number: &Typed, line: Line) -> Exp {
        let mut code = Vec::new();
        let number = self.save_operand(number, Kind::Int, &mut code);
        code.push(check(&number, Relation::Below, Exp::Const(256), Fault::Chr, self.site(line)));
        after(code, Exp::Chr(Box::new(number)))
    }

    fn substring(&mut self, args: &[Typed], line: Line) -> Exp {
        let mut code = Vec::new();
        let string = self.save_operand(&args[0], Kind::Pointer, &mut code);
        let first = self.save_operand(&args[1], Kind::Int, &mut code);
        let count = self.save_operand(&args[2], Kind::Int, &mut code);
        if let Exp::Const(1) = count {
            // This is how Tiger indexes a string, so it gets the check that indexing has.
            code.push(check(
                &first,
                Relation::Below,
                length(&string),
                Fault::Substring,
                self.site(line),
            ));
        } else {
            let rest = binary(length(&string), BinOp::Sub, first.clone());
            code.push(check(
                &first,
                Relation::BelowEq,
                length(&string),
                Fault::Substring,
                self.site(line),
            ));
            code.push(check(
                &count,
                Relation::BelowEq,
                rest,
                Fault::SubstringCount,
                self.site(line),
            ));
        }
        after(code, runtime(Routine::Substring, vec![string, first, count], self.site(line)))
    }
}
