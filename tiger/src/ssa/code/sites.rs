//! Keeps track of where inlined code comes from.

use rustc_hash::FxHashMap;
use ryacc_common::IdVec;

use super::{Body, Op};
use crate::ir::{Label, Scope, ScopeId, Site};

/// A chain of inlined calls is cut short at this length, or a program of `n` functions could need
/// `n²` scopes. A backtrace then lacks the calls that were cut.
const LONGEST_CHAIN: usize = 32;

impl Body {
    /// Notes that the blocks from `first` on are a copy of `function`, made for a call at `call`.
    pub fn mark_inlined(
        &mut self,
        first: Label,
        function: &str,
        call: Site,
        scopes: &mut IdVec<ScopeId, Scope>,
    ) {
        let root = scopes.push(Scope::Inlined { function: function.to_owned(), call });
        let mut copier = Copier { scopes, root, copies: FxHashMap::default() };
        let mut rebase =
            |site: &mut Site| site.scope = Some(copier.copy(site.scope, LONGEST_CHAIN));
        for block in self.blocks.iter_mut().skip(first.index()) {
            block.exit_site.iter_mut().for_each(&mut rebase);
            for &value in &block.insts {
                let inst = &mut self.values[value];
                inst.site.iter_mut().for_each(&mut rebase);
                if let Op::Check(check) = &mut inst.op {
                    rebase(&mut check.site);
                }
            }
        }
    }
}

/// Copies the scopes of an inlined function into `root`, the scope of its body.
struct Copier<'a> {
    scopes: &'a mut IdVec<ScopeId, Scope>,
    root: ScopeId,
    copies: FxHashMap<ScopeId, ScopeId>,
}

impl Copier<'_> {
    fn copy(&mut self, scope: Option<ScopeId>, room: usize) -> ScopeId {
        let Some(scope) = scope.filter(|_| room > 0) else { return self.root };
        if let Some(&copy) = self.copies.get(&scope) {
            return copy;
        }
        let Scope::Inlined { function, call } = self.scopes[scope].clone() else {
            unreachable!("optimised code does not describe its variables")
        };
        let call = Site { scope: Some(self.copy(call.scope, room - 1)), ..call };
        let copy = self.scopes.push(Scope::Inlined { function, call });
        self.copies.insert(scope, copy);
        copy
    }
}
