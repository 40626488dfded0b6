//! Functions, methods and closures, and the ways to call them.

use super::Generator;
use super::scope::{Context, Freedom};
use super::types::Type;

#[derive(Clone, Debug)]
pub struct Function {
    name: String,
    receiver: Option<Type>,
    params: Vec<Type>,
    result: Type,
    /// Its first argument, which is not among `params`, is how often it may yet call itself.
    is_recursive: bool,
}

impl Generator {
    pub(super) fn function(&mut self) -> String {
        let receiver = self.chance(35).then(|| self.some_type());
        let function = Function {
            name: self.fresh_name("f"),
            params: self.some_types(3),
            result: self.some_type(),
            is_recursive: receiver.is_none() && self.chance(25),
            receiver,
        };
        self.budget = self.rng.u32(4..14);
        let code = self.scoped(|this| this.definition(&function));
        self.functions.push(function);
        code
    }

    fn definition(&mut self, Function { name, receiver, params, result, is_recursive }: &Function) -> String {
        self.context = Context {
            variables: self.globals.clone(),
            return_type: Some(result.clone()),
            ..Context::default()
        };
        let mut names = self.declare_params(params);
        let mut prefix = String::new();
        if let Some(receiver) = receiver {
            self.declare("this", receiver.clone(), Freedom::Assign);
            prefix
                .extend(receiver.receiver_name().filter(|_| self.chance(30)).map(|name| format!("{name}.")));
        }
        let mut recursion = String::new();
        if *is_recursive {
            names.insert(0, "depth".to_owned());
            self.declare("depth", Type::Int, Freedom::Read);
            let base = self.expression(result);
            let arguments = [vec!["depth - 1".to_owned()], self.expressions(params)].concat().join(", ");
            let inner = self.declare_fresh("v", result.clone(), Freedom::Retype);
            recursion = format!("if depth <= 0 {{ return {base}; }}\nlet {inner} = {name}({arguments});\n");
        }
        format!("fn {prefix}{name}({}) {{\n{recursion}{}\n}}\n", names.join(", "), self.body(result))
    }

    fn declare_params(&mut self, params: &[Type]) -> Vec<String> {
        params.iter().map(|holds| self.declare_fresh("p", holds.clone(), Freedom::Retype)).collect()
    }

    /// A closure that may capture any variable.
    pub(super) fn closure(&mut self, params: &[Type], result: &Type) -> String {
        self.scoped(|this| {
            this.context.variables.retain(|variable| variable.name != "this");
            this.context.innermost_loop = None;
            this.context.return_type = Some(result.clone());
            let names = this.declare_params(params).join(", ");
            let body = if this.chance(35) {
                format!("{{\n{}\n}}", this.body(result))
            } else {
                this.expression(result)
            };
            format!("|{names}| {body}")
        })
    }

    /// A closure for a method's argument. It seldom captures a container, as the receiver would be a data race.
    pub(super) fn callback(&mut self, params: &[Type], result: &Type) -> String {
        self.scoped(|this| {
            if !this.context.is_in_try {
                this.context.variables.retain(|variable| variable.holds.is_scalar());
            }
            this.closure(params, result)
        })
    }

    /// A call of a function or a closure whose result suits.
    pub(super) fn call(&mut self, suits: impl Fn(&Type) -> bool) -> Option<String> {
        let closure =
            self.variable(|variable| matches!(&variable.holds, Type::Closure(_, result) if suits(result)));
        if let Some(closure) = closure.filter(|_| self.chance(60))
            && let Type::Closure(params, _) = &closure.holds
        {
            let arguments = self.expressions(params);
            return Some(self.pointer_call(closure.name, &arguments));
        }
        let suitable: Vec<Function> =
            self.functions.iter().filter(|found| suits(&found.result)).cloned().collect();
        let Function { name, receiver, params, is_recursive, .. } = self.pick(&suitable)?;
        let depth = is_recursive.then(|| self.rng.u32(..4).to_string());
        let arguments: Vec<String> = depth.into_iter().chain(self.expressions(&params)).collect();
        Some(match receiver {
            Some(receiver) => {
                // The interpreter would lose the method's changes to what a getter gives.
                let place = self.place(Freedom::Assign, |holds| *holds == receiver);
                let place = place.filter(|place| !place.is_behind_getter)?;
                format!("{}.{name}({})", place.code, arguments.join(", "))
            }
            None if self.chance(15) => self.pointer_call(format!("Fn(\"{name}\")"), &arguments),
            None => format!("{name}({})", arguments.join(", ")),
        })
    }

    fn pointer_call(&mut self, pointer: String, arguments: &[String]) -> String {
        match arguments {
            [first, rest @ ..] if self.chance(20) => {
                format!("{pointer}.curry({first}).call({})", rest.join(", "))
            }
            _ if self.chance(20) => format!("call({})", [&[pointer], arguments].concat().join(", ")),
            _ => format!("{pointer}.call({})", arguments.join(", ")),
        }
    }
}
