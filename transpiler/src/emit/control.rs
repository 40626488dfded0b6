//! Loops, jumps, closures, and the ways that an error takes.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::atom;
use super::expressions::is_weak;
use super::functions::Writer;
use super::types::Context;
use crate::analysis::typed::{Access, Expr, Form, Header, Holding, Kind, LocalId, Runtime};
use crate::analysis::types::Type;
use crate::ir::Label;

/// Something open around the code being printed, which a jump or an error has to reckon with.
pub struct Enclosure {
    kind: EnclosureKind,
    name: Lifetime,
    is_named: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum EnclosureKind {
    Loop(Label),
    /// The labelled block that a loop gives its value through.
    LoopValue(Label, Context),
    /// The labelled block that an error leaves.
    Attempt,
    Closure,
    /// Another place that Rust lets no bare `break` out of.
    Barrier,
}

impl Writer<'_, '_> {
    /// Gives what `print` gives, and the enclosure's label if anything named it.
    fn enclosed<T>(
        &mut self,
        kind: EnclosureKind,
        stem: &str,
        print: impl FnOnce(&mut Self) -> T,
    ) -> (T, Option<Lifetime>) {
        let namesakes =
            self.enclosures.iter().filter(|open| open.name.ident.to_string().starts_with(stem)).count();
        let name = if namesakes == 0 { format!("'{stem}") } else { format!("'{stem}_{}", namesakes + 1) };
        self.enclosures.push(Enclosure {
            kind,
            name: Lifetime::new(&name, Span::call_site()),
            is_named: false,
        });
        let printed = print(self);
        (printed, self.enclosures.pop().filter(|closed| closed.is_named).map(|closed| closed.name))
    }

    fn name_of(&mut self, position: usize) -> Lifetime {
        self.enclosures[position].is_named = true;
        self.enclosures[position].name.clone()
    }

    pub fn repetition(
        &mut self,
        label: Label,
        header: &Header,
        body: &Expr,
        ty: &Type,
        context: Context,
    ) -> TokenStream {
        if let Header::Once(stem) = header {
            let (body, name) = self.enclosed(EnclosureKind::LoopValue(label, context), stem, |this| {
                this.contents(body, context)
            });
            let name = name.map(|name| quote!(#name:));
            return quote!(#name { #body });
        }
        if matches!(ty, Type::Unit | Type::Never) {
            return self.bare_loop(label, header, body);
        }
        let (stem, end) = match header {
            Header::Once(_) | Header::Forever => ("loop_value", None),
            Header::While(_) => ("while_value", Some(())),
            Header::For { .. } => ("for_value", Some(())),
        };
        let end = end.map(|()| self.cx.convert(quote!(()), &Type::Unit, ty, context));
        let (repetition, name) = self.enclosed(EnclosureKind::LoopValue(label, context), stem, |this| {
            this.bare_loop(label, header, body)
        });
        // Each `break` may have stood in code that is never reached.
        let name = name.map(|name| quote!(#name:));
        quote!(#name { #repetition #end })
    }

    fn bare_loop(&mut self, label: Label, header: &Header, body: &Expr) -> TokenStream {
        let head = match header {
            Header::Once(_) | Header::Forever => quote!(loop),
            Header::While(condition) => {
                let (condition, _) = self.enclosed(EnclosureKind::Barrier, "condition", |this| {
                    this.expr(condition, Context::Typed)
                });
                quote!(while #condition)
            }
            Header::For { item, counter, iterable } => {
                let (binding, items) = (self.binding(*item), self.items(iterable, *item));
                match counter.map(|counter| self.binding(counter)) {
                    Some(counter) => quote!(for (#binding, #counter) in #items.counted()),
                    None => quote!(for #binding in #items),
                }
            }
        };
        let (body, name) =
            self.enclosed(EnclosureKind::Loop(label), "outer", |this| this.contents(body, Context::Typed));
        let name = name.map(|name| quote!(#name:));
        quote!(#name #head { #body })
    }

    fn items(&mut self, iterable: &Expr, item: LocalId) -> TokenStream {
        if let Some(items) = self.fixed_array(iterable) {
            return items;
        }
        let item = self.local(item);
        atom(match (&iterable.kind, &iterable.ty) {
            (Kind::Runtime(Runtime { form: Form::Operator(".."), args, .. }), _) => {
                self.operator("..", args, Context::Open)
            }
            // A move here would be a borrow, of a variable that the body may assign.
            (Kind::Use(Access::Move, place), Type::Str) => {
                let text = self.use_place(Access::Read, place, &Type::Str);
                quote!(#text.chars())
            }
            (_, Type::Str) => {
                let text = self.before_dot(iterable);
                quote!(#text.chars())
            }
            (Kind::Use(Access::Borrow, _), _) => {
                let array = self.before_dot(iterable);
                match item.holding {
                    Holding::Owned if item.ty.is_copy() => quote!(#array.iter().copied()),
                    Holding::Owned => quote!(#array.iter().cloned()),
                    _ => quote!(#array.iter()),
                }
            }
            _ => self.expr(iterable, Context::Open),
        })
    }

    /// The label that a jump to this loop needs, if it needs one.
    fn loop_name(&mut self, label: Label) -> Option<Lifetime> {
        let position = self.enclosures.iter().rposition(|open| open.kind == EnclosureKind::Loop(label))?;
        (position + 1 < self.enclosures.len()).then(|| self.name_of(position))
    }

    pub fn leave(&mut self, label: Label, value: &Expr) -> TokenStream {
        let block = self.enclosures.iter().enumerate().rev().find_map(|(position, open)| match open.kind {
            EnclosureKind::LoopValue(of, context) if of == label => Some((position, context)),
            _ => None,
        });
        let Some((position, context)) = block else {
            let name = self.loop_name(label);
            return quote!(break #name);
        };
        let name = self.name_of(position);
        self.break_with(&name, value, context)
    }

    /// Rust warns of a block right after a label, so the `break` goes inside it.
    fn break_with(&mut self, name: &Lifetime, value: &Expr, context: Context) -> TokenStream {
        if let Kind::Block(statements) = &value.kind
            && let Some((last, earlier)) = statements.split_last()
        {
            let (earlier, last) =
                (self.statements_before(earlier, last), self.break_with(name, last, context));
            return quote!({ #earlier #last });
        }
        if matches!(&value.kind, Kind::Try { body, .. } if body.ty.is_never()) {
            let value = self.expr(value, context);
            return quote!({ let caught = #value; break #name caught });
        }
        let value = (!value.is_unit()).then(|| self.expr(value, context));
        quote!(break #name #value)
    }

    pub fn next_pass(&mut self, label: Label) -> TokenStream {
        let name = self.loop_name(label);
        quote!(continue #name)
    }

    pub fn give_back(&mut self, value: &Expr) -> TokenStream {
        let value = match self.instance.can_fail {
            true => Some(self.success(value)),
            false => (!value.is_unit()).then(|| self.expr(value, Context::Typed)),
        };
        quote!(return #value)
    }

    pub fn lambda(&mut self, params: &[LocalId], result: &Type, body: &Expr) -> TokenStream {
        let params: Vec<_> = (params.iter())
            .map(|&param| {
                let (local, binding) = (self.local(param), self.binding(param));
                let ty = self.cx.ty(&local.ty);
                match local.holding {
                    _ if self.extents[param].mentions() == 0 => quote!(_),
                    Holding::Owned => quote!(#binding: #ty),
                    Holding::Borrowed => quote!(#binding: &#ty),
                    Holding::Mutable => binding,
                }
            })
            .collect();
        let (contents, _) = self.enclosed(EnclosureKind::Closure, "closure", |this| this.succeeding(body));
        let is_one_value = !matches!(body.kind, Kind::Block(_) | Kind::If { .. })
            && !matches!(body.ty, Type::Unit | Type::Never);
        let shows_its_type = matches!(body.kind, Kind::Call(_))
            || (!is_weak(body)
                && (body.ty.is_scalar() || matches!(body.ty, Type::Str | Type::Record(_) | Type::Dynamic)));
        if is_one_value && shows_its_type {
            return quote!(|#(#params),*| #contents);
        }
        let result = self.cx.ty(result);
        quote!(|#(#params),*| -> rt::Result<#result> { #contents })
    }

    /// The labelled block that an error here leaves, if it does not simply return.
    fn open_attempt(&self) -> Option<usize> {
        let position = self
            .enclosures
            .iter()
            .rposition(|open| matches!(open.kind, EnclosureKind::Attempt | EnclosureKind::Closure))?;
        (self.enclosures[position].kind == EnclosureKind::Attempt).then_some(position)
    }

    pub fn is_attempting(&self) -> bool {
        self.open_attempt().is_some()
    }

    /// The value of a `Result`, whose error goes to the enclosing handler.
    pub fn propagate(&mut self, result: TokenStream) -> TokenStream {
        let result = atom(result);
        atom(match self.open_attempt().map(|position| self.name_of(position)) {
            Some(name) => quote!(match #result { Ok(value) => value, Err(error) => break #name error }),
            None => quote!(#result?),
        })
    }

    pub fn raise(&mut self, error: TokenStream) -> TokenStream {
        match self.open_attempt().map(|position| self.name_of(position)) {
            Some(name) => quote!(break #name #error),
            None => quote!(return Err(#error)),
        }
    }

    /// The body is a closure, so that `?` works in it, unless it has a value or jumps out.
    pub fn attempt(&mut self, body: &Expr, error: LocalId, handler: &Expr, context: Context) -> TokenStream {
        let name = self.name(error);
        let handle = |this: &mut Self| {
            let caught = this.propagate(quote!(#name.catch()));
            let handler = this.contents(handler, context);
            if this.extents[error].is_read {
                quote!(let #name = #caught; #handler)
            } else {
                quote!(#caught; #handler)
            }
        };
        if body.ty == Type::Unit && !jumps_out(body, &mut Vec::new()) {
            let (body, _) = self.enclosed(EnclosureKind::Closure, "closure", |this| this.succeeding(body));
            let handler = handle(self);
            return quote!(if let Err(#name) = rt::attempt(|| { #body }) { #handler });
        }
        let ((attempt, handler), tried) = self.enclosed(EnclosureKind::Barrier, "tried", |this| {
            let tried = this.enclosures.len() - 1;
            let (body, attempt) = this.enclosed(EnclosureKind::Attempt, "attempt", |this| {
                let tried = (!body.ty.is_never()).then(|| this.name_of(tried));
                match tried {
                    Some(tried) if body.ty != Type::Unit => this.break_with(&tried, body, context),
                    _ => {
                        let (body, leave) =
                            (this.contents(body, Context::Typed), tried.map(|tried| quote!(break #tried;)));
                        quote!(#body #leave)
                    }
                }
            });
            (quote!(#attempt: { #body }), handle(this))
        });
        let tried = tried.map(|tried| quote!(#tried:));
        quote!(#tried { let #name: rt::Error = #attempt; #handler })
    }
}

/// `inner` holds the loops that are open inside the expression first asked about.
fn jumps_out(expr: &Expr, inner: &mut Vec<Label>) -> bool {
    match &expr.kind {
        Kind::Return(_) => return true,
        Kind::Break(label, _) | Kind::Continue(label) if !inner.contains(label) => return true,
        Kind::Loop { label, .. } => inner.push(*label),
        _ => {}
    }
    expr.children().into_iter().any(|child| jumps_out(child, inner))
}
