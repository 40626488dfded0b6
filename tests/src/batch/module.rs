//! Compiles a script as a build script would, and gives the module a `main`.

use std::io;
use std::path::Path;

use annotate_snippets::Renderer;
use ironloop::internal::{
    self, CfgOptions, HostFile, Message, ModuleRequest, ModuleSettings, Severity, SourceFile,
};

use super::{Ending, Program, Target, save};
use crate::host;

/// In the folder of each program that has a host.
const HOST_FILE: &str = "host.rs";

pub fn host_source(target: Target) -> Option<String> {
    match target {
        Target::HostWithoutClone => Some(host::SOURCE.replace("derive(Clone, PartialEq", "derive(PartialEq")),
        _ => target.has_host().then(|| host::SOURCE.to_owned()),
    }
}

pub fn save_host(target: Target, folder: &Path) -> io::Result<()> {
    host_source(target).map_or(Ok(()), |source| save(&folder.join(HOST_FILE), &source))
}

/// `folder` holds the script's imports and its host.
pub fn transpile(Program { script, infer, target, .. }: Program, folder: &Path) -> Result<String, Ending> {
    let host = HostFile { path: folder.join(HOST_FILE), module: "crate::host".to_owned() };
    let settings = ModuleSettings {
        hosts: Vec::from_iter(target.has_host().then_some(host)),
        engine: None,
        cfg: CfgOptions::default(),
        infer,
        is_metered: target.is_sync(),
        is_sync: target.is_sync(),
        sure_failures: Severity::Warning,
        is_explained: false,
        renderer: Renderer::plain(),
    };
    let request = ModuleRequest {
        language: script.language,
        source: SourceFile::new(script.file_name(), script.text),
        import_folder: folder.to_owned(),
        exports: Vec::from_iter(target.has_host().then(|| host::SIGNATURE.to_owned())),
        // These double the code, so only some targets have them.
        exports_undeclared: matches!(target, Target::Module | Target::HostWithoutClone),
    };
    let mut batch = internal::compile_modules(&settings, vec![request]);
    let module = batch.modules.pop().unwrap_or_else(|| panic!("the host: {:?}", batch.host.messages));
    if let Some(rust) = module.translation.map(|translation| translation.compiled.rust) {
        return Ok(with_main(&rust, target));
    }
    let errors = module.findings.messages.into_iter().filter_map(|message| match message {
        Message::Located(report) => (report.severity == Severity::Error).then_some(Ok(report.drawn)),
        other => Some(Err(format!("gave an error that has no place: {other:?}"))),
    });
    Err(match errors.collect::<Result<Vec<_>, _>>() {
        Ok(errors) if errors.is_empty() => {
            Ending::TranspilerFault("gave neither Rust nor an error".to_owned())
        }
        Ok(errors) => Ending::Refused(errors.join("\n")),
        Err(fault) => Ending::TranspilerFault(fault),
    })
}

fn with_main(rust: &str, target: Target) -> String {
    let run = if rust.contains("pub fn top_level(") { "script::top_level" } else { "script::run" };
    let body = if target.has_host() {
        format!("let (result, state) = crate::host::with_variables({run}); println!(\"{{state}}\"); result")
    } else {
        format!("{run}()")
    };
    format!(
        "mod script {{\n{rust}}}\n\n\
         pub fn main() -> std::process::ExitCode {{\n    crate::launcher::launch(|| {{ {body} }})\n}}\n"
    )
}
