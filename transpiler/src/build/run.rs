//! One build, from its scripts to its files and its messages.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::{fs, ptr};

use annotate_snippets::Renderer;

use super::cargo::{Directives, Environment};
use super::jobs::{self, Job};
use super::modules::{self, Findings, Message, Module, ModuleRequest, ModuleSettings};
use super::{Build, Error, outputs};
use crate::source::Severity;

pub fn run(build: &Build, environment: &Environment, directives: &mut Directives) -> Result<(), Error> {
    let mut findings = Findings::default();
    let out_dir = build.out_dir.clone().or_else(|| environment.out_dir());
    let jobs = jobs::find(&build.scripts, &mut findings);
    findings.inputs.extend(build.hosts.iter().map(|host| host.path.clone()));
    findings
        .messages
        .extend(jobs.iter().filter_map(|job| environment.require_language(job.language()).err()));
    findings.messages.extend(build.engine.as_ref().and_then(|_| environment.require_engine().err()));
    match (&out_dir, environment.require_matching_runtime()) {
        (_, Err(message)) => findings.messages.push(message),
        (None, _) => {
            let help = "call ironloop from a build script, or name a folder with `Build::out_dir`";
            findings.messages.push(Message::refusal("the variable `OUT_DIR` is not set").help(help));
        }
        (Some(out_dir), Ok(())) => {
            let compiled = compile(&settings(build, environment), &jobs, &mut findings);
            outputs::write(&out_dir.join("ironloop"), &compiled, &mut findings.messages);
        }
    }

    // Each script that imports a module repeats what is wrong with it.
    let mut seen = HashSet::new();
    findings.messages.retain(|message| seen.insert(message.clone()));
    for warning in findings.messages.iter().filter_map(Message::as_warning) {
        directives.warn(&warning.drawn);
    }
    let written_in = environment.out_dir().or(out_dir);
    findings.inputs.iter().for_each(|input| directives.watch(input, written_in.as_deref()));
    Error::check(&findings.messages)
}

fn settings(build: &Build, environment: &Environment) -> ModuleSettings {
    ModuleSettings {
        hosts: build.hosts.clone(),
        cfg: environment.cfg(),
        infer: true,
        engine: build.engine.clone(),
        is_metered: build.has_limits.unwrap_or(build.engine.is_some()),
        is_sync: build.is_sync.unwrap_or_else(|| environment.runtime_is_sync()),
        sure_failures: if build.allows_failing_code { Severity::Warning } else { Severity::Error },
        is_explained: false,
        renderer: Renderer::plain(),
    }
}

/// Gives each job with its Rust, if it has any.
fn compile<'j>(
    settings: &ModuleSettings,
    jobs: &'j [Job<'j>],
    findings: &mut Findings,
) -> Vec<(&'j Job<'j>, Option<String>)> {
    let open = |job: &'j Job<'j>| {
        let source = findings.open(&job.path, &settings.renderer)?;
        let (import_folder, exports) = (job.import_folder.clone(), job.script.exports.clone());
        let exports_undeclared = !job.script.is_declared_only;
        Some((
            job,
            ModuleRequest { language: job.language(), source, import_folder, exports, exports_undeclared },
        ))
    };
    let (jobs, requests): (Vec<&Job<'_>>, Vec<ModuleRequest>) = jobs.iter().filter_map(open).unzip();
    let batch = modules::compile_modules(settings, requests);
    findings.absorb(batch.host);
    let mere_imports = mere_imports(&jobs, &batch.modules);
    let finish = |(index, (job, mut module)): (usize, (&'j Job<'j>, Module))| {
        if mere_imports.contains(&index) {
            module.findings.messages.clear();
        }
        findings.absorb(module.findings);
        (job, module.translation.map(|translation| translation.compiled.rust))
    };
    jobs.into_iter().zip(batch.modules).enumerate().map(finish).collect()
}

/// The files of a folder that fail alone, and that another of its scripts imports, whose errors are those that count.
fn mere_imports(jobs: &[&Job<'_>], modules: &[Module]) -> HashSet<usize> {
    let real = |path: &Path| fs::canonicalize(path).ok();
    let files: Vec<Option<PathBuf>> = jobs.iter().map(|job| real(&job.path)).collect();
    let loaded: Vec<HashSet<PathBuf>> = modules
        .iter()
        .map(|module| module.findings.inputs.iter().filter_map(|it| real(it)).collect())
        .collect();
    let imports = |importer: usize, imported: usize| {
        importer != imported
            && ptr::eq(jobs[importer].script, jobs[imported].script)
            && files[imported].as_ref().is_some_and(|file| loaded[importer].contains(file))
    };
    let all = || 0..modules.len();
    // Files that fail and only import each other must not excuse each other.
    let is_sure_to_count =
        |index: usize| modules[index].translation.is_some() || !all().any(|other| imports(other, index));
    let is_mere_import = |&index: &usize| {
        modules[index].translation.is_none()
            && all().any(|other| imports(other, index) && is_sure_to_count(other))
    };
    all().filter(is_mere_import).collect()
}
