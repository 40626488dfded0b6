//! Loops, jumps and `try`.

use ironloop_runtime::table::Ty;

use super::Fact;
use super::body::{Body, Flow, Want, finishing};
use super::slots::Slot;
use crate::analysis::typed::{Access, Expr, Header, Kind, LocalId, Place, Runtime};
use crate::analysis::types::{ShapeId, ShapeKind, Type};
use crate::ir::{self, Label, VariableId};
use crate::source::Span;

pub struct OpenLoop {
    want: Want,
    is_left: bool,
}

impl Body<'_, '_> {
    pub(super) fn repetition(
        &mut self,
        label: Label,
        header: &ir::Header,
        body: &ir::Expr,
        want: Want,
    ) -> Flow<Expr> {
        let (mut prelude, mut setup, mut source) = (Vec::new(), Vec::new(), None);
        let header = match header {
            ir::Header::Once(name) => return Ok(self.labelled_block(label, name, body, want)),
            ir::Header::Forever => Header::Forever,
            ir::Header::While(condition) => {
                let test = self.repeated(|this| this.truth(condition))?;
                match test.as_bool() {
                    Some(true) => Header::Forever,
                    _ => Header::While(Box::new(test)),
                }
            }
            ir::Header::For { item, counter, iterable } => {
                let (value, span) = (self.value(iterable)?, iterable.span);
                let value = self.iterated(value, span)?;
                source = Some(span);
                let host_items = self.host_items(&value, span, &mut prelude);
                let (iterable, ty) = match &host_items {
                    Some(items) => (items.iterable.clone(), self.program.host.native(&items.item)),
                    None => self.iterable(value, span)?,
                };
                if ty.is_never() {
                    return Ok(iterable.discard());
                }
                let counter =
                    counter.map(|counter| self.loop_variable(counter, &Type::Int, &mut prelude, &mut setup));
                let item = match &host_items {
                    Some(items) => {
                        let (given, value) = self.host_item(&self.program.variables[*item].name, items, span);
                        let declaration = self.loop_declaration(*item, value, &mut prelude);
                        setup.push(declaration);
                        given
                    }
                    None if self.program.engine.is_some() && iterable.ty == Type::Name => {
                        let given = self.temporary(&self.program.variables[*item].name, Type::Dynamic);
                        let value =
                            Runtime::function("engine::item", vec![self.read(given)]).failing_at(span);
                        setup.push(self.loop_declaration(*item, value.of(Type::Dynamic), &mut prelude));
                        given
                    }
                    None => self.loop_variable(*item, &ty, &mut prelude, &mut setup),
                };
                Header::For { item, counter, iterable: Box::new(iterable) }
            }
        };
        if self.program.mode().is_metered {
            setup.insert(0, Runtime::function("host::tick", Vec::new()).failing_at(body.span).of(Type::Unit));
        }
        let slot = Slot::Loop(self.instance, label);
        let can_end = !matches!(header, Header::Forever);
        if can_end {
            self.cx.slots.widen(slot, &Type::Unit);
        }
        self.loops.insert(label, OpenLoop { want, is_left: false });
        let body = Box::new(self.repeated(|this| this.effect(body)).after(setup));
        if let (Header::For { iterable, .. }, Some(span)) = (&header, source) {
            self.note_loop_body(iterable, &body, span);
        }
        let is_idle = |statement: &Expr| match &statement.kind {
            Kind::Let(_, value) => value.is_quiet(),
            _ => statement.is_quiet(),
        };
        // As when types alone show that a guard admits each element.
        if let Header::For { iterable, .. } = &header
            && iterable.ty.family().is_some()
            && body.statements().iter().all(is_idle)
        {
            return Ok((**iterable).clone().discard());
        }
        let is_left = self.loops.remove(&label).is_some_and(|open| open.is_left);
        let ty = match (is_left, can_end) {
            (true, _) => self.cx.slots.get(slot),
            (false, true) => Type::Unit,
            (false, false) => Type::Never,
        };
        Ok(Kind::Loop { label, header, body }.of(ty).after(prelude))
    }

    fn repeated<T>(&mut self, translate: impl FnOnce(&mut Self) -> T) -> T {
        self.loop_depth += 1;
        let translated = translate(self);
        self.loop_depth -= 1;
        translated
    }

    fn labelled_block(&mut self, label: Label, name: &'static str, body: &ir::Expr, want: Want) -> Expr {
        self.loops.insert(label, OpenLoop { want, is_left: false });
        let body = self.translate(body, want);
        if !self.loops.remove(&label).is_some_and(|open| open.is_left) {
            return body;
        }
        let ty = self.cx.slots.widen(Slot::Loop(self.instance, label), &body.ty);
        let body = without_final_break(body, label);
        if !body.any(&|expr| matches!(expr.kind, Kind::Break(left, _) if left == label)) {
            return body;
        }
        Kind::Loop { label, header: Header::Once(name), body: Box::new(self.coerce(body, &ty)) }.of(ty)
    }

    /// Something that the emitter can iterate, and the type of its items.
    fn iterable(&mut self, value: Expr, span: Span) -> Flow<(Expr, Type)> {
        let item = match &value.ty {
            Type::Array(element) => (**element).clone(),
            Type::Table(_, family) => self.cx.slots.get(Slot::Elements(*family)),
            Type::Str => Type::Char,
            Type::Opaque(opaque) if opaque.0.item.is_some() => {
                self.plain_type(opaque.0.item.unwrap_or(Ty::Dynamic))
            }
            Type::Dynamic => {
                self.note_success(span);
                // A host's iterator has to remember its items for as long as anything else holds it.
                let items = match self.program.embedding {
                    _ if self.program.engine.is_some() => Runtime::function("engine::items", vec![value]),
                    Some(_) => Runtime::method("into_items", vec![value]),
                    None => Runtime::method("iterate", vec![value.borrow()]),
                }
                .failing_at(span);
                return Ok((items.of(Type::Name), Type::Dynamic));
            }
            Type::Record(ShapeId { kind: ShapeKind::Tuple, .. }) => {
                let ty = self.cx.slots.demote(&value.ty);
                return self.iterable(Expr { ty, ..value }, span);
            }
            Type::Optional(_) => {
                let present = self.present(value, "for", &[self.program.library.type_names.unit], span);
                return self.iterable(present, span);
            }
            ty if self.program.engine.is_some() && *ty != Type::Unit => {
                let boxed = self.coerce(value, &Type::Dynamic);
                return self.iterable(boxed, span);
            }
            _ => return Err(self.no_match("for", vec![value], span)),
        };
        self.note_success(span);
        Ok((value, item))
    }

    /// The local that each pass is given. Closures see one cell for all passes.
    fn loop_variable(
        &mut self,
        variable: VariableId,
        ty: &Type,
        prelude: &mut Vec<Expr>,
        setup: &mut Vec<Expr>,
    ) -> LocalId {
        if !self.cx.is_cell(variable) {
            return self.receive(variable, ty, setup);
        }
        let given = self.temporary(&self.program.variables[variable].name, ty.clone());
        setup.push(self.loop_declaration(variable, self.read(given), prelude));
        given
    }

    fn loop_declaration(&mut self, variable: VariableId, value: Expr, prelude: &mut Vec<Expr>) -> Expr {
        if !self.cx.is_cell(variable) {
            return self.declare(variable, value);
        }
        let content = self.widen_variable(variable, &value.ty);
        let cell = Type::cell(content.clone());
        let kept = self
            .temporary(&format!("{}_cell", self.program.variables[variable].name), cell.clone().or_unit());
        prelude.push(Expr::declare(kept, self.coerce(Expr::unit(), &cell.clone().or_unit())));
        let args = vec![
            Place::local(kept).access(Access::Mutate, cell.clone().or_unit()),
            self.coerce(value, &content),
        ];
        Expr::declare(self.bind(variable, cell.clone()), Runtime::function("Shared::reuse", args).of(cell))
    }

    pub(super) fn leave(&mut self, label: Label, value: &ir::Expr) -> Flow<Expr> {
        let want = self.loops.get(&label).map_or(Want::Effect, |open| open.want);
        let value = finishing(self.translate(value, want))?;
        self.loops.entry(label).and_modify(|open| open.is_left = true);
        let ty = self.cx.slots.widen(Slot::Loop(self.instance, label), &value.ty);
        Ok(self.jump(value, &ty, |value| Kind::Break(label, value)))
    }

    pub(super) fn give_back(&mut self, value: &ir::Expr) -> Flow<Expr> {
        let value = finishing(self.translate(value, self.cx.signature(self.instance).want))?;
        let ty = self.returned(&value.ty);
        Ok(self.jump(value, &ty, Kind::Return))
    }

    fn jump(&mut self, value: Expr, ty: &Type, make: impl FnOnce(Box<Expr>) -> Kind) -> Expr {
        let (prelude, value) =
            if value.ty == Type::Unit { (vec![value.discard()], Expr::unit()) } else { (Vec::new(), value) };
        make(Box::new(self.coerce(value, ty))).of(Type::Never).after(prelude)
    }

    pub(super) fn attempt(
        &mut self,
        body: &ir::Expr,
        error: VariableId,
        handler: &ir::Expr,
        want: Want,
    ) -> Expr {
        let body = self.translate(body, want);
        if !body.can_fail() {
            return body;
        }
        self.cx.learn(Fact::ErrorsAreCaught);
        let caught = self.widen_variable(error, &Type::opaque(self.program.library.caught));
        let error = self.bind(error, caught);
        let handler = self.translate(handler, want);
        let ty = self.cx.slots.join(&body.ty, &handler.ty);
        let [body, handler] = [body, handler].map(|part| Box::new(self.coerce(part, &ty)));
        Kind::Try { body, error, handler }.of(ty)
    }
}

/// A `break` that ends its own block is just its value.
fn without_final_break(body: Expr, label: Label) -> Expr {
    match body.kind {
        Kind::Break(left, value) if left == label => *value,
        Kind::Block(mut statements) if body.ty.is_never() => match statements.pop() {
            Some(last) => without_final_break(last, label).after(statements),
            None => Expr::unit(),
        },
        _ => body,
    }
}
