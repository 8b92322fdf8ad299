//! Lowers expressions that give one value.
//!
//! ```text
//! before                  after
//! a or b                  A = a, unless A is truthy: A = b
//! { 7, x = 1 }            t = New_table(1, 1), then each field is set in order
//! ```

use super::Lowerer;
use super::operands::{A, B, C, Operand, Place};
use crate::lua::ir::Step;
use crate::lua::layout::{self, Tag};
use crate::lua::syntax::{Binary, Dialect, Expression, Kind, Offset, Unary};

impl Lowerer<'_> {
    /// The expression's value, if that needs no code.
    pub(super) fn operand(&mut self, expression: &Expression) -> Option<Operand> {
        if let Some(name) = self.library_name(expression) {
            return Some(self.library_operand(&name));
        }
        Some(match &expression.kind {
            Kind::Nil => Operand::NIL,
            &Kind::Boolean(is_true) => Operand::Tag(if is_true { Tag::True } else { Tag::False }),
            &Kind::Number(number) => Operand::Number(number),
            Kind::String(bytes) => self.string(bytes),
            Kind::Global(name) => Operand::At(self.cart_global(name)),
            &Kind::Local(id) if !self.program.variables[id].is_boxed() => {
                Operand::At(self.place_of(id))
            }
            &Kind::Function(id) if self.program.functions[id].is_defined_once => {
                self.constant_closure(id)
            }
            _ => return None,
        })
    }

    /// Makes the code for an expression, and says where its value then is.
    pub(super) fn evaluate(&mut self, expression: &Expression) -> Operand {
        if let Some(operand) = self.operand(expression) {
            return operand;
        }
        let at = expression.at;
        match &expression.kind {
            Kind::Call(..) | Kind::MethodCall(..) => return self.call(expression),
            Kind::First(inner) => return self.evaluate(inner),
            Kind::Unary(..) | Kind::Binary(..) if self.frame.dialect == Dialect::Runtime => {
                return self.word_operation(expression);
            }
            &Kind::Local(id) => self.open_box(id),
            &Kind::Function(id) => self.new_closure(id, at),
            Kind::Varargs => self.first_vararg(),
            Kind::Index(pair) => {
                self.pass(&[&pair[0], &pair[1]], &[A, B]);
                self.index(at, &pair[0], &pair[1]);
            }
            Kind::Table(fields) => self.scoped(|this| this.table(at, fields)),
            Kind::Unary(Unary::Not, _) => self.boolean(expression),
            Kind::Binary(operator, _) if operator.is_comparison() => self.boolean(expression),
            Kind::Unary(operator, operand) => self.unary(at, *operator, operand),
            Kind::Binary(operator, pair) => self.binary(at, *operator, pair),
            _ => unreachable!("the other kinds are operands"),
        }
        Operand::At(A)
    }

    /// Reads `A[B]`.
    pub(super) fn index(&mut self, at: Offset, table: &Expression, key: &Expression) {
        let is_name = matches!(key.kind, Kind::String(_)) && self.options.optimises;
        let site = self.site(at, &[table]);
        self.call_runtime(if is_name { "index_by_name" } else { "index" }, &[], site);
    }

    fn boolean(&mut self, condition: &Expression) {
        self.test(condition);
        self.branch(
            |this| this.set_tag(layout::A, Tag::True),
            |this| this.set_tag(layout::A, Tag::False),
        );
    }

    fn unary(&mut self, at: Offset, operator: Unary, operand: &Expression) {
        self.evaluate_into(operand, A);
        let routine = match operator {
            Unary::Negate => "negate",
            Unary::Length => "length",
            Unary::BitNot | Unary::Not => "bit_not",
        };
        let site = self.site(at, &[operand]);
        self.call_runtime(routine, &[], site);
    }

    fn binary(&mut self, at: Offset, operator: Binary, [left, right]: &[Expression; 2]) {
        let routine = match operator {
            Binary::Add => "add",
            Binary::Subtract => "subtract",
            Binary::Multiply => "multiply",
            Binary::Divide => "divide",
            Binary::FloorDivide => "floor_divide",
            Binary::Modulo => "modulo",
            Binary::Power => "raise",
            Binary::Concat => "concatenate",
            Binary::BitAnd => "bit_and",
            Binary::BitOr => "bit_or",
            Binary::BitXor => "bit_xor",
            Binary::ShiftLeft => "shift_left",
            Binary::ShiftRight => "shift_right",
            _ => {
                self.evaluate_into(left, A);
                self.step(Step::IsTruthy(layout::A));
                if operator == Binary::Or {
                    self.not();
                }
                return self.when(|this| this.evaluate_into(right, A));
            }
        };
        self.scoped(|this| {
            let evaluate = if operator == Binary::Concat {
                Self::evaluate_all
            } else {
                Self::evaluate_operands
            };
            let operands = evaluate(this, &[left, right]);
            this.put_all(&operands, &[A, B]);
        });
        let site = self.site(at, &[left, right]);
        self.call_runtime(routine, &[], site);
    }

    fn table(&mut self, at: Offset, fields: &[(Option<Expression>, Expression)]) {
        let items = fields.iter().filter(|(key, _)| key.is_none()).count();
        if fields.len() > usize::from(u16::MAX / 4) {
            return self.fail(at, "this table has more fields than the heap has room for");
        }
        let site = self.site(at, &[]);
        let sizes = [items, fields.len() - items].map(Operand::whole);
        self.call_runtime("New_table", &sizes, site);
        if fields.is_empty() {
            return;
        }
        let (table, mut index) = (self.keep(Operand::At(A)), 0);
        for (position, (key, value)) in fields.iter().enumerate() {
            index += usize::from(key.is_none());
            match key {
                Some(key) => {
                    self.pass(&[key, value], &[B, C]);
                    let site = self.site(key.at, &[]);
                    self.call_runtime("raw_set", &[table], site);
                }
                None if value.is_multiple() && position + 1 == fields.len() => {
                    self.spread(&[], std::slice::from_ref(value));
                    self.call_runtime("set_items", &[table, Operand::whole(index)], site);
                }
                None => {
                    self.evaluate_into(value, C);
                    self.call_runtime("set_item", &[table, Operand::whole(index)], site);
                }
            }
        }
        self.put(table, Place::Value(layout::A));
    }
}
