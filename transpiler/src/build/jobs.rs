//! From the scripts and folders that a build names to the files that it compiles.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use super::Script;
use super::modules::{Findings, Message, quoted};
use super::search::{Unreadable, scripts_in};
use crate::driver::Language;

/// One file to compile.
pub struct Job<'b> {
    /// The file or the folder, as the build names it.
    pub script: &'b Script,
    pub path: PathBuf,
    /// What `include_script!` calls it.
    pub name: String,
    pub import_folder: PathBuf,
}

impl Job<'_> {
    /// A file that the build names is Rhai unless its extension says otherwise.
    pub fn language(&self) -> Language {
        Language::of_path(&self.path).unwrap_or_default()
    }
}

/// No two of the jobs have one name.
pub fn find<'b>(scripts: &'b [Script], findings: &mut Findings) -> Vec<Job<'b>> {
    if scripts.is_empty() {
        findings
            .messages
            .push(Message::refusal("the build has no scripts").help("add one with `.script(...)`"));
    }
    let mut jobs = Vec::new();
    let mut owners: BTreeMap<String, PathBuf> = BTreeMap::new();
    for script in scripts {
        findings.inputs.insert(script.path.clone());
        let found =
            if script.path.is_dir() { in_folder(script) } else { of_file(script).map(|job| vec![job]) };
        for job in found.map_err(|message| findings.messages.push(message)).unwrap_or_default() {
            match owners.get(&job.name) {
                Some(owner) => findings.messages.push(name_clash(&job.name, owner, &job.path)),
                None => {
                    owners.insert(job.name.clone(), job.path.clone());
                    jobs.push(job);
                }
            }
        }
    }
    jobs
}

pub fn name_clash(name: &str, first: &Path, second: &Path) -> Message {
    let message = format!("two scripts are named `{name}`: {} and {}", quoted(first), quoted(second));
    Message::refusal(message).help("give one another name, with `Script::new(...).name(...)`")
}

fn of_file(script: &Script) -> Result<Job<'_>, Message> {
    let path = &script.path;
    fs::metadata(path).map_err(|error| Message::cannot("read", path, error))?;
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let name = checked_name(script.name.as_deref().unwrap_or(&stem), path)?;
    let import_folder = path.parent().unwrap_or(Path::new("")).to_owned();
    Ok(Job { script, path: path.clone(), name, import_folder })
}

fn in_folder(script: &Script) -> Result<Vec<Job<'_>>, Message> {
    let folder = &script.path;
    if !script.exports.is_empty() {
        let message = format!("{} is a folder, and only a script can have exports", quoted(folder));
        return Err(Message::refusal(message).help("name the file that has the function"));
    }
    let paths: Result<Vec<_>, _> = scripts_in(folder).into_iter().collect();
    let paths = paths.map_err(|Unreadable { folder, error }| Message::cannot("read", &folder, error))?;
    if paths.is_empty() {
        return Err(Message::refusal(format!(
            "{} has no `.rhai`, `.rf` or `.mt` file in it",
            quoted(folder)
        )));
    }
    let job = |path: PathBuf| {
        let inside = path.strip_prefix(folder).unwrap_or(&path).with_extension("");
        let parts = inside.iter().map(|part| part.to_string_lossy().into_owned());
        let parts: Vec<String> = script.name.iter().cloned().chain(parts).collect();
        Ok(Job { script, name: checked_name(&parts.join("/"), &path)?, path, import_folder: folder.clone() })
    };
    paths.into_iter().map(job).collect()
}

/// A name is a relative path that stays inside the output folder, on any system.
fn checked_name(name: &str, path: &Path) -> Result<String, Message> {
    let is_odd = |c: char| c.is_control() || matches!(c, '\\' | ':' | char::REPLACEMENT_CHARACTER);
    if name.contains(is_odd) || name.split('/').any(|part| matches!(part, "" | "." | "..")) {
        let message = format!("{name:?} cannot be the name of the script {}", quoted(path));
        return Err(
            Message::refusal(message).help("rename the file, or give it a plain name with `.name(...)`")
        );
    }
    Ok(name.to_owned())
}
