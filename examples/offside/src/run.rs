//! Runs a program by walking its tree. A test holds unless its value is 0.

use std::collections::HashMap;
use std::error::Error;
use std::fmt;
use std::io::{self, Write};

use crate::ast::{Expression, Operator, Statement};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

#[derive(Clone, PartialEq)]
enum Value {
    Number(i64),
    Text(String),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Number(number) => number.fmt(f),
            Value::Text(text) => text.fmt(f),
        }
    }
}

#[derive(Default)]
pub struct Machine<'a> {
    variables: HashMap<&'a str, Value>,
}

impl<'a> Machine<'a> {
    pub fn run(&mut self, block: &[Statement<'a>]) -> Result<()> {
        for statement in block {
            match statement {
                Statement::Assign(name, value) => {
                    _ = self.variables.insert(name, self.value(value)?)
                }
                Statement::Print(value) => writeln!(io::stdout(), "{}", self.value(value)?)?,
                Statement::If(test, yes, no) => {
                    self.run(if self.holds(test)? { yes } else { no })?
                }
                Statement::While(test, body) => {
                    while self.holds(test)? {
                        self.run(body)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn holds(&self, test: &Expression) -> Result<bool> {
        Ok(self.value(test)? != Value::Number(0))
    }

    fn value(&self, expression: &Expression) -> Result<Value> {
        Ok(match expression {
            Expression::Number(number) => Value::Number(*number),
            Expression::Text(text) => Value::Text(text.to_string()),
            Expression::Variable(name) => {
                self.variables.get(name).ok_or_else(|| format!("`{name}` has no value"))?.clone()
            }
            Expression::Joined(pieces) => {
                let texts = pieces.iter().map(|piece| Ok(self.value(piece)?.to_string()));
                Value::Text(texts.collect::<Result<_>>()?)
            }
            Expression::Binary(operator, operands) => Value::Number(apply(
                *operator,
                self.value(&operands[0])?,
                self.value(&operands[1])?,
            )?),
        })
    }
}

fn apply(operator: Operator, left: Value, right: Value) -> Result<i64> {
    use Value::Number;
    let result = match (operator, left, right) {
        (Operator::Equal, left, right) => Some(i64::from(left == right)),
        (Operator::Less, Number(a), Number(b)) => Some(i64::from(a < b)),
        (Operator::Add, Number(a), Number(b)) => a.checked_add(b),
        (Operator::Subtract, Number(a), Number(b)) => a.checked_sub(b),
        (Operator::Multiply, Number(a), Number(b)) => a.checked_mul(b),
        (Operator::Remainder, Number(a), Number(b)) => a.checked_rem(b),
        _ => return Err("only `==` applies to strings".into()),
    };
    Ok(result.ok_or("the result is not a 64-bit number")?)
}
