//! The shape of a railroad diagram. Recursion at one end of a definition becomes a loop, since that
//! is how a grammar without shorthand says "a list".

/// Nests no deeper than the groups and operators of a rule may.
#[derive(Clone, Debug, PartialEq)]
pub enum Diagram {
    /// A token, or else a name with the card that defines it.
    Symbol { name: String, card: Option<usize> },
    /// The `-> Name` that ends an alternative.
    NodeKind(String),
    /// With no parts, a plain line.
    Sequence(Vec<Diagram>),
    /// Branches, one below the other.
    Choice(Vec<Diagram>),
    /// Once or more, returning through `back`, whose parts stand in the order in which they are drawn.
    Loop { body: Box<Diagram>, back: Box<Diagram> },
}

type Alternative = Vec<Diagram>;

impl Diagram {
    pub const NOTHING: Self = Self::Sequence(Vec::new());

    pub fn any_of(mut alternatives: Vec<Alternative>) -> Self {
        match alternatives.len() {
            1 => Self::Sequence(alternatives.remove(0)),
            _ => Self::Choice(alternatives.into_iter().map(Self::Sequence).collect()),
        }
    }

    pub fn optional(self) -> Self {
        Self::Choice(vec![Self::NOTHING, self])
    }

    /// Once or more, with `separator` in between.
    pub fn repeated(self, separator: Self) -> Self {
        Self::Loop { body: self.into(), back: separator.mirrored().into() }
    }

    /// The same diagram, for a reader who comes from the right.
    fn mirrored(self) -> Self {
        match self {
            Self::Symbol { .. } | Self::NodeKind(_) => self,
            Self::Sequence(parts) => {
                Self::Sequence(parts.into_iter().rev().map(Self::mirrored).collect())
            }
            Self::Choice(branches) => {
                Self::Choice(branches.into_iter().map(Self::mirrored).collect())
            }
            Self::Loop { body, back } => body.mirrored().repeated(*back),
        }
    }

    /// The diagram of the `alternatives` that define `itself`.
    pub fn definition(itself: &Self, alternatives: Vec<Alternative>) -> Self {
        Self::list(itself, &alternatives).unwrap_or_else(|| Self::any_of(alternatives))
    }

    /// `A : A α | β` as `β α*`, and `A : α A | β` as `α* β`.
    fn list(itself: &Self, alternatives: &[Alternative]) -> Option<Self> {
        let (recursive, bases): (Vec<_>, Vec<_>) =
            alternatives.iter().cloned().partition(|parts| parts.contains(itself));
        if recursive.is_empty() || bases.is_empty() {
            return None;
        }
        [End::Left, End::Right].into_iter().find_map(|end| {
            let steps = end.strip_all(&recursive, std::slice::from_ref(itself))?;
            if steps.iter().any(|step| step.is_empty() || step.contains(itself)) {
                return None;
            }
            // `list : item | list ',' item` needs to show its item only once.
            if let [item] = &bases[..]
                && !item.is_empty()
                && let Some(separators) = end.opposite().strip_all(&steps, item)
            {
                return Some(Self::Sequence(item.clone()).repeated(Self::any_of(separators)));
            }
            let steps = Self::any_of(steps).repeated(Self::NOTHING).optional();
            let bases = Self::any_of(bases.clone());
            Some(Self::Sequence(match end {
                End::Left => vec![bases, steps],
                End::Right => vec![steps, bases],
            }))
        })
    }
}

#[derive(Clone, Copy)]
enum End {
    Left,
    Right,
}

impl End {
    fn opposite(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
        }
    }

    /// The alternatives without `parts`, if all have them at this end.
    fn strip_all(
        self,
        alternatives: &[Alternative],
        parts: &[Diagram],
    ) -> Option<Vec<Alternative>> {
        let stripped = alternatives.iter().map(|alternative| match self {
            Self::Left => alternative.strip_prefix(parts),
            Self::Right => alternative.strip_suffix(parts),
        });
        stripped.map(|rest| rest.map(<[Diagram]>::to_vec)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The diagram of `A` as a regular expression. Each character of `rules` is a symbol.
    fn drawn(rules: &str) -> String {
        fn text(diagram: &Diagram) -> String {
            match diagram {
                Diagram::Symbol { name, .. } | Diagram::NodeKind(name) => name.clone(),
                Diagram::Sequence(parts) => parts.iter().map(text).collect(),
                Diagram::Choice(branches) => {
                    format!("({})", branches.iter().map(text).collect::<Vec<_>>().join("|"))
                }
                Diagram::Loop { body, back } => format!("[{}<{}]", text(body), text(back)),
            }
        }
        let symbol = |name: char| Diagram::Symbol { name: name.into(), card: None };
        let alternatives = rules.split('|').map(|symbols| symbols.chars().map(symbol).collect());
        text(&Diagram::definition(&symbol('A'), alternatives.collect()))
    }

    #[test]
    fn only_recursion_at_one_end_becomes_a_loop() {
        assert_eq!(drawn("|Ax"), "(|[x<])");
        assert_eq!(drawn("b|xA|yA"), "(|[(x|y)<])b");
        assert_eq!(drawn("x|A,;x"), "[x<;,]");
        assert_eq!(drawn("x|x,A|xA"), "[x<(,|)]");
        for unchanged in ["A+A|x", "Ax|yA|z", "(A)|x", "A|x", "x|y"] {
            assert_eq!(drawn(unchanged), format!("({unchanged})"));
        }
    }
}
