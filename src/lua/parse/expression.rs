//! Converts expressions.

use full_moon::ast::punctuated::Punctuated;
use full_moon::ast::{self, Call, Field, FunctionArgs, Index, Parameter, Prefix, Suffix, Var};
use full_moon::tokenizer::{TokenReference, TokenType};

use super::{Converter, literal, not_lua, offset, text, tokens};
use crate::lua::syntax::{Binary, Expression, Function, Kind, Offset, Unary};
use crate::lua::{Error, limits};

type Converted = Result<Expression, Error>;

impl Converter<'_> {
    pub(super) fn list(
        &mut self,
        list: &Punctuated<ast::Expression>,
    ) -> Result<Vec<Expression>, Error> {
        list.iter().map(|expression| self.expression(expression)).collect()
    }

    pub(super) fn expression(&mut self, expression: &ast::Expression) -> Converted {
        use ast::Expression as Parsed;
        match expression {
            Parsed::BinaryOperator { lhs, binop, rhs } => self.binary(lhs, binop.token(), rhs),
            Parsed::UnaryOperator { unop, expression } => self.unary(unop.token(), expression),
            Parsed::Parentheses { expression, .. } => self.expression(expression).map(first),
            Parsed::Function(function) => {
                self.function(offset(function.function_token()), function.body(), false)
            }
            Parsed::FunctionCall(call) => self.chain(call.prefix(), call.suffixes()),
            Parsed::TableConstructor(table) => self.table(table),
            Parsed::Number(token) | Parsed::String(token) | Parsed::Symbol(token) => {
                self.token(token)
            }
            Parsed::Var(variable) => self.variable(variable),
            _ => Err(not_lua(0)),
        }
    }

    fn token(&mut self, token: &TokenReference) -> Converted {
        let at = offset(token);
        let kind = match token.token_type() {
            TokenType::Number { text } => literal::number(text).map(Kind::Number),
            TokenType::StringLiteral { .. } => {
                let written = self.source.get(at..token.token().end_position().bytes());
                literal::string(written.unwrap_or_default()).map(Kind::String)
            }
            _ => match &*text(token) {
                "nil" => Ok(Kind::Nil),
                "true" => Ok(Kind::Boolean(true)),
                "false" => Ok(Kind::Boolean(false)),
                _ if self.scopes.function().is_variadic => Ok(Kind::Varargs),
                _ => Err("cannot use '...' outside a vararg function"),
            },
        };
        if matches!(&kind, Ok(Kind::String(bytes)) if bytes.len() > limits::STRING_BYTES) {
            return Err(Error::new(
                at,
                format!("a string may have at most {} bytes", limits::STRING_BYTES),
            ));
        }
        Ok(Expression { at, kind: kind.map_err(|cause| Error::new(at, cause))? })
    }

    fn unary(&mut self, token: &TokenReference, operand: &ast::Expression) -> Converted {
        let operand = Box::new(self.expression(operand)?);
        let kind = match (&*text(token), &operand.kind) {
            ("-", Kind::Number(number)) => Kind::Number(-number),
            ("-", _) => Kind::Unary(Unary::Negate, operand),
            ("not", _) => Kind::Unary(Unary::Not, operand),
            ("#", _) => Kind::Unary(Unary::Length, operand),
            _ => Kind::Unary(Unary::BitNot, operand),
        };
        Ok(Expression { at: offset(token), kind })
    }

    fn binary(
        &mut self,
        left: &ast::Expression,
        token: &TokenReference,
        right: &ast::Expression,
    ) -> Converted {
        let at = offset(token);
        let operator = binary_operator(&text(token)).ok_or_else(|| not_lua(at))?;
        let operands = Box::new([self.expression(left)?, self.expression(right)?]);
        Ok(Expression { at, kind: Kind::Binary(operator, operands) })
    }

    pub(super) fn name(&mut self, name: &TokenReference) -> Expression {
        Expression { at: offset(name), kind: self.scopes.resolve(text(name)) }
    }

    pub(super) fn variable(&mut self, variable: &Var) -> Converted {
        match variable {
            Var::Name(name) => Ok(self.name(name)),
            Var::Expression(chain) => self.chain(chain.prefix(), chain.suffixes()),
            _ => Err(not_lua(0)),
        }
    }

    /// A name or parentheses, followed by any number of indexes and calls.
    pub(super) fn chain<'t>(
        &mut self,
        prefix: &Prefix,
        suffixes: impl Iterator<Item = &'t Suffix>,
    ) -> Converted {
        let suffixes = Vec::from_iter(suffixes);
        self.depth += suffixes.len();
        let mut chain = match prefix {
            Prefix::Name(name) => self.name(name),
            Prefix::Expression(expression) => self.expression(expression)?,
            _ => return Err(not_lua(0)),
        };
        if self.depth > limits::NESTING {
            return Err(tokens::too_long(chain.at));
        }
        for suffix in &suffixes {
            chain = self.suffix(chain, suffix)?;
        }
        self.depth -= suffixes.len();
        Ok(chain)
    }

    fn suffix(&mut self, left: Expression, suffix: &Suffix) -> Converted {
        Ok(match suffix {
            Suffix::Index(Index::Dot { name, .. }) => field(left, string(name)),
            Suffix::Index(Index::Brackets { brackets, expression }) => Expression {
                at: offset(brackets.tokens().0),
                ..field(left, self.expression(expression)?)
            },
            Suffix::Call(Call::AnonymousCall(arguments)) => Expression {
                at: left.at,
                kind: Kind::Call(Box::new(left), self.arguments(arguments)?),
            },
            Suffix::Call(Call::MethodCall(call)) => {
                let pair = Box::new([left, string(call.name())]);
                Expression {
                    at: pair[1].at,
                    kind: Kind::MethodCall(pair, self.arguments(call.args())?),
                }
            }
            _ => return Err(not_lua(left.at)),
        })
    }

    fn arguments(&mut self, arguments: &FunctionArgs) -> Result<Vec<Expression>, Error> {
        match arguments {
            FunctionArgs::Parentheses { arguments, .. } => self.list(arguments),
            FunctionArgs::String(token) => Ok(vec![self.token(token)?]),
            FunctionArgs::TableConstructor(table) => Ok(vec![self.table(table)?]),
            _ => Err(not_lua(0)),
        }
    }

    fn table(&mut self, table: &ast::TableConstructor) -> Converted {
        let (at, mut fields) = (offset(table.braces().tokens().0), Vec::new());
        for field in table.fields() {
            fields.push(match field {
                Field::NoKey(value) => (None, self.expression(value)?),
                Field::NameKey { key, value, .. } => {
                    let value = self.expression(value)?;
                    self.name_function(&value, text(key));
                    (Some(string(key)), value)
                }
                Field::ExpressionKey { key, value, .. } => {
                    (Some(self.expression(key)?), self.expression(value)?)
                }
                _ => return Err(not_lua(at)),
            });
        }
        Ok(Expression { at, kind: Kind::Table(fields) })
    }

    pub(super) fn function(
        &mut self,
        at: Offset,
        body: &ast::FunctionBody,
        is_method: bool,
    ) -> Converted {
        let mark = self.scopes.open_block();
        let id = self.scopes.open_function(Function { at, ..Function::default() });
        let mut parameters = Vec::from_iter(is_method.then(|| self.scopes.declare("self".into())));
        for parameter in body.parameters() {
            match parameter {
                Parameter::Name(name) => parameters.push(self.scopes.declare(text(name))),
                _ => self.scopes.function().is_variadic = true,
            }
        }
        self.scopes.function().parameters = parameters;
        self.scopes.function().body = self.statements(body.block())?;
        self.scopes.close_function();
        self.scopes.close_block(mark);
        Ok(Expression { at, kind: Kind::Function(id) })
    }
}

/// A name as a string, as in `ball.x`.
pub fn string(name: &TokenReference) -> Expression {
    Expression { at: offset(name), kind: Kind::String(text(name).into()) }
}

pub fn field(table: Expression, key: Expression) -> Expression {
    Expression { at: key.at, kind: Kind::Index(Box::new([table, key])) }
}

fn first(inner: Expression) -> Expression {
    if inner.is_multiple() {
        Expression { at: inner.at, kind: Kind::First(Box::new(inner)) }
    } else {
        inner
    }
}

fn binary_operator(symbol: &str) -> Option<Binary> {
    Some(match symbol {
        "+" => Binary::Add,
        "-" => Binary::Subtract,
        "*" => Binary::Multiply,
        "/" => Binary::Divide,
        "//" => Binary::FloorDivide,
        "%" => Binary::Modulo,
        "^" => Binary::Power,
        ".." => Binary::Concat,
        "&" => Binary::BitAnd,
        "|" => Binary::BitOr,
        "~" => Binary::BitXor,
        "<<" => Binary::ShiftLeft,
        ">>" => Binary::ShiftRight,
        "==" => Binary::Equal,
        "~=" => Binary::NotEqual,
        "<" => Binary::Less,
        "<=" => Binary::LessOrEqual,
        ">" => Binary::Greater,
        ">=" => Binary::GreaterOrEqual,
        "and" => Binary::And,
        "or" => Binary::Or,
        _ => return None,
    })
}
