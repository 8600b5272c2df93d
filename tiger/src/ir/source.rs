//! How the code relates to the source, for backtraces and debuggers.
//!
//! Calls, allocations and checks always have a [`Site`]. Under `-g` the other code has one too, and
//! without the optimiser the variables and their types are described as well.

use ryacc_common::{IdVec, define_id};

use super::{FunctionId, TypeId};

/// A line of the source, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Line(pub u32);

define_id! {
    /// A [`Scope`] of the program.
    pub struct ScopeId;
}

/// Where some code comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Site {
    pub line: Line,
    /// The innermost scope around the code, if there is one within its function.
    pub scope: Option<ScopeId>,
}

/// A part of a function's code. The scopes of a function form a tree.
#[derive(Clone, Debug)]
pub enum Scope {
    /// The body of the named function, which was inlined at `call`.
    Inlined { function: String, call: Site },
    /// The code that can see a local variable.
    Variable { variable: Variable, outer: Option<ScopeId> },
}

/// A variable or a parameter, which lives in a slot of its function's frame.
#[derive(Clone, Debug)]
pub struct Variable {
    pub name: String,
    pub ty: SourceType,
    pub slot: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SourceType {
    Int,
    String,
    Record(TypeId),
    Array(TypeId),
}

/// A record or array type.
#[derive(Clone, Debug)]
pub struct TypeDefinition {
    pub name: String,
    pub is_array: bool,
    /// The fields, or one member that stands for the elements.
    pub members: Vec<Member>,
}

#[derive(Clone, Debug)]
pub struct Member {
    pub name: String,
    pub ty: SourceType,
    /// In words from the start of the record.
    pub position: u32,
}

/// A function as it was declared.
#[derive(Clone, Debug)]
pub struct Declaration {
    /// The function, and the scope within it, that the declaration stands in.
    pub parent: Option<(FunctionId, Option<ScopeId>)>,
    pub params: Vec<Variable>,
    pub result: Option<SourceType>,
}

#[derive(Clone, Debug, Default)]
pub struct SourceMap {
    pub scopes: IdVec<ScopeId, Scope>,
    /// This and `types` are empty unless the variables are described.
    pub declarations: IdVec<FunctionId, Declaration>,
    pub types: IdVec<TypeId, TypeDefinition>,
}

impl Scope {
    pub fn outer(&self) -> Option<ScopeId> {
        match *self {
            Scope::Inlined { call, .. } => call.scope,
            Scope::Variable { outer, .. } => outer,
        }
    }
}

impl SourceMap {
    /// The calls in progress at a site in the code of `function`, innermost first: each is the name
    /// of a function and the line that it has reached. There are several if calls were inlined.
    pub fn calls<'a>(
        &'a self,
        function: &'a str,
        site: Site,
    ) -> impl Iterator<Item = (&'a str, Line)> + Clone {
        let sites = std::iter::successors(Some(site), |&site| Some(self.inlined(site)?.1));
        sites.map(move |site| (self.inlined(site).map_or(function, |(name, _)| name), site.line))
    }

    /// If the site is in inlined code, the function that it belongs to, and the site of its call.
    pub fn inlined(&self, site: Site) -> Option<(&str, Site)> {
        match &self.scopes[site.scope?] {
            Scope::Inlined { function, call } => Some((function, *call)),
            Scope::Variable { .. } => None,
        }
    }
}
