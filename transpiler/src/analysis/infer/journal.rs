//! Keeps the cause of each dynamic type as inference goes.
//!
//! The last pass sees only types that are wide already, so a cause is noted when a slot first widens. It then travels
//! with the values that are read from that slot.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use super::body::Body;
use super::paths::Start;
use super::slots::Slot;
use crate::analysis::causes::{Cause, Clash, Holder, Looseness, Observation, Reason, Subject};
use crate::analysis::typed::Expr;
use crate::analysis::types::Type;
use crate::ir::{self, Callee, ExprKind, Root};
use crate::source::Span;

pub struct Journal {
    /// The expression at hand.
    pub here: Span,
    /// Of the dynamic value that was last read or made in it.
    latest: RefCell<Option<Rc<Cause>>>,
    /// Of the operands that were last translated.
    pub operands: Vec<Option<Rc<Cause>>>,
    /// Where each slot last widened.
    widened: HashMap<Slot, Span>,
    causes: HashMap<Slot, Rc<Cause>>,
    /// The first clash that made each type a dynamic value.
    boxings: HashMap<Type, Rc<Cause>>,
}

/// What the journal held before an expression.
pub struct Around(Span, Option<Rc<Cause>>);

impl Journal {
    pub fn new(here: Span) -> Self {
        let (latest, operands, widened, causes, boxings) = Default::default();
        Self { here, latest, operands, widened, causes, boxings }
    }

    pub fn latest(&self) -> Option<Rc<Cause>> {
        self.latest.borrow().clone()
    }

    pub fn resume(&self, cause: Option<Rc<Cause>>) {
        self.latest.replace(cause);
    }

    pub fn note(&self, span: Span, reason: Reason) {
        self.resume(Some(Rc::new(Cause { span, reason })));
    }

    pub fn note_read(&self, slot: Slot, ty: &Type) {
        if ty.looseness() > Looseness::None
            && let Some(cause) = self.causes.get(&slot)
        {
            self.resume(Some(cause.clone()));
        }
    }

    pub fn note_join(&mut self, earlier: &Type, later: &Type, joined: &Type) {
        if !joined.has_variants() || joined.looseness() <= earlier.looseness().max(later.looseness()) {
            return;
        }
        let clash = Clash {
            earlier: earlier.clone(),
            later: later.clone(),
            since: None,
            holder: None,
            is_inside: false,
        };
        let cause = Rc::new(Cause { span: self.here, reason: Reason::Clash(clash) });
        self.note_boxings(&cause);
        self.resume(Some(cause));
    }

    fn note_boxings(&mut self, cause: &Rc<Cause>) {
        let Reason::Clash(Clash { earlier, later, .. }) = &cause.reason else { return };
        for ty in [earlier, later].map(Type::innermost) {
            let known = self.boxings.entry(ty.clone()).or_insert_with(|| cause.clone());
            // The same clash comes again once its holder is known.
            if known.span == cause.span
                && matches!(cause.reason, Reason::Clash(Clash { holder: Some(_), .. }))
            {
                *known = cause.clone();
            }
        }
    }

    pub fn note_widening(&mut self, slot: Slot, old: &Type, new: &Type) {
        let since = self
            .widened
            .insert(slot, self.here)
            .filter(|&since| since != self.here && !old.innermost().is_never());
        if new.looseness() <= old.looseness() {
            return;
        }
        let Some(mut cause) = self.latest() else { return };
        if let Reason::Clash(clash @ Clash { holder: None, .. }) = &cause.reason
            && cause.span == self.here
        {
            let is_inside = new.present().inner().is_some();
            let reason = Reason::Clash(Clash { since, holder: holder(slot), is_inside, ..clash.clone() });
            cause = Rc::new(Cause { reason, span: cause.span });
        }
        self.note_boxings(&cause);
        self.causes.insert(slot, cause.clone());
        self.resume(Some(cause));
    }

    /// A value of this type is made dynamic, and so is about to be given dynamic values: by a clash if one is known.
    pub fn note_boxed(&mut self, ty: &Type, span: Span, otherwise: Reason) {
        match self.boxings.get(ty) {
            Some(cause) => self.resume(Some(cause.clone())),
            None => self.note(span, otherwise),
        }
        self.operands.clear();
    }

    pub fn enter(&mut self, expr: &ir::Expr) -> Around {
        let here = if let ExprKind::Assign { place, .. } = &expr.kind { place.span } else { expr.span };
        Around(std::mem::replace(&mut self.here, here), self.latest.take())
    }
}

fn holder(slot: Slot) -> Option<Holder> {
    match slot {
        Slot::Variable(_, variable) | Slot::Captured(variable) => Some(Holder::Variable(variable)),
        Slot::Field(shape, index) => Some(Holder::Field(shape, index)),
        Slot::Elements(_) | Slot::Keys(_) => Some(Holder::Table),
        Slot::Result(instance) => Some(Holder::Result(instance)),
        Slot::Global(_) | Slot::Loop(..) | Slot::Scratch(..) | Slot::HostPart(..) => None,
    }
}

impl Body<'_, '_> {
    /// Ends what [`Journal::enter`] began. The cause of a dynamic value is then the latest.
    pub(super) fn leave_expression(
        &mut self,
        Around(outer, earlier): Around,
        expr: &ir::Expr,
        translated: &Expr,
    ) {
        let cause = (translated.ty.looseness() > Looseness::None).then(|| {
            let own = || Rc::new(Cause { span: expr.span, reason: own_reason(expr) });
            self.cx.slots.journal.latest().unwrap_or_else(own)
        });
        if self.program.is_explained {
            self.observe(expr, &translated.ty, cause.clone());
        }
        self.cx.slots.journal.here = outer;
        self.cx.slots.journal.resume(cause.or(earlier));
    }

    fn observe(&mut self, expr: &ir::Expr, ty: &Type, cause: Option<Rc<Cause>>) {
        let (instance, is_in_loop) = (self.instance, self.loop_depth > 0);
        let place = match &expr.kind {
            ExprKind::Read(place) | ExprKind::Assign { place, .. } => Some(place),
            ExprKind::Call(call) => call.receiver.as_ref(),
            _ => None,
        };
        let named = match (&expr.kind, place) {
            (&ExprKind::Let(variable, _), _) => Some((variable, Subject::Declaration(variable), expr.span)),
            (_, Some(&ir::Place { root: Root::Variable(variable), span, .. })) => {
                Some((variable, Subject::Mention(variable), span))
            }
            _ => None,
        };
        if let Some((variable, subject, span)) = named {
            self.cx.slots.journal.resume(None);
            let ty = self.start_type(&Start::Variable(variable));
            let cause = self.cx.slots.journal.latest().filter(|_| ty.looseness() > Looseness::None);
            self.cx.pass.observations.push(Observation { instance, span, ty, subject, is_in_loop, cause });
        }
        if cause.is_some()
            && expr.as_variable().is_none()
            && !matches!(
                expr.kind,
                ExprKind::Block(_) | ExprKind::If { .. } | ExprKind::Loop { .. } | ExprKind::Try { .. }
            )
        {
            let observation = Observation {
                instance,
                span: expr.span,
                ty: ty.clone(),
                subject: Subject::Value,
                is_in_loop,
                cause,
            };
            self.cx.pass.observations.push(observation);
        }
    }
}

/// Why an expression is dynamic if nothing in it is.
fn own_reason(expr: &ir::Expr) -> Reason {
    match &expr.kind {
        ExprKind::Call(ir::Call { callee: Callee::Message(verb, _), .. }) => Reason::Operation(verb.clone()),
        ExprKind::Call(ir::Call { callee: Callee::Engine(_), .. }) => Reason::Outside,
        ExprKind::Call(call) => {
            call.callee.builtin().map_or(Reason::UnknownCallee, |name| Reason::Operation(name.to_owned()))
        }
        _ => Reason::Outside,
    }
}
