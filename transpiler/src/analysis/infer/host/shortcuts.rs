//! Operations of the language on the host's values, done where those lie.

use ironloop_runtime::table::{Lent, Shortcut};

use super::unconverted;
use crate::analysis::infer::body::Body;
use crate::analysis::infer::builtins::Pending;
use crate::analysis::typed::{Expr, Kind, Runtime};
use crate::analysis::types::Type;
use crate::ir::host::{RustType, Trait};

impl<'i, 'p> Body<'i, 'p> {
    pub(super) fn host_shortcut(&mut self, call: &Pending<'_, 'i, 'p>) -> Option<Expr> {
        self.host_comparison(call)
            .or_else(|| self.foreign_shortcut(call))
            .or_else(|| self.optional_text_comparison(call))
    }

    /// Two values of one of the host's types compare as they do in Rust.
    fn host_comparison(&mut self, call: &Pending<'_, 'i, 'p>) -> Option<Expr> {
        let types = call.types();
        let [left, right] = types.as_slice() else { return None };
        if matches!(call.name, "==" | "!=") && call.operands.iter().any(|operand| operand.as_text().is_some())
        {
            types.iter().for_each(|ty| self.warn_of_enum_as_text(ty, call.span));
        }
        let row = call
            .rows
            .iter()
            .find(|row| matches!(row.operator, Some("==" | "!=" | "<" | "<=" | ">" | ">=")))?;
        // The empty side of an optional must not cost the other operand a dynamic value.
        if let (Type::Host(_), Type::Unit) | (Type::Unit, Type::Host(_)) = (left, right) {
            self.note_success(call.span);
            let effects = call.operands.iter().cloned().map(Expr::discard).collect();
            return Some(Expr::bool(row.operator == Some("!=")).after(effects));
        }
        let (Type::Host(host), true) = (left.present(), left.present() == right.present()) else {
            return None;
        };
        if let Some(position) = types.iter().position(|ty| matches!(ty, Type::Optional(_))) {
            let fork = self.fork(call.clone(), position, left.present().clone());
            return Some(self.join_fork(fork));
        }
        let ty = &self.program.host.types[host.id];
        let needed =
            if matches!(row.operator, Some("==" | "!=")) { Trait::PartialEq } else { Trait::PartialOrd };
        let function = match row.operator {
            _ if ty.implements(needed) => row.function,
            Some("==") if !ty.variants.is_empty() => "foreign::same_variant",
            Some("!=") if !ty.variants.is_empty() => "foreign::other_variant",
            _ => {
                let help = format!("`{}` does not implement `{needed:?}`", ty.name);
                return Some(self.no_match_because(call.name, call.operands.clone(), call.span, Some(help)));
            }
        };
        self.note_success(call.span);
        let (mut operands, mut prelude) = (call.operands.clone(), Vec::new());
        self.untangle(&mut operands, &mut prelude);
        Some(
            Runtime::function(function, operands.into_iter().map(Expr::borrow).collect())
                .of(Type::Bool)
                .after(prelude),
        )
    }

    fn foreign_shortcut(&mut self, call: &Pending<'_, 'i, 'p>) -> Option<Expr> {
        call.operands.iter().find_map(unconverted)?;
        let mut operands: Vec<Expr> = call
            .operands
            .iter()
            .map(|operand| unconverted(operand).unwrap_or_else(|| operand.clone()))
            .collect();
        let fits = |shortcut: &&Shortcut| {
            shortcut.name == call.name
                && shortcut.params.len() == operands.len()
                && shortcut.params.iter().zip(&operands).all(|(&param, operand)| takes(param, &operand.ty))
        };
        let shortcut = self.program.library.shortcuts.iter().find(fits)?;
        self.note_success(call.span);
        let mut prelude = Vec::new();
        self.untangle(&mut operands, &mut prelude);
        let args = operands
            .into_iter()
            .map(|operand| operand.as_text().map_or_else(|| operand.clone().borrow(), Expr::name));
        Some(
            Runtime::function(shortcut.function, args.collect())
                .of(self.plain_type(shortcut.result))
                .after(prelude),
        )
    }

    /// A string that may be missing, such as a map's entry, against a literal.
    fn optional_text_comparison(&mut self, call: &Pending<'_, 'i, 'p>) -> Option<Expr> {
        let function = call.rows.iter().find_map(|row| match row.operator? {
            "==" => Some("foreign::is_text"),
            "!=" => Some("foreign::is_not_text"),
            _ => None,
        })?;
        let [left, right] = call.operands.as_slice() else { return None };
        let (optional, literal) = if left.as_text().is_some() { (right, left) } else { (left, right) };
        let (Kind::Import(conversion), Some(text)) = (&optional.kind, literal.as_text()) else { return None };
        if !matches!(&*conversion.rust, RustType::Option(inner) if inner.is_text()) {
            return None;
        }
        self.note_success(call.span);
        let raw = unconverted(optional).unwrap_or_else(|| (*conversion.operand).clone());
        Some(Runtime::function(function, vec![raw.borrow(), Expr::name(text)]).of(Type::Bool))
    }

    /// The value, or else the text that is displayed for it if it is of a host's type.
    pub(in crate::analysis::infer) fn displayed(&mut self, value: Expr) -> Expr {
        match value.ty {
            Type::Host(_) => Kind::HostText(Box::new(value.borrow())).of(Type::Str),
            _ => value,
        }
    }

    /// A foreign string as a `&str`, if that is what the expression imports.
    pub(in crate::analysis::infer) fn foreign_text(&self, value: &Expr) -> Option<Expr> {
        let raw = unconverted(value).filter(|raw| raw.ty.foreign().is_some_and(RustType::is_text))?;
        Some(raw.borrow())
    }
}

fn takes(param: Lent, ty: &Type) -> bool {
    let Some(rust) = ty.foreign() else { return param == Lent::Text && *ty == Type::Str };
    match param {
        Lent::Text => rust.is_text(),
        Lent::List => rust.element().is_some(),
        Lent::TextList => rust.element().is_some_and(RustType::is_text),
        Lent::Map => matches!(rust, RustType::Map(..)),
    }
}
