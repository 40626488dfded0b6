//! What the standard traits give to scripts: copying, printing, comparing, defaults, operators and loops.

use syn::spanned::Spanned;

use super::methods::{Implementation, require_unconditional};
use super::{Builder, Entry, Function, standard_path};
use crate::host::names::{DefinitionId, Known};
use crate::host::obstacle::Obstacle;
use crate::host::types::{Callable, Direction, Form, Marker, Shape};
use crate::ir::host::{CallTarget, HostTypeId, ITERATION, ItemKind, Iteration, RustType, Trait};

impl Builder<'_> {
    /// Each block comes with its trait, and with that trait's type arguments.
    pub(super) fn add_protocols(&mut self, mut blocks: Vec<(&Implementation<'_>, Known, Vec<Shape>)>) {
        let catalog = self.catalog;
        for (index, (id, _)) in catalog.usable_types.iter().enumerate() {
            if Self::derives(&catalog.tree.definitions[*id], "Default") {
                self.add_default(*id, HostTypeId(index));
            }
        }
        // A loop borrows what it can, so the blocks for `&T` come first.
        blocks.sort_by_key(|(implementation, ..)| !matches!(implementation.own.form, Form::Ref(..)));
        for (implementation, known, arguments) in blocks {
            let own = &implementation.own;
            match known {
                Known::UnaryOperator(symbol) => self.add_operator(implementation, symbol, &[own]),
                Known::BinaryOperator(symbol) => {
                    self.add_operator(implementation, symbol, &[own, arguments.first().unwrap_or(own)]);
                }
                Known::IntoIterator => self.add_iteration(implementation, "Self::IntoIter"),
                Known::Iterator if implementation.scope.substitution("Self::Item").is_some() => {
                    self.add_iteration(implementation, "Self");
                }
                _ if arguments.iter().all(|other| other.definition() == own.definition()) => {
                    self.add_plain_trait(implementation, known);
                }
                _ => {}
            }
        }
    }

    fn add_plain_trait(&mut self, implementation: &Implementation<'_>, known: Known) {
        let Some(definition) = implementation.own.definition() else { return };
        let (Ok(id), Ok(())) =
            (self.catalog.type_id(definition), require_unconditional(implementation.block))
        else {
            return;
        };
        let implemented = match known {
            Known::Default => return self.add_default(definition, id),
            Known::Clone => Trait::Clone,
            Known::Copy => Trait::Copy,
            Known::Debug => Trait::Debug,
            Known::Display => Trait::Display,
            Known::PartialEq => Trait::PartialEq,
            Known::PartialOrd => Trait::PartialOrd,
            _ => return,
        };
        if !self.host.types[id].implements(implemented) {
            self.host.types[id].traits.push(implemented);
        }
    }

    fn add_default(&mut self, owner: DefinitionId, id: HostTypeId) {
        let definition = &self.catalog.tree.definitions[owner];
        let (ty, of) = (RustType::Host(id), standard_path("core::default::Default"));
        let function = Function {
            callable: Callable {
                params: Vec::new(),
                result: ty.clone(),
                gives_result: false,
                names_lifetime: false,
            },
            target: CallTarget::OfTrait { ty, of, name: "default".into() },
            declaration: format!("fn default() -> {}", definition.name),
        };
        let (names, defined_at) = (self.member_names(owner, "default"), definition.defined_at.clone());
        self.add_function(Entry { kind: ItemKind::Function, names, defined_at }, Ok(function));
    }

    fn add_operator(
        &mut self,
        implementation: &Implementation<'_>,
        symbol: &'static str,
        operands: &[&Shape],
    ) {
        let Some(id) = operands.iter().find_map(|operand| self.host_operand(operand)) else { return };
        let function = associated(implementation, "Self::Output").and_then(|output| {
            let parameters: Vec<(String, Shape)> =
                operands.iter().map(|&operand| ("an operand".to_owned(), operand.clone())).collect();
            let callable = self.catalog.callable(&parameters, output)?;
            let text = |shape: &Shape| shape.text.replace("Self", &implementation.own.text);
            let declaration = match operands {
                [left, right] => format!("{} {symbol} {} -> {}", text(left), text(right), text(output)),
                _ => format!("{symbol}{} -> {}", implementation.own.text, text(output)),
            };
            Ok(Function { target: CallTarget::Operator(symbol), callable, declaration })
        });
        self.add_function(self.protocol_entry(implementation, id, symbol), function);
    }

    /// `iterator` names the type that does the iterating.
    fn add_iteration(&mut self, implementation: &Implementation<'_>, iterator: &str) {
        let (catalog, own) = (self.catalog, &implementation.own);
        let Some(id) = self.host_operand(own).filter(|_| !matches!(own.form, Form::Mut(..))) else { return };
        let function = associated(implementation, "Self::Item").and_then(|item| {
            let iteration = Iteration {
                item: catalog
                    .data(item, Direction::ToScript)
                    .map_err(|misfit| misfit.in_place("its item"))?,
                is_send: catalog.is_marked(associated(implementation, iterator)?, Marker::Send),
            };
            let params = vec![catalog.lent(own).map_err(|misfit| misfit.in_place("its receiver"))?];
            Ok(Function {
                target: CallTarget::Function(standard_path("core::iter::IntoIterator::into_iter")),
                callable: Callable {
                    params,
                    result: RustType::Iterator(Box::new(iteration)),
                    gives_result: false,
                    names_lifetime: false,
                },
                declaration: format!("impl IntoIterator<Item = {}> for {}", item.text, own.text),
            })
        });
        self.add_function(self.protocol_entry(implementation, id, ITERATION), function);
    }

    /// The usable type that `shape` is, or refers to.
    fn host_operand(&self, shape: &Shape) -> Option<HostTypeId> {
        match &shape.form {
            Form::Ref(_, inner) | Form::Mut(_, inner) => self.host_operand(inner),
            _ => self.catalog.type_id(shape.definition()?).ok(),
        }
    }

    fn protocol_entry(&self, implementation: &Implementation<'_>, id: HostTypeId, name: &str) -> Entry {
        let block = implementation.block;
        let defined_at = self.catalog.tree.locate(block.module, block.item.impl_token.span());
        Entry { kind: ItemKind::Method(id), names: vec![name.to_owned()], defined_at }
    }
}

fn associated<'i>(implementation: &'i Implementation<'_>, name: &str) -> Result<&'i Shape, Obstacle> {
    require_unconditional(implementation.block)?;
    let missing = || Obstacle::needs_wrapper(format!("its `impl` block does not spell out `{name}`"));
    implementation.scope.substitution(name).ok_or_else(missing)
}
