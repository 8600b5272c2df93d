//! Describes the variables, functions and types of a program for a debugger.

use std::iter::zip;

use super::frames::Layout;
use crate::ir::source::{Declaration, Member, SourceType, TypeDefinition, Variable};
use crate::ir::{Scope, ScopeId, SourceMap};
use crate::semantic::Type;
use crate::semantic::typed::{Function, Program, VariableId};

/// The scope that begins where a variable has been initialised.
pub fn scope_of(variable: VariableId) -> ScopeId {
    ScopeId::new(variable.index())
}

/// The layout must give every variable a slot.
pub fn describe(program: &Program, layout: &Layout) -> SourceMap {
    let variable = |id: VariableId| Variable {
        name: program.variables[id].name.clone(),
        ty: source_type(program.variables[id].ty),
        slot: layout.slots[id].expect("a described variable has a slot") as u32,
    };
    let scopes = (program.variables.entries()).map(|(id, declared)| Scope::Variable {
        variable: variable(id),
        outer: declared.outer.map(scope_of),
    });
    let declaration = |function: &Function| Declaration {
        parent: function.parent.map(|parent| (parent, function.heading.scope.map(scope_of))),
        params: function.params.iter().copied().map(variable).collect(),
        result: (function.result != Type::Unit).then(|| source_type(function.result)),
    };
    let types = program.types.entries().map(|(id, definition)| {
        let members =
            zip(&definition.members, &layout.positions[id]).map(|(member, &position)| Member {
                name: member.name.clone(),
                ty: source_type(member.ty),
                position: position as u32,
            });
        TypeDefinition {
            name: definition.name.clone(),
            is_array: definition.is_array,
            members: members.collect(),
        }
    });
    SourceMap {
        scopes: scopes.collect(),
        declarations: program.functions.map(declaration),
        types: types.collect(),
    }
}

/// A variable without a value holds 0.
fn source_type(ty: Type) -> SourceType {
    match ty {
        Type::String => SourceType::String,
        Type::Record(id) => SourceType::Record(id),
        Type::Array(id) => SourceType::Array(id),
        Type::Int | Type::Unit | Type::Nil | Type::Error => SourceType::Int,
    }
}
