//! Cuts a very long function into parts, since rustc's time grows with the square of a function's length.
//!
//! A part is a function of its own. It is given the locals that it uses, and gives back a struct of those that it has
//! declared or changed and that are needed later. They stay in that struct, so the caller has few locals of its own.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::mem;
use std::ops::Range;

use super::typed::{
    Access, Call, Expr, Field, Holding, Instance, InstanceId, InstanceKind, Kind, Local, LocalId, Place,
    Program, Shape, Step, Storage,
};
use super::types::{ShapeId, ShapeKind, Type};
use crate::ir::host::Host;

/// In nodes of the typed IR, of which a line has about ten.
const LONGEST_FUNCTION: usize = 2_000;
const PART: usize = 300;

pub fn cut_long_functions(host: &Host, program: &mut Program) {
    let is_long = |instance: &Instance| {
        let mut total = 0;
        instance.kind == InstanceKind::Function
            && instance.body.statements().iter().any(|statement| {
                total += weight(statement);
                total > LONGEST_FUNCTION
            })
    };
    let long: Vec<_> = program.instances.iter().filter(|(_, it)| is_long(it)).map(|(&id, _)| id).collect();
    for id in long {
        let whole = &program.instances[&id];
        let is_portable = |local: &Local| {
            !matches!(local.ty, Type::Name | Type::Foreign(_))
                && (host.types.is_empty() || program.host_types_in(&local.ty, false).is_empty())
        };
        let plan = Plan::of(whole, whole.locals.iter().map(is_portable).collect());
        let homes = whole.params.iter().map(|&param| (param, Place::local(param))).collect();
        let cutter = Cutter { program, id, plan: &plan, homes, statements: Vec::new(), parts: 0 };
        cutter.cut();
    }
}

/// A statement cannot be cut, so one long one is no reason to cut its function.
fn weight(statement: &Expr) -> usize {
    let mut size = 0;
    statement.visit(&mut |_| size += 1);
    size.min(PART)
}

/// Which statements go together.
struct Plan {
    runs: Vec<Run>,
    /// For each local, the index of the last statement that mentions it.
    last_mentions: Vec<usize>,
}

struct Run {
    statements: Range<usize>,
    weight: usize,
    can_be_moved: bool,
}

impl Plan {
    /// `is_portable` tells which locals have a type that can be passed on and kept in a struct.
    fn of(whole: &Instance, is_portable: Vec<bool>) -> Self {
        let statements = whole.body.statements();
        let mut last_mentions = vec![0; whole.locals.len()];
        for (index, statement) in statements.iter().enumerate() {
            statement
                .visit(&mut |expr| expr.touched().into_iter().for_each(|it| last_mentions[it.0] = index));
        }
        let fixed: BTreeSet<_> = whole.params.iter().copied().filter(|param| !is_portable[param.0]).collect();
        // A reference and what else cannot leave its function stays in one run with all its uses.
        let (mut runs, mut tied_until) = (Vec::<Run>::new(), None);
        for (index, statement) in statements.iter().enumerate() {
            let must_stay = |expr: &Expr| {
                matches!(expr.kind, Kind::Return(_)) || expr.touched().is_some_and(|it| fixed.contains(&it))
            };
            // A guard, and what else only the runtime knows the type of, lasts until its function ends.
            let lasts = statement.holds_guard()
                || matches!(&statement.kind, Kind::Let(_, value) if value.ty == Type::Name);
            let can_be_moved = index + 1 < statements.len() && !lasts && !statement.any(&must_stay);
            match runs.last_mut().filter(|_| tied_until >= Some(index)) {
                Some(run) => {
                    run.absorb(Run { statements: index..index + 1, weight: weight(statement), can_be_moved })
                }
                None => {
                    runs.push(Run { statements: index..index + 1, weight: weight(statement), can_be_moved })
                }
            }
            if let Kind::Let(local, _) = statement.kind
                && !(is_portable[local.0] && whole.locals[local].holding == Holding::Owned)
            {
                tied_until = tied_until.max(Some(last_mentions[local.0]));
            }
        }
        runs.dedup_by(|next, run| {
            let fits = run.can_be_moved && next.can_be_moved && run.weight < PART;
            if fits {
                run.absorb(Run { statements: next.statements.clone(), ..*next });
            }
            fits
        });
        // What is left between two `return`s is often too little to be worth a call.
        runs.iter_mut().for_each(|run| run.can_be_moved &= run.weight > PART / 4);
        Self { runs, last_mentions }
    }
}

impl Run {
    fn absorb(&mut self, next: Self) {
        self.statements.end = next.statements.end;
        self.weight += next.weight;
        self.can_be_moved &= next.can_be_moved;
    }
}

struct Cutter<'c> {
    program: &'c mut Program,
    id: InstanceId,
    plan: &'c Plan,
    /// Where the value of each local of the outermost block is by now.
    homes: HashMap<LocalId, Place>,
    /// What is left of the function.
    statements: Vec<Expr>,
    parts: usize,
}

impl Cutter<'_> {
    fn whole(&mut self) -> &mut Instance {
        self.program.instances.get_mut(&self.id).expect("only parts are added")
    }

    fn cut(mut self) {
        let Kind::Block(statements) = &mut self.whole().body.kind else { return };
        let mut statements = mem::take(statements).into_iter();
        for run in &self.plan.runs {
            let taken = statements.by_ref().take(run.statements.len());
            match run.can_be_moved {
                true => self.move_out(taken.collect(), run.statements.end),
                false => taken.for_each(|statement| self.keep(statement)),
            }
        }
        self.whole().body.kind = Kind::Block(mem::take(&mut self.statements));
    }

    /// Takes the locals that the statement needs out of their structs first.
    fn keep(&mut self, mut statement: Expr) {
        for local in self.uses(std::slice::from_ref(&statement)).into_keys() {
            if self.homes[&local].as_local().is_none() {
                let (value, own) = (self.fetch(local, Access::Move), self.whole().locals[local].clone());
                let unpacked = self.add_local(Local { is_named: false, ..own });
                self.statements.push(Expr { origin: statement.origin, ..Expr::declare(unpacked, value) });
                self.homes.insert(local, Place::local(unpacked));
            }
        }
        let locals = &mut self.program.instances.get_mut(&self.id).expect("only parts are added").locals;
        let renamed = |local: LocalId| self.homes.get(&local).and_then(Place::as_local).unwrap_or(local);
        statement.rewrite(&mut |expr| {
            for local in expr.locals_mut() {
                *local = renamed(*local);
                locals[*local].origin = locals[*local].origin.map(renamed);
            }
        });
        if let Kind::Let(local, _) = statement.kind {
            self.homes.insert(local, Place::local(local));
        }
        self.statements.push(statement);
    }

    /// `end` is the index of the statement that follows them.
    fn move_out(&mut self, mut statements: Vec<Expr>, end: usize) {
        let (origin, uses) = (statements[0].origin, self.uses(&statements));
        let (mut args, mut results) = (Vec::new(), Vec::new());
        for (&local, &is_changed) in &uses {
            let access = match (is_changed, self.whole().locals[local].holding) {
                (false, _) => Access::Read,
                (true, Holding::Owned) => Access::Move,
                (true, _) => Access::Mutate,
            };
            results.extend((access == Access::Move).then_some(local));
            args.push(self.fetch(local, access));
        }
        let declared =
            |statement: &Expr| if let Kind::Let(local, _) = statement.kind { Some(local) } else { None };
        results.extend(statements.iter().filter_map(declared));
        results.retain(|local| self.plan.last_mentions[local.0] >= end);

        let packed = self.pack(&results);
        let result = packed.ty.clone();
        statements.retain(|statement| !statement.is_unit());
        let part = self.part(&uses, packed.after(statements));
        let instance = InstanceId(self.program.instances.last_key_value().map_or(0, |(last, _)| last.0 + 1));
        let call = Call { instance, args, can_fail: part.can_fail, frame: None };
        let call = Expr { origin, ..Kind::Call(call).of(result.clone()) };
        self.program.instances.insert(instance, part);

        let Type::Record(shape) = result else { return self.statements.push(call) };
        let name = format!("locals {}", self.parts);
        let holder = self.add_local(Local {
            name,
            ty: result,
            holding: Holding::Owned,
            origin: None,
            is_named: false,
        });
        self.statements.push(Expr::declare(holder, call));
        for (index, local) in results.into_iter().enumerate() {
            self.homes.insert(local, Place::local(holder).then(Step::Field(shape, index)));
        }
    }

    /// The earlier locals that the statements mention, each with whether they may change it.
    fn uses(&self, statements: &[Expr]) -> BTreeMap<LocalId, bool> {
        let (mut uses, locals) = (BTreeMap::new(), &self.program.instances[&self.id].locals);
        for statement in statements {
            statement.visit(&mut |expr| {
                if let Some(local) = expr.touched().filter(|local| self.homes.contains_key(local)) {
                    *uses.entry(local).or_default() |=
                        expr.changes_touched(|binding| locals[binding].holding == Holding::Mutable);
                }
            });
        }
        uses
    }

    fn fetch(&mut self, local: LocalId, access: Access) -> Expr {
        let ty = self.whole().locals[local].ty.clone();
        let access = if access == Access::Move && ty.is_copy() { Access::Read } else { access };
        self.homes[&local].clone().access(access, ty)
    }

    fn add_local(&mut self, local: Local) -> LocalId {
        self.whole().locals.push(local);
        LocalId(self.whole().locals.len() - 1)
    }

    /// A new struct of these locals, or unit if there are none.
    fn pack(&mut self, results: &[LocalId]) -> Expr {
        if results.is_empty() {
            return Expr::unit();
        }
        let Program { instances, shapes, tables, .. } = &mut *self.program;
        let locals = &instances[&self.id].locals;
        let last = shapes.keys().next_back().max(tables.keys().next_back());
        let shape = ShapeId { index: last.map_or(0, |last| last.index + 1), kind: ShapeKind::Map };
        let field = |&local: &LocalId| Field {
            key: locals[local].name.clone(),
            ty: locals[local].ty.clone(),
            has_flag: false,
        };
        let fields = results.iter().map(field).collect();
        shapes.insert(shape, Shape { fields, is_boxed: false, storage: Storage::Inline });
        let values =
            results.iter().map(|&local| Place::local(local).access(Access::Read, locals[local].ty.clone()));
        Kind::Record { shape, fields: values.enumerate().collect(), missing: Vec::new() }
            .of(Type::Record(shape))
    }

    /// A function with this body, whose locals are numbered afresh.
    fn part(&mut self, uses: &BTreeMap<LocalId, bool>, mut body: Expr) -> Instance {
        self.parts += 1;
        let whole = &self.program.instances[&self.id];
        let (mut locals, mut numbers) = (Vec::new(), HashMap::new());
        let mut renamed = |local: LocalId| {
            *numbers.entry(local).or_insert_with(|| {
                locals.push(whole.locals[local].clone());
                LocalId(locals.len() - 1)
            })
        };
        let params: Vec<_> = uses.keys().map(|&local| renamed(local)).collect();
        body.rewrite(&mut |expr| expr.locals_mut().into_iter().for_each(|local| *local = renamed(*local)));
        for local in &mut locals {
            local.origin = local.origin.and_then(|origin| numbers.get(&origin).copied());
        }
        for (&param, _) in params.iter().zip(uses.values()).filter(|(_, is_changed)| !**is_changed) {
            locals[param].holding = Holding::Owned;
        }
        Instance {
            function: whole.function,
            kind: InstanceKind::Part(self.parts),
            params,
            locals,
            result: body.ty.clone(),
            can_fail: whole.can_fail && body.can_fail(),
            body,
            cycle: None,
            is_inlined: false,
            is_forwarder: false,
            content_params: BTreeSet::new(),
        }
    }
}
