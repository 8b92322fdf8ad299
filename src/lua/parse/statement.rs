//! Converts statements.

use full_moon::ast::{self, LastStmt, Stmt, Var};
use full_moon::node::Node;
use full_moon::tokenizer::Position;

use super::expression::{field, string};
use super::{Converter, not_lua, offset, text};
use crate::lua::Error;
use crate::lua::syntax::{Block, Dialect, Expression, Kind, ONE, Statement, VariableId};

impl Converter<'_> {
    /// Converts a block, and leaves its variables in scope.
    pub(super) fn statements(&mut self, block: &ast::Block) -> Result<Block, Error> {
        let mut statements = Block::new();
        let is_cart = self.scopes.function().dialect == Dialect::Cart;
        let mut push = |statement, start: Option<Position>| {
            let is_label = matches!(statement, Statement::Label(..));
            let start = start.filter(|_| is_cart && !is_label);
            statements.extend(start.map(|start| Statement::Start(start.bytes())));
            statements.push(statement);
        };
        for statement in block.stmts() {
            push(self.statement(statement)?, statement.start_position());
        }
        if let Some(LastStmt::Return(last)) = block.last_stmt() {
            push(Statement::Return(self.list(last.returns())?), last.start_position());
        }
        Ok(statements)
    }

    fn block(&mut self, block: &ast::Block) -> Result<Block, Error> {
        let mark = self.scopes.open_block();
        let statements = self.statements(block);
        self.scopes.close_block(mark);
        statements
    }

    fn in_loop<T>(&mut self, convert: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.scopes.open_block();
        self.scopes.may_repeat = true;
        let result = convert(self);
        self.scopes.close_block(mark);
        result
    }

    fn statement(&mut self, statement: &Stmt) -> Result<Statement, Error> {
        match statement {
            Stmt::Assignment(assignment) => self.assignment(assignment),
            Stmt::LocalAssignment(local) => self.local(local),
            Stmt::FunctionDeclaration(declaration) => self.declaration(declaration),
            Stmt::LocalFunction(local) => self.local_function(local),
            Stmt::FunctionCall(call) => {
                self.chain(call.prefix(), call.suffixes()).map(Statement::Call)
            }
            Stmt::Do(inner) => self.block(inner.block()).map(Statement::Do),
            Stmt::If(choice) => self.choice(choice),
            Stmt::While(inner) => self.in_loop(|this| {
                Ok(Statement::While(
                    this.expression(inner.condition())?,
                    this.block(inner.block())?,
                ))
            }),
            Stmt::Repeat(inner) => self.in_loop(|this| {
                Ok(Statement::Repeat(
                    this.statements(inner.block())?,
                    this.expression(inner.until())?,
                ))
            }),
            Stmt::NumericFor(inner) => self.numeric_for(inner),
            Stmt::GenericFor(inner) => {
                let values = self.list(inner.expressions())?;
                self.in_loop(|this| {
                    let names = inner.names().iter().map(|name| this.scopes.declare(text(name)));
                    Ok(Statement::GenericFor(names.collect(), values, this.block(inner.block())?))
                })
            }
            Stmt::Goto(jump) => {
                Ok(Statement::Goto(offset(jump.goto_token()), text(jump.label_name())))
            }
            Stmt::Label(label) => {
                let at = offset(label.left_colons());
                if self.source[at..].starts_with("break") {
                    return Ok(Statement::Break(at));
                }
                self.scopes.may_repeat = true;
                Ok(Statement::Label(at, text(label.name())))
            }
            _ => Err(not_lua(0)),
        }
    }

    fn assignment(&mut self, assignment: &ast::Assignment) -> Result<Statement, Error> {
        let targets = assignment.variables().iter().map(|target| self.variable(target));
        let targets = targets.collect::<Result<Vec<_>, _>>()?;
        targets.iter().try_for_each(|target| self.note_assignment(target))?;
        let values = self.list(assignment.expressions())?;
        for (target, value) in assignment.variables().iter().zip(&values) {
            if let Var::Name(name) = target {
                self.name_function(value, text(name));
            }
        }
        Ok(Statement::Assign(targets, values))
    }

    fn note_assignment(&mut self, target: &Expression) -> Result<(), Error> {
        let Kind::Local(id) = target.kind else { return Ok(()) };
        let variable = &mut self.scopes.program.variables[id];
        variable.is_assigned = true;
        if variable.is_const {
            let cause = format!("attempt to assign to const variable '{}'", variable.name);
            return Err(Error::new(target.at, cause));
        }
        Ok(())
    }

    pub(super) fn name_function(&mut self, value: &Expression, name: String) {
        if let Kind::Function(id) = value.kind {
            self.scopes.program.functions[id].name = Some(name);
        }
    }

    fn local(&mut self, local: &ast::LocalAssignment) -> Result<Statement, Error> {
        let values = self.list(local.expressions())?;
        let variables =
            Vec::from_iter(local.names().iter().map(|name| self.scopes.declare(text(name))));
        for (&variable, value) in variables.iter().zip(&values) {
            self.note_first_value(variable, value);
        }
        for (&variable, attribute) in variables.iter().zip(local.attributes()) {
            let Some(name) = attribute.map(|attribute| attribute.name()) else { continue };
            let cause = match &*text(name) {
                "const" => {
                    self.scopes.program.variables[variable].is_const = true;
                    continue;
                }
                "close" => "`<close>` is left out of a cart's Lua".to_owned(),
                other => format!("unknown attribute '{other}'"),
            };
            return Err(Error::new(offset(name), cause));
        }
        Ok(Statement::Local(variables, values))
    }

    fn note_first_value(&mut self, id: VariableId, value: &Expression) {
        if let Kind::Function(function) = value.kind {
            let variable = &mut self.scopes.program.variables[id];
            variable.function = Some(function);
            let name = variable.name.clone();
            self.name_function(value, name);
        }
    }

    fn local_function(&mut self, local: &ast::LocalFunction) -> Result<Statement, Error> {
        let id = self.scopes.declare(text(local.name()));
        let function = self.function(offset(local.name()), local.body(), false)?;
        self.note_first_value(id, &function);
        // A function that calls itself captures its variable before that has a value.
        let variable = &mut self.scopes.program.variables[id];
        variable.is_assigned |= variable.is_captured;
        Ok(Statement::LocalFunction(id, function))
    }

    fn declaration(&mut self, declaration: &ast::FunctionDeclaration) -> Result<Statement, Error> {
        let (path, at) = (declaration.name(), offset(declaration.function_token()));
        let mut names = path.names().iter().chain(path.method_name());
        if path.names().len() > crate::lua::limits::NESTING {
            return Err(super::tokens::too_long(at));
        }
        let first = self.name(names.next().ok_or_else(|| not_lua(at))?);
        let target = names.fold(first, |table, name| field(table, string(name)));
        self.note_assignment(&target)?;
        let function = self.function(at, declaration.body(), path.method_name().is_some())?;
        let dotted = Vec::from_iter(path.names().iter().map(text)).join(".");
        let method = path.method_name().map(|name| format!(":{}", text(name)));
        self.name_function(&function, dotted + &method.unwrap_or_default());
        Ok(Statement::Assign(vec![target], vec![function]))
    }

    fn choice(&mut self, choice: &ast::If) -> Result<Statement, Error> {
        let others =
            choice.else_if().into_iter().flatten().map(|arm| (arm.condition(), arm.block()));
        let mut arms = Vec::new();
        for (condition, block) in [(choice.condition(), choice.block())].into_iter().chain(others) {
            arms.push((self.expression(condition)?, self.block(block)?));
        }
        let otherwise = choice.else_block().map(|block| self.block(block)).transpose()?;
        Ok(Statement::If(arms, otherwise.unwrap_or_default()))
    }

    fn numeric_for(&mut self, inner: &ast::NumericFor) -> Result<Statement, Error> {
        let one = Expression { at: offset(inner.for_token()), kind: Kind::Number(ONE) };
        let (start, limit) = (self.expression(inner.start())?, self.expression(inner.end())?);
        let step = inner.step().map_or(Ok(one), |step| self.expression(step))?;
        self.in_loop(|this| {
            let variable = this.scopes.declare(text(inner.index_variable()));
            let body = this.block(inner.block())?;
            Ok(Statement::NumericFor(variable, Box::new([start, limit, step]), body))
        })
    }
}
