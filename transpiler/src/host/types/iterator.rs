//! The iterators that a host's function may return.

use super::shape::{Bounds, Form, Lifetime, Shape};
use super::{Catalog, Direction, Marker};
use crate::host::names::Known;
use crate::host::obstacle::Misfit;
use crate::ir::host::{Iteration, RustType};

impl Catalog {
    /// `None` if `shape` is no iterator. `parameters` are those of the function, which an `impl Iterator` may hold.
    pub(super) fn iteration(
        &self,
        shape: &Shape,
        parameters: &[&Shape],
    ) -> Result<Option<Iteration>, Misfit> {
        let item_of = |bounds: &Bounds| {
            let mut iterators = (bounds.traits.iter())
                .filter(|bound| matches!(bound.known(), Some(Known::Iterator | Known::IntoIterator)));
            iterators.find_map(|bound| bound.associated.as_deref().cloned())
        };
        let is_send = |shape: &Shape| self.is_marked(shape, Marker::Send);
        let (item, is_send) = match (&shape.form, shape.known()) {
            (Form::Impl(bounds), _) => {
                let Some(item) = item_of(bounds) else { return Ok(None) };
                // The compiler sees that an `impl Iterator` is `Send`, but not through `impl IntoIterator`.
                let holds_only_send = is_send(&item) && parameters.iter().all(|shape| is_send(shape));
                (item, bounds.has(Known::Iterator) && (bounds.has(Known::Send) || holds_only_send))
            }
            (_, Some((Known::Box, _))) => {
                let Some(item) = shape.boxed_bounds().and_then(item_of) else { return Ok(None) };
                (item, is_send(shape))
            }
            (_, Some((Known::Range, [item]))) => match item.known() {
                Some((Known::Int(_) | Known::Char, [])) => (item.clone(), true),
                _ => return Err(shape.misfit("is a range that has no steps", "use a struct with both ends")),
            },
            (_, Some((Known::SliceIter, [item]))) => {
                let form = Form::Ref(Lifetime::Elided, Box::new(item.clone()));
                (Shape { form, ..item.clone() }, is_send(shape))
            }
            (_, Some((Known::VecIntoIter, [item]))) => (item.clone(), is_send(shape)),
            (_, Some((Known::Chars, []))) => {
                return Ok(Some(Iteration { item: RustType::Char, is_send: true }));
            }
            _ => return Ok(None),
        };
        Ok(Some(Iteration { item: self.data(&item, Direction::ToScript)?, is_send }))
    }
}
