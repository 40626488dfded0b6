//! Which rows of a built-in might fit some argument types, and what their type variables are then.

use ironloop_runtime::table::{Nature, Param, Row, Ty};

use super::body::Body;
use super::callbacks::receiver_and_parameters;
use super::slots::Slot;
use crate::analysis::types::{ShapeId, ShapeKind, Type};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    No,
    /// It depends on what an optional or dynamic value holds.
    Maybe,
    Yes,
}

/// A row's type variables.
#[derive(Clone, PartialEq, Eq)]
pub struct Variables {
    pub element: Type,
    pub output: Type,
    /// The family of the row's tables, and the type of their keys.
    pub family: Option<ShapeId>,
    pub key: Type,
}

impl Variables {
    pub const DYNAMIC: Self =
        Self { element: Type::Dynamic, output: Type::Dynamic, family: None, key: Type::Dynamic };
    pub const UNKNOWN: Self =
        Self { element: Type::Never, output: Type::Never, family: None, key: Type::Never };

    /// An optional is left as the runtime has it, even around a type that includes unit.
    pub fn substitute(&self, ty: Ty) -> Type {
        match ty {
            Ty::Never => Type::Never,
            Ty::Unit => Type::Unit,
            Ty::Bool | Ty::Truth => Type::Bool,
            Ty::Int => Type::Int,
            Ty::BigInt => Type::BigInt,
            Ty::Float => Type::Float,
            Ty::Number => Type::Number,
            Ty::Char => Type::Char,
            Ty::Str => Type::Str,
            Ty::Array(element) => Type::array(self.substitute(*element)),
            Ty::Map(value) => Type::map(self.substitute(*value)),
            Ty::Optional(inner) => Type::Optional(self.substitute(*inner).into()),
            Ty::Opaque(opaque) => Type::opaque(opaque),
            Ty::Element | Ty::Item => self.element.clone(),
            Ty::Output => self.output.clone(),
            Ty::Table(container) => {
                self.family.map_or(Type::Dynamic, |family| Type::Table(container, family))
            }
            Ty::Key => self.key.clone(),
            Ty::Dynamic | Ty::Any | Ty::Callback(_) => Type::Dynamic,
        }
    }
}

pub fn has_callback(row: &Row) -> bool {
    row.params.iter().any(|param| matches!(param.ty, Ty::Callback(_)))
}

fn has_sparse_table(row: &Row) -> bool {
    row.params.iter().any(|param| matches!(param.ty, Ty::Table(table) | Ty::Optional(&Ty::Table(table)) if table.nature == Nature::Sparse))
}

pub fn is_item(ty: Ty) -> bool {
    matches!(ty, Ty::Item | Ty::Array(Ty::Item) | Ty::Map(Ty::Item))
}

pub fn takes_anything(param: Ty) -> bool {
    matches!(param, Ty::Dynamic | Ty::Any | Ty::Key | Ty::Element | Ty::Item | Ty::Output)
}

impl Body<'_, '_> {
    /// The rows that might fit, up to the first that is sure to.
    pub(super) fn overloads(&mut self, name: &str, types: &[Type]) -> Vec<&'static Row> {
        let builtins = self.cx.builtins;
        self.fitting(builtins.rows_of(name, types.len()), types)
    }

    pub(super) fn fitting(
        &mut self,
        rows: impl Iterator<Item = &'static Row>,
        types: &[Type],
    ) -> Vec<&'static Row> {
        let (shortcuts, rows): (Vec<_>, Vec<_>) =
            rows.partition(|row| row.params.iter().any(|param| matches!(param.ty, Ty::Number)));
        if types.contains(&Type::Number)
            && let Some(row) = shortcuts.into_iter().find(|row| self.row_fit(row, types) == Fit::Yes)
        {
            return vec![row];
        }
        let mut fitting = Vec::new();
        for row in rows {
            let fit = self.row_fit(row, types);
            if fit == Fit::Yes || (fit == Fit::Maybe && !row.is_special_case) {
                fitting.push(row);
            }
            if fit == Fit::Yes {
                break;
            }
        }
        fitting
    }

    pub(super) fn row_fit(&mut self, row: &'static Row, types: &[Type]) -> Fit {
        let fit =
            row.params.iter().zip(types).map(|(param, ty)| self.fit(param.ty, ty)).min().unwrap_or(Fit::Yes);
        let stores_unit = |(param, ty): (&Param, &Type)| {
            matches!((param.ty, ty), (Ty::Element, Type::Unit | Type::Optional(_)))
        };
        if has_sparse_table(row) && row.params.iter().zip(types).any(stores_unit) {
            return Fit::No;
        }
        if fit != Fit::No && has_callback(row) && self.variables(row, types).is_none() {
            return Fit::No;
        }
        fit
    }

    pub(super) fn fit(&self, param: Ty, ty: &Type) -> Fit {
        let sure = |fits: bool| if fits { Fit::Yes } else { Fit::No };
        match (param, ty) {
            _ if takes_anything(param) => Fit::Yes,
            (Ty::Callback(callback), Type::Function(function)) => {
                let function = &self.program.functions[*function];
                let (receiver, params) = receiver_and_parameters(callback);
                sure(
                    (receiver.is_some() || function.this.is_none())
                        && (callback.required..=params.len()).contains(&function.params.len()),
                )
            }
            (Ty::Optional(inner), Type::Optional(actual)) => self.fit(*inner, actual),
            (Ty::Table(container), Type::Record(_)) => sure(self.cx.slots.list() == Some(container)),
            (Ty::Table(container), _) => sure(matches!(ty, Type::Table(actual, _) if *actual == container)),
            (Ty::BigInt, Type::Int) => Fit::Yes,
            (Ty::Callback(_) | Ty::Optional(_), _) => Fit::No,
            (Ty::Number, _) => sure(matches!(ty, Type::Int | Type::Float | Type::Number)),
            (Ty::Int | Ty::Float, Type::Number) => Fit::Maybe,
            (Ty::Array(inner) | Ty::Map(inner), Type::Dynamic) if !takes_anything(*inner) => Fit::No,
            (_, Type::Dynamic) | (Ty::Unit, Type::Optional(_)) => Fit::Maybe,
            (_, Type::Optional(inner)) => self.fit(param, inner).min(Fit::Maybe),
            (Ty::Array(inner), Type::Array(actual)) | (Ty::Map(inner), Type::Map(actual)) => {
                sure(takes_anything(*inner) || self.plain_type(*inner) == **actual)
            }
            (Ty::Map(inner), Type::Record(ShapeId { kind: ShapeKind::Map, .. }))
            | (Ty::Array(inner), Type::Record(ShapeId { kind: ShapeKind::Tuple, .. })) => {
                sure(takes_anything(*inner))
            }
            (Ty::Opaque(opaque), Type::Function(_)) => sure(opaque.rust == self.program.library.pointer.rust),
            _ => sure(self.plain_type(param) == *ty),
        }
    }

    /// The type that a dynamic value holds, if it fits the parameter.
    pub(super) fn plain_type(&self, ty: Ty) -> Type {
        Variables::DYNAMIC.substitute(ty)
    }

    /// None if a callback gives something other than the row needs.
    pub(super) fn variables(&mut self, row: &'static Row, types: &[Type]) -> Option<Variables> {
        let mut variables = Variables::UNKNOWN;
        for (param, ty) in row.params.iter().zip(types) {
            self.unify(param.ty, ty, &mut variables);
        }
        if let Some(family) = variables.family {
            let element = self.cx.slots.get(Slot::Elements(family));
            if row.boxes_elements && !element.is_copy() && !matches!(element, Type::BigInt | Type::Str) {
                variables.element = Type::Dynamic;
            }
            variables.element = self.cx.widen_elements(family, &variables.element);
            variables.key = self.cx.widen_keys(family, &variables.key);
        }
        if row.params.iter().any(|param| is_item(param.ty)) && self.cx.holds_host_type(&variables.element) {
            // A later row may have no need to compare them.
            if has_callback(row) {
                return None;
            }
            variables.element = Type::Dynamic;
        }
        for (param, ty) in row.params.iter().zip(types) {
            if let (Ty::Callback(callback), Type::Function(function)) = (param.ty, ty) {
                self.solve_callback(callback, *function, &mut variables)?;
            }
        }
        Some(variables)
    }

    pub(super) fn unify(&mut self, param: Ty, ty: &Type, variables: &mut Variables) {
        match (param, ty) {
            (Ty::Element | Ty::Item, _) => variables.element = self.cx.slots.join(&variables.element, ty),
            (Ty::Table(_), _) => {
                let families = self.cx.slots.demote(ty).family().into_iter().chain(variables.family);
                variables.family = families.reduce(|a, b| self.cx.slots.shapes.merge(a, b));
            }
            (Ty::Key, _) => variables.key = ty.clone(),
            (Ty::Optional(inner), _) => self.unify(*inner, ty.present(), variables),
            (Ty::Output, _) => variables.output = self.cx.slots.join(&variables.output, ty),
            (Ty::Array(_) | Ty::Map(_), Type::Optional(inner)) => self.unify(param, inner, variables),
            (Ty::Array(inner), Type::Array(actual)) | (Ty::Map(inner), Type::Map(actual)) => {
                self.unify(*inner, actual, variables);
            }
            (Ty::Array(_) | Ty::Map(_), Type::Record(_)) => {
                let ty = self.cx.slots.demote(ty);
                self.unify(param, &ty, variables);
            }
            (Ty::Array(inner) | Ty::Map(inner), _) => self.unify(*inner, &Type::Dynamic, variables),
            _ => {}
        }
    }
}
