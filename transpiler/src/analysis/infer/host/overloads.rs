//! Which of the host's functions of one name a call has, tested at run time where types do not tell.

use crate::analysis::infer::body::Body;
use crate::analysis::infer::builtins::Pending;
use crate::analysis::infer::overloads::Fit;
use crate::analysis::typed::Expr;
use crate::analysis::types::Type;
use crate::ir::host::{HostFunctionId, RustType};

impl<'i, 'p> Body<'i, 'p> {
    /// The host's functions that might fit.
    pub(in crate::analysis::infer) fn host_overloads(
        &mut self,
        name: &str,
        types: &[Type],
    ) -> Vec<HostFunctionId> {
        let mut functions = self.cx.builtins.host.functions(name, types.len());
        functions.retain(|&id| !self.host_fits(id, types).contains(&Fit::No));
        functions
    }

    pub(in crate::analysis::infer) fn host_may_change_first(&mut self, name: &str, types: &[Type]) -> bool {
        let functions = &self.program.host.functions;
        self.host_overloads(name, types)
            .into_iter()
            .any(|id| matches!(functions[id].params[..], [RustType::Mut(_), ..]))
    }

    /// The call, if the host may have a part in it. Its functions come before the language's.
    pub(in crate::analysis::infer) fn choose_host(&mut self, call: &mut Pending<'_, 'i, 'p>) -> Option<Expr> {
        let types = call.types();
        call.hosts.retain(|&id| !self.host_fits(id, &types).contains(&Fit::No));
        let Some(&function) = call.hosts.first() else { return self.host_shortcut(call) };
        let Some(doubt) = self.host_fits(function, &types).iter().position(|&fit| fit == Fit::Maybe) else {
            return Some(self.host_call(function, call.clone()));
        };
        let functions = &self.program.host.functions;
        let ty = self.probe(&functions[function].params[doubt]);
        let mut fork = self.fork(call.clone(), doubt, ty.clone());
        if !matches!(types[doubt], Type::Optional(_)) {
            fork.outside.hosts.retain(|&id| self.probe(&functions[id].params[doubt]) != ty);
        }
        Some(self.join_fork(fork))
    }

    /// What a dynamic value has to hold to be an argument for the parameter.
    fn probe(&self, param: &RustType) -> Type {
        match self.program.host.native(param) {
            _ if matches!(param, RustType::Closure(_)) => Type::opaque(self.program.library.pointer),
            Type::Array(_) => Type::array(Type::Dynamic),
            Type::Map(_) => Type::map(Type::Dynamic),
            ty => ty,
        }
    }

    fn host_fits(&mut self, function: HostFunctionId, types: &[Type]) -> Vec<Fit> {
        let params = &self.program.host.functions[function].params;
        params.iter().zip(types).map(|(param, ty)| self.host_fit(param, ty)).collect()
    }

    /// Only the outermost type chooses a function. What a container holds is checked as it is converted.
    pub(super) fn host_fit(&mut self, param: &RustType, ty: &Type) -> Fit {
        let sure = |fits: bool| if fits { Fit::Yes } else { Fit::No };
        match (param.referent(), ty) {
            (RustType::Value | RustType::Option(_), _) => {
                sure(self.export_source(ty, &param.owner()).is_some())
            }
            (_, Type::Optional(inner)) => self.host_fit(param, inner).min(Fit::Maybe),
            (RustType::Host(id), Type::Dynamic) if !self.cx.may_be_boxed(*id) => Fit::No,
            (_, Type::Dynamic) | (RustType::Int(_) | RustType::F32 | RustType::F64, Type::Number) => {
                Fit::Maybe
            }
            (RustType::F32 | RustType::F64, Type::Int) => Fit::No,
            (RustType::Closure(closure), Type::Function(function)) => {
                sure(self.program.functions[*function].params.len() == closure.params.len())
            }
            _ => sure(self.export_source(ty, &param.owner()).is_some()),
        }
    }
}
