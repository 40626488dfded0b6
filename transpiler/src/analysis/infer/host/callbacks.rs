//! A known function as a closure that the host calls before it returns.

use crate::analysis::infer::Fact;
use crate::analysis::infer::body::{Body, merge};
use crate::analysis::infer::calls::Invocation;
use crate::analysis::typed::{Expr, Kind};
use crate::analysis::types::Type;
use crate::ir::host::{Closure, ClosureKind, RustType};
use crate::source::Span;

impl Body<'_, '_> {
    /// Any other closure goes to the host as a dynamic value.
    pub(super) fn is_called_in_place(&self, closure: &Closure, pointer: &Expr) -> bool {
        matches!(pointer.ty, Type::Function(_)) && !closure.is_static && !closure.crosses_threads
    }

    pub(super) fn host_callback(
        &mut self,
        closure: &Closure,
        mut pointer: Expr,
        span: Span,
        prelude: &mut Vec<Expr>,
    ) -> Expr {
        let Type::Function(function) = pointer.ty else { return pointer };
        self.settle(std::slice::from_mut(&mut pointer), None, prelude);
        let callee = &self.program.functions[function];
        for &variable in &callee.captures {
            if closure.kind == ClosureKind::Fn && self.cx.knows(Fact::Changed(variable)) {
                self.cx.learn(Fact::NeedsCell(variable));
            }
        }
        let names = callee.params.iter().map(|&variable| self.program.variables[variable].name.as_str());
        let (params, args) =
            names.zip(&closure.params).map(|(name, rust)| self.arrival(name, rust, span)).unzip();
        let answer =
            self.invoke(Invocation { pointer: Some(pointer), ..Invocation::new(function, args, span) });
        let body = match closure.result {
            RustType::Unit => answer.discard(),
            _ => merge(self.export(answer, &closure.result, callee.span)),
        };
        Kind::Lambda { params, result: self.program.host.held(&closure.result), body: Box::new(body) }
            .of(Type::Name)
    }
}
