//! Prints the typed IR as Rust. It has no error path, and knows no language: `rt` is whichever the library names.

mod conditions;
mod control;
mod convert;
mod dead_stores;
mod declarations;
mod engine;
mod expressions;
mod functions;
mod host;
mod identifiers;
mod layout;
mod listing;
mod literals;
mod names;
mod objects;
mod patterns;
mod places;
mod pointers;
mod printing;
mod rows;
mod types;

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Delimiter, Group, Literal, TokenStream};
use quote::{format_ident, quote};

pub use self::host::module as emit_module;
use self::listing::Marks;
pub use self::listing::{Listing, PrintedFunction, SourceMap, rust_lexemes};
use self::names::ItemNames;
use crate::analysis::nesting::self_holding_fields;
use crate::analysis::typed::{self, InstanceId, InstanceKind};
use crate::analysis::types::{ShapeId, Type};
use crate::ir::{self, ConstantId, FunctionId, FunctionKind, GlobalId, ModuleId};
use crate::source::{Comments, Sources, Span};

/// Fails only on a fault of ours.
pub fn emit(
    program: &ir::Program,
    typed: &typed::Program,
    sources: &Sources,
    comments: &Comments,
) -> syn::Result<Listing> {
    let marks = Marks::default();
    let tokens = Emitter::new(program, typed, sources, &marks).file();
    listing::print(tokens, marks, comments)
}

struct Emitter<'p> {
    program: &'p ir::Program,
    typed: &'p typed::Program,
    sources: &'p Sources,
    marks: &'p Marks,
    names: ItemNames,
    used: RefCell<Used>,
}

/// What the code printed so far refers to. Nothing else is declared.
#[derive(Default)]
struct Used {
    /// In the order of their mentions, with repeats.
    instances: Vec<InstanceId>,
    constants: BTreeSet<ConstantId>,
    globals: BTreeSet<GlobalId>,
    structs: BTreeMap<Struct, StructUse>,
    /// Modules that name a position.
    positions: BTreeSet<ModuleId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Struct {
    Record(ShapeId),
    Closure(FunctionId),
}

impl Struct {
    fn ty(self) -> Type {
        match self {
            Self::Record(shape) => Type::Record(shape),
            Self::Closure(function) => Type::Function(function),
        }
    }
}

#[derive(Default)]
struct StructUse {
    is_built: bool,
    is_built_from_default: bool,
    fields_read: BTreeSet<usize>,
}

impl<'p> Emitter<'p> {
    fn new(
        program: &'p ir::Program,
        typed: &'p typed::Program,
        sources: &'p Sources,
        marks: &'p Marks,
    ) -> Self {
        Self {
            program,
            typed,
            sources,
            marks,
            names: ItemNames::of(program, typed),
            used: RefCell::default(),
        }
    }

    fn file(&self) -> TokenStream {
        self.used.borrow_mut().instances.extend(self.typed.entry);
        self.items()
    }

    /// The instances that are used so far, and all that they need.
    fn items(&self) -> TokenStream {
        let registry = self.registry();
        // Functions and structs mention one another.
        let (mut printed, mut structs) = (BTreeMap::new(), BTreeMap::new());
        let (mention, mut seen) = (|index: usize| self.used.borrow().instances.get(index).copied(), 0);
        loop {
            while let Some(id) = mention(seen) {
                seen += 1;
                printed.entry(id).or_insert_with(|| self.function(id));
            }
            let new_structs: Vec<_> = self
                .used
                .borrow()
                .structs
                .keys()
                .copied()
                .filter(|which| !structs.contains_key(which))
                .collect();
            if new_structs.is_empty() {
                break;
            }
            structs.extend(new_structs.into_iter().map(|which| (which, self.structure(which))));
        }
        let function_of = |id: &InstanceId| &self.program.functions[self.typed.instances[id].function];
        let mut printed: Vec<_> = printed.into_iter().collect();
        printed.sort_by_key(|(id, _)| (function_of(id).kind == FunctionKind::TopLevel, function_of(id).span));
        let mut functions: BTreeMap<ModuleId, TokenStream> = BTreeMap::new();
        for (id, function) in printed {
            let function = self.marked_function(&self.typed.instances[&id], function);
            functions.entry(function_of(&id).module).or_default().extend(function);
        }
        let structs: TokenStream =
            structs.into_iter().map(|(which, items)| self.with_attributes(which, &items)).collect();
        let (main, globals, constants) = (self.main(), self.globals(), self.constants());
        let own = functions.remove(&ModuleId::MAIN);
        let position = self.position_function(ModuleId::MAIN);
        let modules = functions.into_iter().map(|(module, functions)| {
            let (name, position) = (&self.names.modules[&module], self.position_function(module));
            quote!(mod #name { #[allow(unused_imports)] use super::*; #functions #position })
        });
        let language = format_ident!("{}", self.program.library.module);
        quote! {
            use ironloop_runtime::#language::{self as rt, prelude::*};
            #constants #structs #globals #registry #(#modules)* #own #main #position
        }
    }

    fn main(&self) -> Option<TokenStream> {
        let run = &self.names.instances[&self.typed.entry.filter(|_| self.program.embedding.is_none())?];
        let start =
            if self.program.gives_result { quote!(rt::main_printing(#run)) } else { quote!(rt::main(#run)) };
        let instances = || self.typed.instances.values();
        // Sending a message may recurse. Dropping a list or a tree does, and dynamic code has large frames.
        let recurses = self.program.library.messages.is_some()
            || instances().any(|instance| instance.cycle.is_some() || instance.kind == InstanceKind::Adapter)
            || self
                .used
                .borrow()
                .structs
                .keys()
                .any(|which| !self_holding_fields(self.typed, &which.ty()).is_empty())
            || instances()
                .flat_map(|instance| &instance.locals)
                .any(|local| local.ty.innermost().is_dynamic());
        let start = if recurses { quote!(rt::with_deep_stack(|| #start)) } else { start };
        Some(quote!(pub fn main() -> ExitCode { #start }))
    }

    fn position_function(&self, module: ModuleId) -> TokenStream {
        if !self.used.borrow().positions.contains(&module) {
            return TokenStream::new();
        }
        let ir::Module { file, path } = &self.program.modules[module];
        let file = self.sources.file(*file).name();
        quote! {
            /// A line and column of the script, for errors to name.
            const fn at(line: u32, column: u32) -> At {
                static SOURCE: Source = Source::new(#file, #path);
                At::new(&SOURCE, line, column)
            }
        }
    }

    fn position(&self, module: ModuleId, span: Span) -> TokenStream {
        self.used.borrow_mut().positions.insert(module);
        let position = self.sources.position(span);
        let [line, column] = [position.line, position.column].map(Literal::u32_unsuffixed);
        quote!(at(#line, #column))
    }
}

/// Keeps an expression in one piece wherever it is spliced. It is printed with parentheses only if it needs them.
fn atom(tokens: TokenStream) -> TokenStream {
    let group = Group::new(Delimiter::None, tokens);
    quote!(#group)
}

/// A path in the runtime. The prelude has the types that such a path may start with.
fn runtime_path(path: &str) -> TokenStream {
    let segments = path.split("::").map(|segment| format_ident!("{segment}"));
    let is_in_prelude =
        ["Value::", "Rc::", "Str::", "Shared::", "This::"].iter().any(|prefix| path.starts_with(prefix));
    if is_in_prelude { quote!(#(#segments)::*) } else { quote!(rt #(::#segments)*) }
}
