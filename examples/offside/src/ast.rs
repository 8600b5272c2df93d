//! A program as the parser builds it.

pub enum Statement<'a> {
    Assign(&'a str, Expression<'a>),
    Print(Expression<'a>),
    If(Expression<'a>, Vec<Statement<'a>>, Vec<Statement<'a>>),
    While(Expression<'a>, Vec<Statement<'a>>),
}

pub enum Expression<'a> {
    Number(i64),
    Text(&'a str),
    Variable(&'a str),
    /// The pieces of a string.
    Joined(Vec<Expression<'a>>),
    Binary(Operator, Box<[Expression<'a>; 2]>),
}

#[derive(Clone, Copy)]
pub enum Operator {
    Less,
    Equal,
    Add,
    Subtract,
    Multiply,
    Remainder,
}

impl Operator {
    pub fn of<'a>(self, left: Expression<'a>, right: Expression<'a>) -> Expression<'a> {
        Expression::Binary(self, Box::new([left, right]))
    }
}
