//! The types that a spec declares, and the lifetimes that they give its `Lexer`.
//!
//! A struct cannot elide lifetimes, so they are written out. An `%arg` that is a reference gets
//! `'args`, so that its borrow can end while tokens live on; any other elided lifetime is `'input`.

use super::lifetimes::{ARGS, INPUT, spell_out};
use super::usage::Usage;
use crate::spec::{Code, ConditionId, Spec};

/// An `%arg` or a `%field`.
pub struct Member<'spec> {
    pub name: &'spec str,
    pub ty: Code,
    /// `None` for an `%arg`.
    pub initialiser: Option<Initialiser<'spec>>,
}

/// A field's first value, and what that mentions.
pub struct Initialiser<'spec> {
    pub value: &'spec Code,
    /// Indexes of earlier members.
    pub members: Vec<usize>,
    pub start_states: Vec<ConditionId>,
}

pub struct Signature<'spec> {
    pub token_type: Option<Code>,
    /// The arguments, then the fields.
    pub members: Vec<Member<'spec>>,
    pub lifetimes: Vec<String>,
}

impl<'spec> Signature<'spec> {
    pub fn new(spec: &'spec Spec) -> Self {
        let mut lifetimes = Vec::from_iter((!spec.settings.stream).then(|| INPUT.to_owned()));
        let token_type = spec.token_type.as_ref().map(|ty| spell_out(ty, INPUT, &mut lifetimes));
        let mut members = Vec::new();
        for arg in &spec.args {
            let ty = spell_out(&arg.ty, ARGS, &mut lifetimes);
            members.push(Member { name: &arg.name.text, ty, initialiser: None });
        }
        for field in &spec.fields {
            let usage = Usage::of(&field.value.text);
            let initialiser = Initialiser {
                value: &field.value,
                members: (0..members.len())
                    .filter(|&it| usage.mentions(members[it].name))
                    .collect(),
                start_states: usage.start_states(spec),
            };
            let ty = spell_out(&field.ty, INPUT, &mut lifetimes);
            members.push(Member { name: &field.name.text, ty, initialiser: Some(initialiser) });
        }
        Signature { token_type, members, lifetimes }
    }
}
