//! Imports and exports of values, and the variables that keep a value foreign.

use std::rc::Rc;

use crate::analysis::Typing;
use crate::analysis::host_types::is_native;
use crate::analysis::infer::body::{Body, Flow};
use crate::analysis::infer::{Fact, Inference};
use crate::analysis::typed::{Access, Conversion, Expr, Holding, Kind, LocalId, Place, Runtime};
use crate::analysis::types::{ShapeKind, Type};
use crate::ir::host::{HostConstantId, HostTypeId, RustType};
use crate::ir::{Role, VariableId};
use crate::source::{Diagnostic, Span};

/// The foreign value that this expression imports, if it can be had as it is.
pub fn unconverted(expr: &Expr) -> Option<Expr> {
    let Kind::Import(Conversion { operand, .. }) = &expr.kind else { return None };
    match (&operand.kind, &operand.ty) {
        (Kind::Use(_, place), Type::Foreign(_)) => {
            Some(place.clone().access(Access::Read, operand.ty.clone()))
        }
        (_, Type::Foreign(_)) => Some((**operand).clone()),
        _ => None,
    }
}

impl Inference<'_> {
    /// Whether a dynamic value may hold the type.
    pub(in crate::analysis::infer) fn may_be_boxed(&self, id: HostTypeId) -> bool {
        (self.knows(Fact::ValuesComeIn) || self.knows(Fact::HostTypeIsBoxed(id)))
            && self.program.host.obstacle_to_boxing(id, self.program.mode().is_sync).is_none()
    }

    /// Whether values of the type hold a host's, which the runtime can print and compare only as dynamic values.
    pub(in crate::analysis::infer) fn holds_host_type(&self, ty: &Type) -> bool {
        let (mut pending, mut seen) = (vec![ty.clone()], Vec::new());
        while let Some(ty) = pending.pop().filter(|_| !self.program.host.types.is_empty()) {
            match *ty.innermost() {
                Type::Host(_) => return true,
                Type::Record(shape) if !seen.contains(&shape) => {
                    seen.push(shape);
                    pending.extend(
                        (0..self.slots.shapes.keys(shape).len()).map(|index| self.field_type(shape, index)),
                    );
                }
                _ => {}
            }
        }
        false
    }

    /// A variable keeps a foreign value for as long as nothing would have to convert it.
    pub(in crate::analysis::infer) fn may_keep_foreign(&self, variable: VariableId, ty: &Type) -> bool {
        let declared = &self.program.variables[variable];
        matches!(ty, Type::Foreign(foreign) if foreign.is_worth_keeping())
            && self.typing == Typing::Inferred
            && !declared.is_captured
            && declared.role != Role::Aliasable
            && !self.knows(Fact::Imported(variable))
    }
}

impl Body<'_, '_> {
    /// The script's view of a value, which may be foreign.
    pub(in crate::analysis::infer) fn import(&mut self, value: Expr, span: Span) -> Expr {
        let Type::Foreign(foreign) = value.ty.clone() else { return value };
        let is_lent = matches!(value.kind, Kind::Use(..))
            && !foreign.is_copy()
            && !matches!(foreign.rust, RustType::Closure(_));
        self.import_as(if is_lent { value.borrow() } else { value }, &foreign.rust, span)
    }

    pub(super) fn import_as(&mut self, operand: Expr, rust: &RustType, span: Span) -> Expr {
        if rust.any(&|ty| matches!(ty, RustType::Value | RustType::Closure(_))) {
            for fact in [Fact::ValuesComeIn, Fact::PointersExist, Fact::PointersChangeReceivers] {
                self.cx.learn(fact);
            }
        }
        let (operand, can_fail) = (Box::new(operand), rust.may_overflow());
        Kind::Import(Conversion { operand, rust: Rc::new(rust.clone()), can_fail, span })
            .of(self.program.host.native(rust))
    }

    /// The script's view of what a place of the host's holds.
    pub(super) fn import_place(&mut self, place: Place, rust: &RustType, span: Span) -> Expr {
        self.import(place.access(Access::Read, self.program.host.held(rust)), span)
    }

    /// A local that the host fills with this type, and the script's view of it.
    pub(super) fn arrival(&mut self, name: &str, rust: &RustType, span: Span) -> (LocalId, Expr) {
        let (holding, content) = match rust {
            RustType::Ref(inner) => (Holding::Borrowed, &**inner),
            _ => (Holding::Owned, rust),
        };
        let local = self.temporary(name, self.program.host.held(content));
        self.locals[local].holding = holding;
        (local, self.import_place(Place::local(local), content, span))
    }

    pub(in crate::analysis::infer) fn host_constant(&mut self, id: HostConstantId, span: Span) -> Expr {
        let constant = &self.program.host.constants[id];
        let rust = if constant.is_static { &RustType::Ref(constant.ty.clone().into()) } else { &constant.ty };
        self.import(Kind::HostConstant(id).of(self.program.host.held(rust)), span)
    }

    /// The value for a variable to start with, left foreign if the variable can keep it so.
    pub(in crate::analysis::infer) fn kept_foreign(&self, variable: VariableId, value: Expr) -> Expr {
        let slot = self.cx.slots.get(self.cx.slot_of(self.instance, variable));
        let is_kept =
            |raw: &Expr| self.cx.may_keep_foreign(variable, &raw.ty) && (slot.is_never() || slot == raw.ty);
        unconverted(&value).filter(is_kept).unwrap_or(value)
    }

    /// Looks through a finished body for foreign variables that it had to convert after all.
    pub(in crate::analysis::infer) fn note_imports(&mut self, body: &Expr) {
        if self.foreign_variables.is_empty() {
            return;
        }
        body.visit(&mut |expr| {
            if let Kind::Import(conversion) = &expr.kind
                && let Some(&variable) =
                    conversion.operand.as_local().and_then(|local| self.foreign_variables.get(&local))
            {
                self.cx.learn(Fact::Imported(variable));
            }
        });
    }

    /// The value as this Rust type, which holds no reference.
    pub(super) fn export(&mut self, value: Expr, rust: &RustType, span: Span) -> Flow<Expr> {
        let (host, library) = (&self.program.host, self.program.library);
        let held = host.held(rust);
        if let Some(raw) = unconverted(&value).filter(|raw| raw.ty == held) {
            return Ok(raw);
        }
        if value.ty.is_never() {
            return Err(value);
        }
        let native = host.native(rust);
        // A script that catches the error reads what a dynamic value's conversion would have said.
        let expected =
            native.present().script_name(library).map_or_else(|| self.describe(&native), str::to_owned);
        if let (Type::Optional(inner), false) = (value.ty.clone(), native.includes_unit()) {
            let present = Runtime::method("expect_some", vec![value, Expr::name(expected)]).failing_at(span);
            return self.export(present.of((*inner).clone()), rust, span);
        }
        let Some(source) = self.export_source(&value.ty, rust) else {
            let is_closure = matches!(rust, RustType::Closure(_));
            let in_full = if is_closure { library.pointer.name.to_owned() } else { self.describe(&native) };
            // "array (expecting array)" would explain nothing.
            let needs_detail = is_closure || value.ty.script_name(library) == Some(&expected);
            let expected = if needs_detail { in_full.clone() } else { expected };
            let message = format!("expected {in_full}, but this is {}", self.describe(&value.ty));
            self.note_host_mismatch(Diagnostic::sure_failure(span, message), std::slice::from_ref(&value.ty));
            let mut prelude = Vec::new();
            let actual = self.type_name(value, &mut prelude);
            return Err(Runtime::function("mismatch", vec![Expr::name(expected), actual])
                .at(span)
                .raise()
                .after(prelude));
        };
        self.note_success(span);
        if matches!(rust, RustType::Closure(_)) {
            self.cx.learn(Fact::HostKeepsClosures);
        }
        let operand = self.coerce(value, &source);
        if source == native && is_native(rust) {
            return Ok(operand);
        }
        let is_checked = |ty: &RustType| {
            matches!(ty, RustType::Int(_) | RustType::F32 | RustType::Closure(_)) && !is_native(ty)
                || (*ty == RustType::Value && library.has_private_values)
        };
        let can_fail = source != native || rust.any(&is_checked);
        Ok(Kind::Export(Conversion {
            operand: Box::new(operand),
            rust: Rc::new(rust.clone()),
            can_fail,
            span,
        })
        .of(held))
    }

    /// A type that includes `ty`, and is the script's view of `rust` down to where it is dynamic. None if no value of
    /// `ty` can become a `rust`.
    pub(super) fn export_source(&mut self, ty: &Type, rust: &RustType) -> Option<Type> {
        let (native, pointer) = (self.program.host.native(rust), Type::opaque(self.program.library.pointer));
        Some(match (ty, rust) {
            (Type::Never, _) | (Type::Unit, RustType::Option(_)) => native,
            (Type::Dynamic, _) | (_, RustType::Value) => Type::Dynamic,
            (Type::Optional(inner), RustType::Option(wanted)) => self.export_source(inner, wanted)?.or_unit(),
            (_, RustType::Option(wanted)) => self.export_source(ty, wanted)?.or_unit(),
            (Type::Optional(inner), _) => self.export_source(inner, rust).map(|_| Type::Dynamic)?,
            (_, RustType::Closure(_)) if matches!(ty, Type::Function(_)) || *ty == pointer => Type::Dynamic,
            (Type::Number, RustType::Int(_)) | (Type::Number | Type::Int, RustType::F32 | RustType::F64) => {
                Type::Dynamic
            }
            (Type::Array(inner), RustType::Vec(wanted)) => Type::array(self.export_source(inner, wanted)?),
            (Type::Map(inner), RustType::Map(_, wanted)) => Type::map(self.export_source(inner, wanted)?),
            (Type::Record(shape), RustType::Vec(_) | RustType::Map(..))
                if (shape.kind == ShapeKind::Tuple) == matches!(rust, RustType::Vec(_)) =>
            {
                let demoted = self.cx.slots.demote(ty);
                return self.export_source(&demoted, rust);
            }
            _ if *ty == native => native,
            _ => return None,
        })
    }
}
