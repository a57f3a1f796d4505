//! The value of an expression in one row.

use std::cmp::Ordering;

use oxsdatatypes::Decimal;
use spargebra::algebra::Function;

use super::compare::{compare, equal, same_term};
use super::environment::Environment;
use super::functions;
use super::strings;
use super::value::Value;
use crate::algebra::{Expression, Operator, Vars};
use crate::rows::Rows;
use crate::terms::{Terms, UNBOUND};

pub(crate) struct Evaluator<'a> {
    pub environment: &'a Environment<'a>,
    pub terms: &'a Terms,
    pub rows: &'a Rows,
    pub row: usize,
}

impl<'a> Evaluator<'a> {
    pub(crate) fn truth(&self, expression: &Expression) -> Option<bool> {
        self.value(expression)?.truth()
    }

    fn value(&self, expression: &Expression) -> Option<Value<'a>> {
        Some(self.term(expression)?.read(self.terms))
    }

    /// What is passed on unchanged keeps its lexical form.
    pub(crate) fn term(&self, expression: &Expression) -> Option<Value<'a>> {
        let (operator, operands) = match expression {
            Expression::Variable(variable) => {
                return Some(self.rows.get(*variable)?[self.row]).filter(|&id| id != UNBOUND).map(Value::Stored);
            }
            Expression::Constant(at) => return Some(Value::Stored(self.environment.constants[*at])),
            Expression::Apply(operator, operands) => (operator, &operands[..]),
        };
        match (operator, operands) {
            (Operator::Or, _) => any(operands.iter().map(|it| self.truth(it))).map(Value::Boolean),
            (Operator::And, _) => any(operands.iter().map(|it| Some(!self.truth(it)?))).map(|it| Value::Boolean(!it)),
            (Operator::Not, [a]) => Some(Value::Boolean(!self.truth(a)?)),
            (Operator::If, [condition, then, otherwise]) => {
                self.term(if self.truth(condition)? { then } else { otherwise })
            }
            (Operator::Coalesce, _) => operands.iter().find_map(|it| self.term(it)),
            (Operator::Bound, [a]) => Some(Value::Boolean(self.term(a).is_some())),
            (Operator::SameTerm, [a, b]) => Some(Value::Boolean(same_term(self.term(a)?, self.term(b)?, self.terms))),
            (Operator::In, [a, others @ ..]) => {
                let a = self.term(a);
                any(others.iter().map(|other| equal(a.clone()?, self.term(other)?, self.terms))).map(Value::Boolean)
            }
            (Operator::Less | Operator::LessOrEqual, [a, b]) => {
                let order = compare(&self.value(a)?, &self.value(b)?)?;
                let holds = if *operator == Operator::Less { Ordering::is_lt } else { Ordering::is_le };
                Some(Value::Boolean(order.is_some_and(holds)))
            }
            (Operator::Call(Function::Concat), _) => strings::concatenate(operands.iter().map(|it| self.value(it))),
            (Operator::Call(function), _) => self.call(function, operands),
            (_, [a]) => sign(operator, self.value(a)?),
            (_, [a, b]) => arithmetic(operator, self.value(a)?, self.value(b)?),
            _ => None,
        }
    }

    /// Apart, so that the frames of a long sum stay small.
    #[inline(never)]
    fn call(&self, function: &Function, operands: &[Expression]) -> Option<Value<'a>> {
        let Some((first, rest)) = operands.split_first() else {
            return functions::without_arguments(function, self.environment);
        };
        let call =
            |rest: &[Value<'a>]| functions::call(function, self.term(first)?, rest, self.terms, self.environment);
        match rest {
            [] => call(&[]),
            [second] => call(&[self.value(second)?]),
            _ => call(&rest.iter().map(|it| self.value(it)).collect::<Option<Vec<_>>>()?),
        }
    }
}

/// True if any is, whatever errors the others are.
fn any(truths: impl Iterator<Item = Option<bool>>) -> Option<bool> {
    let mut so_far = Some(false);
    for truth in truths {
        if truth == Some(true) {
            return truth;
        }
        so_far = so_far.and(truth);
    }
    so_far
}

fn sign<'a>(operator: &Operator, value: Value) -> Option<Value<'a>> {
    let Value::Number(number) = value else { return None };
    let negated = || number.map(i64::checked_neg, Decimal::checked_neg, |it| -it);
    if *operator == Operator::Minus { negated() } else { Some(number) }.map(Value::Number)
}

fn arithmetic<'a>(operator: &Operator, a: Value, b: Value) -> Option<Value<'a>> {
    match (operator, a, b) {
        (Operator::Add, Value::Number(a), Value::Number(b)) => a.add(b).map(Value::Number),
        (Operator::Subtract, Value::Number(a), Value::Number(b)) => a.subtract(b).map(Value::Number),
        (Operator::Multiply, Value::Number(a), Value::Number(b)) => a.multiply(b).map(Value::Number),
        (Operator::Divide, Value::Number(a), Value::Number(b)) => a.divide(b).map(Value::Number),
        (Operator::Add, Value::Time(a), Value::Time(b)) => a.add(b).map(Value::Time),
        (Operator::Subtract, Value::Time(a), Value::Time(b)) => a.subtract(b).map(Value::Time),
        _ => None,
    }
}

/// The variables whose names an expression needs, if they are nodes. To most functions a node is just an error.
pub(crate) fn named_variables(expression: &Expression) -> Vars {
    fn gather(expression: &Expression, needs_name: bool, found: &mut Vars) {
        use Function::{Custom, Iri, IsBlank, IsIri, Str, StrDt};
        match expression {
            Expression::Variable(variable) => found.extend(needs_name.then_some(variable)),
            Expression::Constant(_) => {}
            Expression::Apply(operator, operands) => {
                let needs_names = match operator {
                    Operator::Call(function) => matches!(function, Str | IsIri | IsBlank | Iri | StrDt | Custom(_)),
                    Operator::In | Operator::SameTerm => operands.iter().any(|it| matches!(it, Expression::Apply(..))),
                    Operator::If | Operator::Coalesce => needs_name,
                    _ => false,
                };
                operands.iter().for_each(|operand| gather(operand, needs_names, found));
            }
        }
    }
    let mut found = Vars::new();
    gather(expression, false, &mut found);
    found
}
