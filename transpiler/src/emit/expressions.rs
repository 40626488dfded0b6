//! Expressions and statements.

use ironloop_runtime::table::Effect;
use proc_macro2::{Punct, Spacing, TokenStream};
use quote::{format_ident, quote};

use super::conditions::Outcome;
use super::convert::operand_context;
use super::functions::Writer;
use super::listing::Role;
use super::types::{Context, literal};
use super::{Struct, atom, runtime_path};
use crate::analysis::typed::{Access, Expr, Form, Holding, Kind, LocalId, Place, Root, Runtime};
use crate::analysis::types::Type;
use crate::ir::Literal;

impl Writer<'_, '_> {
    pub fn expr(&mut self, expr: &Expr, context: Context) -> TokenStream {
        self.marked(Role::Operand, expr, |this| this.unmarked_expr(expr, context))
    }

    pub fn unmarked_expr(&mut self, expr: &Expr, context: Context) -> TokenStream {
        let tokens = match self.result_of(expr, context) {
            Some(result) => self.propagate(result),
            None => atom(self.infallible(expr, context)),
        };
        // Rust does not know that a value of an empty type cannot be.
        let is_empty = expr.ty.is_never()
            && matches!(
                expr.kind,
                Kind::Call(_) | Kind::Runtime(_) | Kind::Use(Access::Read | Access::Move, _)
            );
        if is_empty { atom(quote!(match #tokens {})) } else { tokens }
    }

    /// The `Result` of the expression, if it is a call that gives one.
    pub fn result_of(&mut self, expr: &Expr, context: Context) -> Option<TokenStream> {
        match &expr.kind {
            Kind::Call(call) if call.can_fail => Some(self.call(call)),
            Kind::Runtime(call) if call.effect == Effect::Fallible => Some(self.runtime(call, context)),
            Kind::Host(call) if call.can_fail => Some(self.host_call(call)),
            Kind::Import(conversion) | Kind::Export(conversion) if conversion.can_fail => {
                Some(self.conversion(expr, conversion))
            }
            _ => None,
        }
    }

    fn infallible(&mut self, expr: &Expr, context: Context) -> TokenStream {
        match &expr.kind {
            Kind::Literal(value) => self.column_for(value).unwrap_or_else(|| literal(value, context)),
            Kind::Constant(id) => {
                self.cx.used.borrow_mut().constants.insert(*id);
                let name = &self.cx.names.constants[id];
                quote!(#name)
            }
            Kind::Name(text) => quote!(#text),
            Kind::Verb(name) => quote!(const { rt::verb(#name) }),
            Kind::Global(id) => {
                self.cx.used.borrow_mut().globals.insert(*id);
                // Declares the structs that it holds.
                self.cx.ty(&self.cx.typed.globals[id]);
                let name = &self.cx.names.globals[id];
                quote!(&#name)
            }
            Kind::Path(path) => runtime_path(path),
            Kind::Position(span) => self.position(*span),
            Kind::Slice(access, items) => {
                let (mutable, items) =
                    ((*access == Access::Mutate).then(|| quote!(mut)), self.list(items, Context::Typed));
                quote!(&#mutable [#(#items),*])
            }
            Kind::Use(access, place) => self.use_place(*access, place, &expr.ty),
            Kind::Array(items) => self.array(items, &expr.ty, context),
            Kind::Map(entries) => self.map(entries, &expr.ty, context),
            Kind::Record { shape, fields, missing } => self.record(*shape, fields, missing),
            Kind::Closure(function, captures) => {
                self.build(Struct::Closure(*function), captures.iter().enumerate())
            }
            Kind::Template(parts) => self.template(parts),
            Kind::Convert(value) => {
                let tokens = self.expr(value, operand_context(&value.ty, &expr.ty, context));
                self.cx.convert(tokens, &value.ty, &expr.ty, context)
            }
            Kind::IsUnit { operand, negated } => {
                let operand = self.before_dot(operand);
                if *negated { quote!(#operand.is_some()) } else { quote!(#operand.is_none()) }
            }
            Kind::Lambda { params, result, body } => self.lambda(params, result, body),
            Kind::Call(call) => self.call(call),
            Kind::Runtime(call) => self.runtime(call, context),
            Kind::Host(call) => self.host_call(call),
            Kind::HostConstant(id) => self.cx.host_constant(*id),
            Kind::HostText(value) => {
                let reference = self.expr(value, Context::Open);
                if let Type::Host(host) = &value.ty {
                    self.cx.host_text(host.id, &reference)
                } else {
                    reference
                }
            }
            Kind::Import(conversion) | Kind::Export(conversion) => self.conversion(expr, conversion),
            Kind::Raise(error) => {
                let error = self.expr(error, Context::Typed);
                self.raise(error)
            }
            Kind::Assign(place, value) => self.assignment(place, value),
            Kind::Block(_) | Kind::Let(..) | Kind::Discard(_) => self.block(expr, context),
            Kind::If { condition, then, otherwise } => {
                self.branch(condition, then, otherwise, Outcome::Value(context))
            }
            Kind::Matches(local, patterns) => self.matches(*local, patterns),
            Kind::Loop { label, header, body } => self.repetition(*label, header, body, &expr.ty, context),
            Kind::Break(label, value) => self.leave(*label, value),
            Kind::Continue(label) => self.next_pass(*label),
            Kind::Return(value) => self.give_back(value),
            Kind::Try { body, error, handler } => self.attempt(body, *error, handler, context),
        }
    }

    /// The receiver of a method.
    pub fn before_dot(&mut self, expr: &Expr) -> TokenStream {
        match &expr.kind {
            Kind::Use(access, place) if !access.is_by_value() => {
                self.marked(Role::Operand, expr, |this| this.receiver(*access, place))
            }
            _ => self.expr(expr, Context::Open),
        }
    }

    fn alias_receiver(&mut self, expr: &Expr) -> TokenStream {
        match &expr.kind {
            Kind::Literal(number @ Literal::Int(_)) => literal(number, Context::Typed),
            Kind::Use(_, place) if expr.ty.is_scalar() && place.root_local().is_some() => {
                self.marked(Role::Operand, expr, |this| this.receiver(Access::Borrow, place))
            }
            Kind::Use(Access::Borrow, Place { root: Root::Temporary(array), steps, .. })
                if steps.is_empty() =>
            {
                self.fixed_array(array).unwrap_or_else(|| self.before_dot(expr))
            }
            _ => self.before_dot(expr),
        }
    }

    /// The number, if the operand borrows a literal that needs no suffix.
    fn lent_number(&self, operand: &Expr) -> Option<TokenStream> {
        let Kind::Use(_, Place { root: Root::Temporary(value), .. }) = &operand.kind else { return None };
        let Kind::Literal(number @ (Literal::Int(_) | Literal::Float(_))) = &value.kind else { return None };
        self.cx.program.library.spelling.infers_literals.then(|| literal(number, Context::Typed))
    }

    fn runtime(&mut self, call: &Runtime, context: Context) -> TokenStream {
        if let (Form::Update(operator), [value, Expr { kind: Kind::Use(_, place), .. }]) =
            (&call.form, call.args.as_slice())
        {
            return self.update(place, operator, value);
        }
        if let Form::Operator(operator) = call.form
            && operator != ".."
            && call.args.iter().all(|arg| arg.ty.is_scalar() && !is_borrow(arg) && !is_extreme(arg))
        {
            return self.operator(operator, &call.args, context);
        }
        let is_method = matches!(call.form, Form::Method | Form::MethodOf(_) | Form::Alias);
        let receiver = call.args.first().filter(|_| is_method).map(|receiver| match call.form {
            Form::Alias => self.alias_receiver(receiver),
            _ => self.before_dot(receiver),
        });
        // A generic function learns its types from its other arguments, if it has any but literals.
        let mut is_anchored = is_method || !call.args.iter().all(is_weak);
        let mut args = Vec::new();
        for arg in call.args.iter().skip(usize::from(is_method)) {
            let is_typed = is_method || (is_anchored && arg.ty.is_scalar());
            args.push(match self.lent_number(arg).filter(|_| call.form != Form::Method) {
                Some(number) => quote!(&#number),
                None => self.expr(arg, if is_typed { Context::Typed } else { Context::Open }),
            });
            is_anchored = true;
        }
        args.extend(call.position.map(|span| self.position(span)));
        let turbofish = match &call.form {
            Form::MethodOf(ty) => Some(self.cx.ty(ty)).map(|ty| quote!(::<#ty>)),
            _ => None,
        };
        let callee = match receiver {
            Some(receiver) => {
                let method = format_ident!("{}", call.function);
                quote!(#receiver.#method)
            }
            None => runtime_path(call.function),
        };
        quote!(#callee #turbofish(#(#args),*))
    }

    pub fn operator(&mut self, operator: &str, operands: &[Expr], context: Context) -> TokenStream {
        let is_arithmetic = !matches!(operator, "==" | "!=" | "<" | "<=" | ">" | ">=" | "..");
        let is_anchored = (is_arithmetic && context == Context::Typed) || !operands.iter().all(is_weak);
        let operator = punctuation(operator);
        match operands {
            [left, right] => {
                let left = self.expr(left, if is_anchored { Context::Typed } else { Context::Open });
                let right = self.expr(right, Context::Typed);
                quote!(#left #operator #right)
            }
            _ => {
                let operand = self.list(operands, context);
                quote!(#operator #(#operand)*)
            }
        }
    }

    fn assignment(&mut self, place: &Place, value: &Expr) -> TokenStream {
        if let Some((operator, left, right)) = value.as_arithmetic()
            && left.place().is_some_and(|left| left.is_same_as(place))
            && let Some(local) = place.root_local().filter(|&local| self.extents[local].is_read_for_others)
            && !right.any(&|expr| expr.touched() == Some(local) && expr.changes_touched(|_| true))
        {
            return self.update(place, operator, right);
        }
        let value = self.expr(value, Context::Typed);
        let target = self.assignee(place);
        quote!(#target = #value)
    }

    fn update(&mut self, place: &Place, operator: &str, value: &Expr) -> TokenStream {
        let (operator, value) = (punctuation(&format!("{operator}=")), self.expr(value, Context::Typed));
        let target = self.assignee(place);
        quote!(#target #operator #value)
    }

    /// A block, with its braces.
    pub fn block(&mut self, expr: &Expr, context: Context) -> TokenStream {
        let contents = self.contents(expr, context);
        quote!({ #contents })
    }

    /// What goes between the braces of a block that has the expression's value.
    pub fn contents(&mut self, expr: &Expr, context: Context) -> TokenStream {
        let Some((last, earlier)) = expr.statements().split_last() else { return TokenStream::new() };
        let earlier = self.statements_before(earlier, last);
        let last = match self.early_exit(last, Outcome::Value(context)) {
            Some(rest) => rest,
            None if matches!(expr.ty, Type::Unit | Type::Never) => self.statement(last),
            None => self.marked(Role::Statement, last, |this| this.expr(last, context)),
        };
        quote!(#earlier #last)
    }

    pub fn statements_before(&mut self, statements: &[Expr], last: &Expr) -> TokenStream {
        let following = statements.iter().skip(1).chain([last]);
        let print = |(statement, next): (&Expr, &Expr)| match self.subject_for(statement, next) {
            Some(subject) => {
                self.subject = Some(subject);
                TokenStream::new()
            }
            None => self.statement(statement),
        };
        statements.iter().zip(following).map(print).collect()
    }

    pub fn statement(&mut self, statement: &Expr) -> TokenStream {
        self.marked(Role::Statement, statement, |this| this.unmarked_statement(statement))
    }

    fn unmarked_statement(&mut self, statement: &Expr) -> TokenStream {
        match &statement.kind {
            _ if statement.is_unit() => TokenStream::new(),
            Kind::Let(local, value) => self.declaration(*local, value),
            Kind::Discard(value) => {
                let is_call = matches!(
                    &value.kind,
                    Kind::Call(_)
                        | Kind::Runtime(Runtime { form: Form::Function | Form::Method | Form::Alias, .. })
                );
                let value = self.expr(value, Context::Open);
                if is_call { quote!(#value;) } else { quote!(let _ = #value;) }
            }
            Kind::Block(_) | Kind::If { .. } | Kind::Loop { .. } | Kind::Try { .. } => {
                self.infallible(statement, Context::Typed)
            }
            _ => {
                let tokens = self.expr(statement, Context::Typed);
                quote!(#tokens;)
            }
        }
    }

    fn declaration(&mut self, local: LocalId, value: &Expr) -> TokenStream {
        let declared = self.local(local);
        let is_evident = declared.holding != Holding::Owned
            || matches!(
                declared.ty,
                Type::Unit
                    | Type::Bool
                    | Type::Char
                    | Type::Str
                    | Type::Dynamic
                    | Type::Record(_)
                    | Type::BigInt
                    | Type::Table(..)
                    | Type::Object(_)
                    | Type::Function(_)
                    | Type::Host(_)
                    | Type::Foreign(_)
            )
            || matches!(value.kind, Kind::Call(_) | Kind::Use(..) | Kind::Constant(_))
            || matches!(&value.kind, Kind::Runtime(call) if call.function != "Shared::new" && call.form != Form::Generic && !is_weak(value));
        let binding = self.binding(local);
        if is_evident {
            let value = self.expr(value, Context::Open);
            return quote!(let #binding = #value;);
        }
        let (ty, value) = (self.cx.ty(&declared.ty), self.expr(value, Context::Typed));
        quote!(let #binding: #ty = #value;)
    }
}

/// Rust warns of some comparisons with it.
pub fn is_extreme(expr: &Expr) -> bool {
    match expr.kind {
        Kind::Literal(Literal::Float(number)) => number.is_nan(),
        Kind::Literal(Literal::Int(number)) => matches!(number, i64::MIN | i64::MAX),
        _ => false,
    }
}

fn is_borrow(expr: &Expr) -> bool {
    matches!(expr.kind, Kind::Use(access, _) if !access.is_by_value())
}

/// Whether the expression might be a number whose type only its surroundings can give.
pub fn is_weak(expr: &Expr) -> bool {
    matches!(expr.ty, Type::Int | Type::Float)
        && match &expr.kind {
            Kind::Runtime(Runtime { form: Form::Operator(_), args, .. }) => args.iter().all(is_weak),
            Kind::Call(_) | Kind::Runtime(_) | Kind::Constant(_) | Kind::Use(..) => false,
            Kind::Host(_) | Kind::HostConstant(_) | Kind::Import(_) | Kind::Export(_) => false,
            _ => true,
        }
}

pub fn punctuation(operator: &str) -> TokenStream {
    let spacing = |index: usize| if index + 1 == operator.len() { Spacing::Alone } else { Spacing::Joint };
    let marks = operator.char_indices().map(|(index, mark)| Punct::new(mark, spacing(index)));
    quote!(#(#marks)*)
}
