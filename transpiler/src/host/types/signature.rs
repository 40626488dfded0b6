//! The parameters and results of a host's functions, and of exports.

use quote::ToTokens;
use syn::{FnArg, Item, Receiver, ReceiverKind, Safety, Signature, Type, TypeParam, WherePredicate};

use super::closure::ClosureShape;
use super::shape::{Bounds, Form, Lifetime, Name, Shape};
use super::{Catalog, Direction, Scope};
use crate::host::names::Known;
use crate::host::obstacle::{Misfit, Obstacle};
use crate::host::syntax::{count_mentions, name_of, written};
use crate::ir::host::{Closure, ClosureForm, RustType};

/// What a call of a host's function takes and gives.
pub struct Callable {
    pub params: Vec<RustType>,
    pub result: RustType,
    pub gives_result: bool,
    /// Whether a reference in the result has a lifetime of its own, in place of the one that Rust would give it.
    pub names_lifetime: bool,
}

impl Scope<'_> {
    pub fn callable(&self, signature: &Signature) -> Result<Callable, Obstacle> {
        let scope = self.inside(signature)?;
        let parameter = |input: &FnArg| match input {
            FnArg::Receiver(receiver) => Ok(("its receiver".to_owned(), scope.receiver(receiver)?)),
            FnArg::Typed(typed) if typed.attrs.iter().any(|it| it.path().is_ident("cfg")) => {
                Err(Obstacle::needs_wrapper("one of its parameters has a `#[cfg]`"))
            }
            FnArg::Typed(typed) => {
                Ok((format!("its parameter `{}`", written(&typed.pat)), scope.shape(&typed.ty)))
            }
        };
        let parameters = signature.inputs.iter().map(parameter).collect::<Result<Vec<_>, _>>()?;
        self.catalog.callable(&parameters, &scope.result_shape(&signature.output))
    }

    /// The scope of a function's parameters, in which each type parameter stands for the `impl Trait` that it could be.
    pub fn inside(&self, signature: &Signature) -> Result<Self, Obstacle> {
        require_plain_call(signature)?;
        let generics = &signature.generics;
        let mut for_bounds = self.clone();
        for parameter in generics.type_params() {
            let shape = self.shape_at(&parameter.ident, Form::Opaque("is a type parameter".into()));
            for_bounds.substitute(name_of(&parameter.ident), shape);
        }
        let predicates = || generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        let is_static = |lifetime: &syn::Lifetime| lifetime.ident == "static";
        let is_met = |predicate: &WherePredicate| match predicate {
            WherePredicate::Lifetime(outlives) => !outlives.bounds.iter().any(is_static),
            WherePredicate::Type(bounded) if is_named(&bounded.bounded_ty, "Self") => {
                self.bounds(&bounded.bounds).traits.iter().all(|bound| bound.known() == Some(Known::Sized))
            }
            WherePredicate::Type(bounded) => generics
                .type_params()
                .any(|parameter| is_named(&bounded.bounded_ty, &name_of(&parameter.ident))),
            _ => false,
        };
        if let Some(predicate) = predicates().find(|predicate| !is_met(predicate)) {
            return Err(Obstacle::needs_wrapper(format!("it requires `{}`", written(predicate))));
        }
        if let Some(parameter) = generics.lifetimes().find(|it| it.bounds.iter().any(is_static)) {
            return Err(Obstacle::needs_wrapper(format!("it requires `{}`", written(parameter))));
        }

        let mut scope = self.clone();
        for parameter in generics.type_params() {
            require_single_use(signature, parameter)?;
            let name = name_of(&parameter.ident);
            let mut bounds = for_bounds.bounds(&parameter.bounds);
            for predicate in predicates() {
                if let WherePredicate::Type(bounded) = predicate
                    && is_named(&bounded.bounded_ty, &name)
                {
                    for_bounds.under(bounded.lifetimes.as_ref()).add_bounds(&mut bounds, &bounded.bounds);
                }
            }
            scope.substitute(name, self.shape_at(&parameter.ident, Form::Impl(bounds)));
        }
        Ok(scope)
    }

    fn receiver(&self, receiver: &Receiver) -> Result<Shape, Obstacle> {
        let unusual = || {
            let reason = format!("it takes `{}`", written(receiver));
            Obstacle::new(reason, "take `self`, `&self` or `&mut self`")
        };
        let own = self.substitution("Self").ok_or_else(unusual)?;
        let shape = match &receiver.kind {
            ReceiverKind::Value => own.clone(),
            ReceiverKind::Reference(_, lifetime, mutability) => {
                let form = if mutability.is_some() { Form::Mut } else { Form::Ref };
                self.shape_at(receiver, form(self.lifetime(lifetime.as_ref()), Box::new(own.clone())))
            }
            ReceiverKind::Typed(_, ty) => self.shape(ty),
            _ => return Err(unusual()),
        };
        let referent = match &shape.form {
            Form::Ref(_, inner) | Form::Mut(_, inner) => inner,
            _ => &shape,
        };
        if referent.definition() == own.definition() { Ok(shape) } else { Err(unusual()) }
    }
}

impl Catalog {
    /// Each parameter comes with what a message calls it.
    pub fn callable(&self, parameters: &[(String, Shape)], output: &Shape) -> Result<Callable, Obstacle> {
        let convert =
            |(place, shape): &(String, Shape)| self.parameter(shape).map_err(|it| it.in_place(place));
        let params = parameters.iter().map(convert).collect::<Result<Vec<_>, _>>()?;
        let shapes: Vec<&Shape> = parameters.iter().map(|(_, shape)| shape).collect();
        let in_result = |misfit: Misfit| misfit.in_place("its result");
        let (value, gives_result) = self.split_result(output).map_err(in_result)?;
        let result = value.map_or(Ok(RustType::Unit), |value| self.result(value, &shapes, &params));
        let names_lifetime = output.contains(&|part| matches!(part.form, Form::Ref(Lifetime::Named, _)));
        Ok(Callable { result: result.map_err(in_result)?, params, gives_result, names_lifetime })
    }

    pub fn export_parameter(&self, shape: &Shape) -> Result<RustType, Misfit> {
        match (ClosureShape::of(shape), &shape.form) {
            (Some(closure), _) => closure.kept(self, Direction::ToScript, false).map(closure_type),
            (None, Form::Mut(_, inner)) => self.mutable(shape, inner),
            (None, _) => self.data(shape, Direction::ToScript),
        }
    }

    pub fn export_result(&self, shape: &Shape) -> Result<RustType, Misfit> {
        match ClosureShape::of(shape) {
            Some(closure) => closure.kept(self, Direction::FromScript, false).map(closure_type),
            None => self.data(shape, Direction::FromScript),
        }
    }

    fn parameter(&self, shape: &Shape) -> Result<RustType, Misfit> {
        match (ClosureShape::of(shape), &shape.form) {
            (Some(closure), _) => closure.callback(self).map(closure_type),
            (None, Form::Mut(Lifetime::Static, _)) => {
                Err(shape.misfit("must live longer than a script's values do", "remove `'static`"))
            }
            (None, Form::Mut(_, inner)) => self.mutable(shape, inner),
            (None, Form::Impl(bounds)) => self.stand_in(shape, bounds),
            (None, _) => self.lent(shape),
        }
    }

    /// The type that a script passes for a generic parameter.
    fn stand_in(&self, shape: &Shape, bounds: &Bounds) -> Result<RustType, Misfit> {
        const OF_ANY_TEXT: &[Known] = &[
            Known::Clone,
            Known::Debug,
            Known::Display,
            Known::Send,
            Known::Sized,
            Known::Sync,
            Known::ToString,
        ];
        let generic = || shape.misfit("is generic in a way that scripts cannot meet", "name one type");
        let main =
            bounds.traits.iter().find(|bound| bound.known().is_none_or(|it| !OF_ANY_TEXT.contains(&it)));
        let Some(main) = main else {
            let is_text = bounds.has(Known::Display) || bounds.has(Known::ToString);
            return if is_text { Ok(RustType::String) } else { Err(generic()) };
        };
        if !bounds.has_one_besides(OF_ANY_TEXT) {
            return Err(generic());
        }
        let arguments: Vec<Option<Known>> = main.types.iter().map(|it| Some(it.known()?.0)).collect();
        match (main.known(), &arguments[..], &main.associated) {
            (Some(Known::Into), [Some(Known::String)], _) => Ok(RustType::String),
            (Some(Known::AsRef), [Some(Known::Str)], _) if bounds.is_static() => Ok(RustType::String),
            (Some(Known::AsRef), [Some(Known::Str)], _) => Ok(RustType::Ref(Box::new(RustType::Str))),
            (Some(Known::IntoIterator), [], Some(item)) if bounds.has_one_besides(&[Known::Sized]) => {
                let item = if bounds.is_static() {
                    self.data(item, Direction::FromScript)?
                } else {
                    self.lent_alone(item)?
                };
                Ok(RustType::Vec(Box::new(item)))
            }
            _ => Err(generic()),
        }
    }

    /// The value of a result, unless it is `fmt::Result`, and whether that is inside a `Result`.
    fn split_result<'s>(&self, output: &'s Shape) -> Result<(Option<&'s Shape>, bool), Misfit> {
        match output.known() {
            Some((Known::Result | Known::ResultAlias | Known::ScriptResult, [value, error])) => {
                let is_str = |shape: &Shape| matches!(shape.known(), Some((Known::Str, _)));
                let is_text = matches!(&error.form, Form::Ref(_, inner) if is_str(inner));
                if !is_text && error.contains(&|part| self.may_borrow(part)) {
                    return Err(
                        error.misfit("is an error that may borrow", "use an error that owns its data")
                    );
                }
                Ok((Some(value), true))
            }
            Some((Known::ResultAlias | Known::ScriptResult, arguments)) => Ok((arguments.first(), true)),
            _ => Ok((Some(output), false)),
        }
    }

    /// Looks at `shape` alone, not at its parts.
    fn may_borrow(&self, shape: &Shape) -> bool {
        let any_brief = |lifetimes: &[Lifetime]| lifetimes.iter().any(|&it| it != Lifetime::Static);
        match &shape.form {
            Form::Ref(lifetime, _) | Form::Mut(lifetime, _) => *lifetime != Lifetime::Static,
            Form::Dyn(bounds) => any_brief(&bounds.lifetimes),
            Form::Impl(bounds) => !bounds.is_static(),
            Form::Named(named) if named.lifetimes.is_empty() => match named.name {
                Name::Host(id) => match &self.tree.definitions[id].item {
                    Item::Struct(item) => item.generics.lifetimes().next().is_some(),
                    Item::Enum(item) => item.generics.lifetimes().next().is_some(),
                    _ => false,
                },
                Name::Known(_) | Name::Outside(_) => false,
            },
            Form::Named(named) => any_brief(&named.lifetimes),
            _ => false,
        }
    }

    fn result(&self, value: &Shape, shapes: &[&Shape], params: &[RustType]) -> Result<RustType, Misfit> {
        // A builder gives back its receiver, which a script can do without.
        let is_receiver = |inner: &Shape| {
            matches!(shapes.first(), Some(Shape { form: Form::Mut(_, own), .. })
                if own.definition().is_some() && own.definition() == inner.definition())
        };
        if let Form::Mut(_, inner) = &value.form
            && !is_receiver(inner)
        {
            let remedy = "add a method that makes the change, or keep the value in a public field";
            return Err(value.misfit("lends something to change, where a script would get a copy", remedy));
        }
        if matches!(value.form, Form::Mut(..) | Form::Never) {
            return Ok(RustType::Unit);
        }
        if let Some(shape) = ClosureShape::of(value) {
            let closure = shape.kept(self, Direction::ToScript, params.iter().any(borrows))?;
            // A script that is shared between threads needs both of a closure that it keeps.
            return Ok(closure_type(Closure { crosses_threads: shape.is_send_and_sync(), ..closure }));
        }
        match self.iteration(value, shapes)? {
            Some(iteration) => Ok(RustType::Iterator(Box::new(iteration))),
            None => self.data(value, Direction::ToScript),
        }
    }
}

fn closure_type(closure: Closure) -> RustType {
    RustType::Closure(Box::new(closure))
}

fn borrows(parameter: &RustType) -> bool {
    match parameter {
        RustType::Ref(_) | RustType::Mut(_) => true,
        RustType::Vec(inner) | RustType::Option(inner) => borrows(inner),
        RustType::Closure(closure) => {
            !closure.is_static || matches!(closure.form, ClosureForm::Borrowed | ClosureForm::Mutable)
        }
        _ => false,
    }
}

fn is_named(ty: &Type, name: &str) -> bool {
    matches!(ty, Type::Path(ty) if ty.qself.is_none() && ty.path.is_ident(name))
}

fn require_plain_call(signature: &Signature) -> Result<(), Obstacle> {
    if signature.asyncness.is_some() {
        return Err(Obstacle::new("it is `async`", "add a function that waits for it, and use that"));
    }
    if matches!(signature.safety, Safety::Unsafe(_)) {
        return Err(Obstacle::new("it is `unsafe`", "add a safe function that wraps it, and use that"));
    }
    if signature.variadic.is_some() {
        return Err(Obstacle::needs_wrapper("it takes any number of arguments"));
    }
    match signature.generics.const_params().next() {
        Some(parameter) => Err(Obstacle::needs_wrapper(format!("it is generic over `{}`", parameter.ident))),
        None => Ok(()),
    }
}

fn require_single_use(signature: &Signature, parameter: &TypeParam) -> Result<(), Obstacle> {
    let count = |tokens: &dyn ToTokens| count_mentions(tokens.to_token_stream(), &parameter.ident);
    if count(&signature.inputs) == 1 && count(&signature.output) == 0 {
        return Ok(());
    }
    let remedy = "add a public function that calls it with one type, and use that";
    Err(Obstacle::new(format!("it is generic over `{}`", parameter.ident), remedy))
}
