//! What inference made of a script, and what slows its loops, in the script's own terms.

mod copies;
mod heat;
mod reasons;
mod spelling;

use std::collections::{BTreeMap, BTreeSet, HashMap};

use self::spelling::Speller;
use crate::analysis::causes::{Cause, Observation, Reason, Subject};
use crate::analysis::typed::{self, InstanceId, InstanceKind};
use crate::driver::Language;
use crate::ir::{self, FunctionId, FunctionKind};
use crate::source::{Sources, Span};

#[derive(Debug, Default)]
pub struct Explanation {
    /// Those that the script can reach, in the order of their places.
    pub functions: Vec<Function>,
    /// For each place that names a variable, its types there.
    pub mentions: BTreeMap<Span, BTreeSet<String>>,
    /// Each dynamic value and each copy of a container, in a loop or not.
    pub costs: BTreeSet<Span>,
    /// One for each cause of a cost in a loop, in the order of their places.
    pub findings: Vec<Finding>,
}

#[derive(Debug)]
pub struct Function {
    /// None for the top level of a file.
    pub name: Option<String>,
    pub span: Span,
    pub copies: Vec<Specialisation>,
}

/// A function as it is compiled for one set of types.
#[derive(Debug, PartialEq, Eq)]
pub struct Specialisation {
    pub parameters: Vec<Variable>,
    pub result: String,
    pub variables: Vec<Variable>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variable {
    pub name: String,
    pub ty: String,
    pub is_dynamic: bool,
}

#[derive(Debug)]
pub struct Finding {
    pub kind: FindingKind,
    /// The place that causes it.
    pub span: Span,
    pub message: String,
    pub remedy: String,
    /// The places in loops that pay for it.
    pub uses: BTreeSet<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FindingKind {
    Dynamic,
    Copy,
}

struct Explainer<'p> {
    program: &'p ir::Program,
    typed: &'p typed::Program,
    sources: &'p Sources,
    speller: Speller<'p>,
    language: Language,
    /// The instances that a loop may call.
    hot: BTreeSet<InstanceId>,
    /// The instances that are worth explaining.
    shown: BTreeSet<InstanceId>,
}

impl Explanation {
    /// Adds one part of a script, whose program was analysed with `is_explained`.
    pub(crate) fn add(
        &mut self,
        program: &ir::Program,
        typed: &typed::Program,
        sources: &Sources,
        language: Language,
    ) {
        let speller = Speller { program, typed };
        let (hot, shown) = (heat::hot_instances(program, typed), heat::expected_instances(program, typed));
        let explainer = Explainer { program, typed, sources, speller, language, hot, shown };
        explainer.functions(self);
        explainer.observations(self);
        explainer.copies(self);
        self.functions.sort_by_key(|function| (function.name.is_none(), function.span));
        self.findings.sort_by_key(|finding| finding.span);
    }

    fn report(&mut self, finding: Finding) {
        match self
            .findings
            .iter_mut()
            .find(|known| (known.span, &known.message) == (finding.span, &finding.message))
        {
            Some(known) => known.uses.extend(finding.uses),
            None => self.findings.push(finding),
        }
    }
}

impl Explainer<'_> {
    fn functions(&self, explanation: &mut Explanation) {
        let mut copies: BTreeMap<FunctionId, Vec<Specialisation>> = BTreeMap::new();
        for instance in self.shown.iter().map(|id| &self.typed.instances[id]) {
            if instance.kind == InstanceKind::Function && !self.program.functions[instance.function].is_stub {
                copies.entry(instance.function).or_default().push(self.specialisation(instance));
            }
        }
        for (id, copies) in copies {
            let ir::Function { name, kind, span, .. } = &self.program.functions[id];
            let name = match kind {
                FunctionKind::TopLevel => None,
                FunctionKind::Closure => Some("closure".to_owned()),
                _ => Some(name.clone()),
            };
            let position =
                explanation.functions.iter().position(|known| (known.span, &known.name) == (*span, &name));
            let position = position.unwrap_or_else(|| {
                explanation.functions.push(Function { name, span: *span, copies: Vec::new() });
                explanation.functions.len() - 1
            });
            for copy in copies {
                let known = &mut explanation.functions[position].copies;
                known.extend((!known.contains(&copy)).then_some(copy));
            }
        }
    }

    fn specialisation(&self, instance: &typed::Instance) -> Specialisation {
        let variable = |local: &typed::Local| Variable {
            name: local.name.clone(),
            ty: self.speller.spell(&local.ty),
            is_dynamic: self.speller.is_dynamic(&local.ty),
        };
        let function = &self.program.functions[instance.function];
        let own =
            &instance.params[..instance.params.len() - function.captures.len() - function.references.len()];
        let mut parameters: Vec<Variable> =
            own.iter().map(|&param| variable(&instance.locals[param])).collect();
        if let Some(entrance) = self
            .program
            .engine
            .iter()
            .flat_map(ir::Engine::all_entrances)
            .find(|it| it.function == instance.function)
        {
            // What follows a function's own parameters is the scope, and a typed one is unboxed into its namesake.
            parameters.truncate(parameters.len() + entrance.hints.len() - function.params.len());
            for parameter in &mut parameters {
                let namesake =
                    instance.locals.iter().find(|local| local.is_named && local.name == parameter.name);
                *parameter = namesake.map_or(parameter.clone(), variable);
            }
        }
        let mut variables: Vec<Variable> = Vec::new();
        for named in instance.locals.iter().filter(|local| local.is_named).map(variable) {
            variables.extend((!parameters.contains(&named) && !variables.contains(&named)).then_some(named));
        }
        Specialisation { parameters, result: self.speller.spell(&instance.result), variables }
    }

    fn observations(&self, explanation: &mut Explanation) {
        let mut uses: Vec<(&Cause, BTreeSet<Span>)> = Vec::new();
        let mut positions: HashMap<&Cause, usize> = HashMap::new();
        for observation in self.typed.observations.iter().filter(|seen| self.shown.contains(&seen.instance)) {
            let Some(span) = self.place_of(observation) else { continue };
            if observation.subject != Subject::Value {
                explanation.mentions.entry(span).or_default().insert(self.speller.spell(&observation.ty));
            }
            let Some(cause) = &observation.cause else { continue };
            explanation.costs.insert(span);
            if observation.is_in_loop || self.hot.contains(&observation.instance) {
                let position = *positions.entry(cause).or_insert_with(|| {
                    uses.push((cause, BTreeSet::new()));
                    uses.len() - 1
                });
                uses[position].1.insert(span);
            }
        }
        // What is converted as soon as it is made has had its remedy.
        uses.retain(|(cause, uses)| {
            !matches!(cause.reason, Reason::Operation(_)) || uses.iter().any(|&used| used != cause.span)
        });
        for (cause, uses) in uses {
            explanation.report(self.finding(cause, uses));
        }
    }

    /// None for what lowering has added, and the script does not say.
    fn place_of(&self, observation: &Observation) -> Option<Span> {
        match observation.subject {
            Subject::Value => Some(observation.span),
            Subject::Mention(variable) | Subject::Declaration(variable) => {
                self.name_near(variable, observation.span)
            }
        }
    }

    /// Where the variable's name stands, at the start of the span or else before it on its line.
    fn name_near(&self, variable: ir::VariableId, span: Span) -> Option<Span> {
        let ir::Variable { name, role, .. } = &self.program.variables[variable];
        let (text, start) = (self.sources.file(span.file).text(), span.start as usize);
        let is_letter = |letter: char| letter.is_alphanumeric() || letter == '_';
        let is_word = |&at: &usize| {
            text[at..].strip_prefix(name.as_str()).is_some_and(|rest| !rest.starts_with(is_letter))
                && !text[..at].ends_with(is_letter)
        };
        let line = text.get(..start)?.rfind('\n').map_or(0, |at| at + 1);
        let earlier = text[line..start].rmatch_indices(name.as_str()).map(|(at, _)| line + at);
        let at = [start].into_iter().chain(earlier).find(is_word).filter(|_| !role.is_temporary())?;
        Some(Span::new(span.file, at..at + name.len()))
    }

    /// `LINE:COLUMN`, after its file if that is not the file of `from`.
    fn position(&self, span: Span, from: Span) -> String {
        let at = self.sources.position(span);
        let file = if span.file == from.file {
            String::new()
        } else {
            format!("{}:", self.sources.file(span.file).name())
        };
        format!("{file}{}:{}", at.line, at.column)
    }
}
