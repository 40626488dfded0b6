//! `--module`: from a script and its host to Rust that an application includes.

use std::panic;

use annotate_snippets::Renderer;
use ironloop::EngineHost;
use ironloop::internal::{
    self, CfgOptions, Message, ModuleRequest, ModuleSettings, Report, Severity, SourceFile, Translation,
};

use super::args::{Embedding, Settings};
use super::compile::Purpose;
use super::failure::{Failure, Result};
use super::script::Script;
use super::{compile, console};

/// Draws the errors and warnings on the way.
pub fn compile(
    script: &Script,
    settings: &Settings,
    embedding: &Embedding,
    purpose: Purpose,
) -> Result<Translation> {
    let (messages, translation) = transpile(script, settings, embedding, purpose);
    let has_messages = !messages.is_empty();
    for message in messages {
        console::show(&located(message)?);
    }
    let translation = translation.ok_or(Failure::Script)?;
    if settings.deny_warnings && has_messages {
        return Err(compile::refuse_warnings(script));
    }
    Ok(translation)
}

pub fn transpile(
    script: &Script,
    settings: &Settings,
    embedding: &Embedding,
    purpose: Purpose,
) -> (Vec<Message>, Option<Translation>) {
    let request = ModuleRequest {
        language: script.language,
        source: SourceFile::new(script.source.name(), script.source.text()),
        import_folder: script.import_folder().to_owned(),
        exports: embedding.exports.clone(),
        exports_undeclared: !embedding.declared_only,
    };
    let batch = internal::compile_modules(&module_settings(settings, embedding, purpose), vec![request]);
    let (mut messages, mut translation) = (batch.host.messages, None);
    for module in batch.modules {
        messages.extend(module.findings.messages);
        translation = module.translation;
    }
    (messages, translation)
}

fn module_settings(settings: &Settings, embedding: &Embedding, purpose: Purpose) -> ModuleSettings {
    let mut cfg = CfgOptions::default();
    embedding.cfg_options.iter().for_each(|option| cfg.set_written(option));
    let engine = embedding.overrides.iter().fold(EngineHost::new(), EngineHost::overrides);
    let engine = embedding.returns.iter().fold(engine, |engine, (name, ty)| engine.returns(name, ty));
    ModuleSettings {
        hosts: embedding.hosts.clone(),
        cfg,
        infer: !settings.no_infer,
        engine: embedding.engine.then_some(engine),
        is_metered: embedding.limits || (embedding.engine && !embedding.no_limits),
        is_sync: embedding.sync,
        sure_failures: if embedding.allow_failing_code { Severity::Warning } else { Severity::Error },
        renderer: Renderer::styled(),
        is_explained: purpose == Purpose::Explanation,
    }
}

/// A message that has no place in any text ends the work.
pub fn located(message: Message) -> Result<Report> {
    match message {
        Message::Located(report) => Ok(*report),
        Message::Refusal { message, help } => Err(Failure::Call { message, help }),
        // The command's own handler holds the log of the panic.
        Message::Crash { cause, .. } => panic::resume_unwind(Box::new(cause)),
    }
}
