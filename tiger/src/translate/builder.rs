//! The state of one function's translation, and shorthands for building trees.

use rustc_hash::FxHashMap;
use ryacc_common::IdVec;

use super::DebugInfo;
use super::describe::scope_of;
use super::frames::{LINK_SLOT, Layout};
use crate::ir::tree::{Body, Exp, Stm};
use crate::ir::{
    Address, BinOp, Check, Condition, Fault, FunctionId, Kind, Label, Line, Name, Relation, Site,
    StringId, Temp, TempNames,
};
use crate::semantic::Type;
use crate::semantic::typed::{self, Position, VariableId};

/// The program's string literals, each once.
#[derive(Default)]
pub struct Literals {
    pub strings: IdVec<StringId, Vec<u8>>,
    ids: FxHashMap<Vec<u8>, StringId>,
}

impl Literals {
    pub fn intern(&mut self, bytes: &[u8]) -> Exp {
        if let [code] = *bytes {
            return Exp::Chr(Box::new(Exp::Const(code.into())));
        }
        let id =
            self.ids.entry(bytes.to_vec()).or_insert_with(|| self.strings.push(bytes.to_vec()));
        Exp::String(*id)
    }
}

pub struct Builder<'a> {
    pub program: &'a typed::Program,
    pub layout: &'a Layout,
    pub literals: &'a mut Literals,
    pub function: FunctionId,
    /// Where `break` goes.
    pub loop_exit: Option<Label>,
    /// Of the innermost step that is being translated.
    pub position: Position,
    temps: IdVec<Temp, Kind>,
    labels: usize,
    /// The temps of the variables that do not escape.
    locals: FxHashMap<VariableId, Temp>,
}

/// The first parameter of each function but the main program.
pub const STATIC_LINK: Temp = Temp::new(0);

impl<'a> Builder<'a> {
    pub fn new(
        program: &'a typed::Program,
        layout: &'a Layout,
        literals: &'a mut Literals,
        function: FunctionId,
    ) -> Self {
        let (temps, locals) = Default::default();
        let position = Position { scope: None, ..program.functions[function].heading };
        Builder {
            program,
            layout,
            literals,
            function,
            position,
            loop_exit: None,
            temps,
            labels: 0,
            locals,
        }
    }

    pub fn body(mut self, function: &typed::Function) -> Body {
        let (mut params, mut code) = (Vec::new(), Vec::new());
        let mut keep = |slot, temp| {
            let address = self.layout.slot(Exp::Frame, self.function, slot);
            code.push(Stm::Store(address, Exp::Temp(temp)));
        };
        if function.parent.is_some() {
            params.push(self.temps.push(Kind::Int));
            if !self.layout.frames[self.function].slots.is_empty() {
                keep(LINK_SLOT, STATIC_LINK);
            }
        }
        for &param in &function.params {
            let temp = self.temps.push(self.program.variables[param].ty.kind());
            params.push(temp);
            match self.layout.slots[param] {
                Some(slot) => keep(slot, temp),
                None => _ = self.locals.insert(param, temp),
            }
        }
        if function.result == Type::Unit {
            code.push(self.effect(&function.body));
            self.position.line = function.last_line;
            code.extend(self.marker().into_iter().chain([Stm::Return(None)]));
        } else {
            code.push(Stm::Return(Some(self.value(&function.body))));
        }
        let mut names: TempNames =
            self.locals.iter().map(|(&variable, &temp)| (temp, Name::Variable(variable))).collect();
        let declared = function.params.iter().map(|&param| Name::Variable(param));
        let link = function.parent.map(|_| Name::StaticLink);
        names.extend(params.iter().copied().zip(link.into_iter().chain(declared)));
        Body { params, temps: self.temps, names, code: Stm::Seq(code) }
    }

    /// The site of something on this line, within the current step.
    pub fn site(&self, line: Line) -> Site {
        let scope = self.position.scope.filter(|_| self.layout.debug == DebugInfo::Variables);
        Site { line, scope: scope.map(scope_of) }
    }

    /// Under `-g`, the statement that says that what follows belongs to the current step.
    pub fn marker(&self) -> Option<Stm> {
        (self.layout.debug != DebugInfo::None).then(|| Stm::At(self.site(self.position.line)))
    }

    /// Translates a step, and gives the marker that is to precede it as well.
    pub fn step<T>(
        &mut self,
        position: Position,
        translate: impl FnOnce(&mut Self) -> T,
    ) -> (Option<Stm>, T) {
        let outer = std::mem::replace(&mut self.position, position);
        let translated = (self.marker(), translate(self));
        self.position = outer;
        translated
    }

    pub fn temp(&mut self, kind: Kind) -> Temp {
        self.temps.push(kind)
    }

    pub fn labels<const N: usize>(&mut self) -> [Label; N] {
        self.labels += N;
        std::array::from_fn(|index| Label::new(self.labels - N + index))
    }

    /// The temp of a variable that does not escape.
    pub fn local(&mut self, variable: VariableId) -> Temp {
        let kind = self.program.variables[variable].ty.kind();
        *self.locals.entry(variable).or_insert_with(|| self.temps.push(kind))
    }

    /// Evaluates an expression at the end of `code`, and gives a leaf that keeps its value.
    pub fn save_operand(&mut self, exp: &typed::Exp, kind: Kind, code: &mut Vec<Stm>) -> Exp {
        let value = self.value(exp);
        if let Exp::Const(_) | Exp::Nil | Exp::String(_) = value {
            return value;
        }
        let temp = self.temp(kind);
        code.push(Stm::Move(temp, value));
        Exp::Temp(temp)
    }
}

pub fn binary(left: Exp, op: BinOp, right: Exp) -> Exp {
    Exp::Binary(op, Box::new(left), Box::new(right))
}

pub fn load(kind: Kind, address: Address<Exp>) -> Exp {
    Exp::Load(kind, Box::new(address))
}

pub fn length(object: &Exp) -> Exp {
    load(Kind::Int, Address::length(object.clone()))
}

pub fn after(code: Vec<Stm>, value: Exp) -> Exp {
    if code.is_empty() { value } else { Exp::Eseq(Box::new(Stm::Seq(code)), Box::new(value)) }
}

pub fn marked((marker, code): (Option<Stm>, Stm)) -> Stm {
    match marker {
        Some(marker) => Stm::Seq(vec![marker, code]),
        None => code,
    }
}

pub fn check(left: &Exp, relation: Relation, right: Exp, fault: Fault, site: Site) -> Stm {
    Stm::Check(Check { condition: Condition::new(left.clone(), relation, right), fault, site })
}

pub fn branch(left: Exp, relation: Relation, right: Exp, [then, otherwise]: [Label; 2]) -> Stm {
    Stm::Branch { condition: Condition::new(left, relation, right), then, otherwise }
}
