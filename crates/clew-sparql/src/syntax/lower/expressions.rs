//! Expressions.

use spargebra::algebra::{Expression as Parsed, Function};

use super::{Lowered, Lowering, later_standard};
use crate::algebra::{Expression, Formula, Operator, Pattern, Var};
use crate::expression::is_cast;

impl Lowering {
    /// The sides of each `&&` at the top, which can be tested apart.
    pub(super) fn conditions(&mut self, condition: &Parsed) -> Lowered<Vec<Formula>> {
        let (mut open, mut conditions) = (vec![condition], Vec::new());
        while let Some(condition) = open.pop() {
            match condition {
                Parsed::And(left, right) => open.extend([&**right, left]),
                other => conditions.push(self.formula(other)?),
            }
        }
        Ok(conditions)
    }

    pub(super) fn formula(&mut self, parsed: &Parsed) -> Lowered<Formula> {
        let mut tests = Vec::new();
        let expression = self.expression(parsed, &mut tests)?;
        let text = match parsed {
            Parsed::Not(inner) if matches!(**inner, Parsed::Exists(_)) => "NOT EXISTS".to_owned(),
            Parsed::Exists(_) => "EXISTS".to_owned(),
            _ => self.aggregates.iter().fold(parsed.to_string(), |text, (name, call)| text.replace(name, call)),
        };
        Ok(Formula { expression, tests, text })
    }

    fn expression(&mut self, parsed: &Parsed, tests: &mut Vec<(Var, Pattern)>) -> Lowered<Expression> {
        let (operator, operands): (_, Vec<&Parsed>) = match parsed {
            Parsed::NamedNode(iri) => return Ok(Expression::Constant(self.iri(iri))),
            Parsed::Literal(literal) => return Ok(Expression::Constant(self.literal(literal))),
            Parsed::Variable(variable) => return Ok(Expression::Variable(self.compared_variable(variable))),
            Parsed::Bound(variable) => {
                return Ok(Expression::Apply(Operator::Bound, vec![Expression::Variable(self.variable(variable))]));
            }
            Parsed::Exists(pattern) => {
                let outcome = self.fresh();
                tests.push((outcome, self.pattern(pattern)?));
                return Ok(Expression::Variable(outcome));
            }
            Parsed::Or(a, b) => (Operator::Or, vec![a, b]),
            Parsed::And(a, b) => (Operator::And, vec![a, b]),
            Parsed::Not(a) => (Operator::Not, vec![a]),
            Parsed::If(a, b, c) => (Operator::If, vec![a, b, c]),
            Parsed::Coalesce(all) => (Operator::Coalesce, all.iter().collect()),
            Parsed::SameTerm(a, b) => (Operator::SameTerm, vec![a, b]),
            Parsed::Equal(a, b) => (Operator::In, vec![a, b]),
            Parsed::In(a, others) => (Operator::In, [&**a].into_iter().chain(others).collect()),
            Parsed::Less(a, b) | Parsed::Greater(b, a) => (Operator::Less, vec![a, b]),
            Parsed::LessOrEqual(a, b) | Parsed::GreaterOrEqual(b, a) => (Operator::LessOrEqual, vec![a, b]),
            Parsed::Add(a, b) => (Operator::Add, vec![a, b]),
            Parsed::Subtract(a, b) => (Operator::Subtract, vec![a, b]),
            Parsed::Multiply(a, b) => (Operator::Multiply, vec![a, b]),
            Parsed::Divide(a, b) => (Operator::Divide, vec![a, b]),
            Parsed::UnaryPlus(a) => (Operator::Plus, vec![a]),
            Parsed::UnaryMinus(a) => (Operator::Minus, vec![a]),
            Parsed::FunctionCall(function, all) => (self.call(function)?, all.iter().collect()),
        };
        let mut lowered = Vec::with_capacity(operands.len());
        for operand in operands {
            lowered.push(self.expression(operand, tests)?);
        }
        Ok(Expression::Apply(operator, lowered))
    }

    fn call(&mut self, function: &Function) -> Lowered<Operator> {
        use Function::{HasLang, HasLangDir, IsTriple, LangDir, Object, Predicate, StrLangDir, Subject, Triple};
        match function {
            Triple | Subject | Predicate | Object | IsTriple | LangDir | HasLang | HasLangDir | StrLangDir => {
                return later_standard(&function.to_string());
            }
            Function::Custom(iri) if !is_cast(iri.as_str()) => {
                let warning = format!("The function {iri} is unknown, so it gives no value.");
                self.warnings.extend((!self.warnings.contains(&warning)).then_some(warning));
            }
            _ => {}
        }
        Ok(Operator::Call(function.clone()))
    }
}
