//! A folder to call ironloop in, and checks on how a call ended.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::io::Write;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::{env, fs};

use tempfile::TempDir;

pub const IRONLOOP: &str = env!("CARGO_BIN_EXE_ironloop");

/// Stands in for the compiler where a test needs a cache of its own, for the real runtime is slow to build.
/// Each program that it makes prints `built`.
const FAKE_RUSTC: &str = r#"
case "$1" in
    -vV) cat "$HERE/version"; exit ;;
    --print=sysroot) echo "$HERE/sysroot"; exit ;;
esac
[ -f "$HERE/before-build" ] && . "$HERE/before-build"
while [ "$1" != -o ]; do shift; done
printf '#!/bin/sh\necho built\n' > "$2"
chmod +x "$2"
"#;

pub struct Sandbox {
    folder: TempDir,
    variables: BTreeMap<&'static str, OsString>,
}

impl Sandbox {
    /// Uses the cache that all such sandboxes share, so that the runtime is built once.
    pub fn new() -> Self {
        let cache = Path::new(env!("CARGO_TARGET_TMPDIR")).join("cli-cache");
        let variables = BTreeMap::from([("IRONLOOP_CACHE", cache.into()), ("NO_COLOR", "1".into())]);
        Self { folder: tempfile::tempdir().unwrap(), variables }
    }

    /// Has an empty cache in `cache/`, a fake compiler and a `main.rhai`.
    pub fn with_fake_rustc() -> Self {
        let mut sandbox = Self::new();
        sandbox.write("version", "release: 1.999.0\n").write("sysroot/bin/rustc", "old");
        sandbox.write("main.rhai", "print(1);");
        sandbox.set("IRONLOOP_CACHE", sandbox.path("cache"));
        sandbox.install_rustc(FAKE_RUSTC);
        sandbox
    }

    /// Calls the real compiler through a script that notes each call.
    pub fn with_watched_rustc() -> Self {
        let mut sandbox = Self::new();
        sandbox.install_rustc(r#"exec rustc "$@""#);
        sandbox
    }

    pub fn install_rustc(&mut self, body: &str) {
        let here = self.folder.path().display();
        self.write_program(
            "tools/rustc",
            &format!("#!/bin/sh\nHERE='{here}'\necho \"$*\" >> \"$HERE/calls\"\n{body}"),
        );
        self.set("RUSTC", self.path("tools/rustc"));
    }

    /// The calls of rustc since this was last asked.
    pub fn take_calls(&self) -> Vec<String> {
        let calls = fs::read_to_string(self.path("calls")).unwrap_or_default();
        self.write("calls", "");
        calls.lines().map(str::to_owned).collect()
    }

    /// How many runtimes and how many programs rustc has built since it was last asked.
    pub fn take_builds(&self) -> (usize, usize) {
        let calls = self.take_calls();
        let count = |root| calls.iter().filter(|call| call.contains(root)).count();
        (count(" src/lib.rs "), count(" main.rs "))
    }

    pub fn set(&mut self, variable: &'static str, value: impl Into<OsString>) {
        self.variables.insert(variable, value.into());
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
        self
    }

    /// Another process makes the file: one that this process had open for writing could be inherited by a
    /// child of another test, and then could not be run.
    pub fn write_program(&self, name: &str, text: &str) {
        let draft = format!("{name}.draft");
        self.write(&draft, text);
        finish(self.command("cp").args([&draft, name])).prints("");
        self.set_mode(name, 0o755);
    }

    pub fn set_mode(&self, name: &str, mode: u32) {
        fs::set_permissions(self.path(name), fs::Permissions::from_mode(mode)).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The sorted names in a folder.
    pub fn list(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(folder)).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// A command that runs in the sandbox, with ironloop on its `PATH`.
    pub fn command(&self, program: impl AsRef<Path>) -> Command {
        let path = env::var_os("PATH").unwrap();
        let folders =
            Path::new(IRONLOOP).parent().map(Path::to_owned).into_iter().chain(env::split_paths(&path));
        let mut command = Command::new(program.as_ref());
        command.current_dir(self.folder.path()).env("PATH", env::join_paths(folders).unwrap());
        command.env_remove("IRONLOOP_CACHE_MB").envs(&self.variables);
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn ironloop(&self, args: &[&str]) -> Finished {
        finish(self.command(IRONLOOP).args(args))
    }

    pub fn ironloop_reading(&self, input: &str, args: &[&str]) -> Finished {
        let mut child = self.command(IRONLOOP).args(args).stdin(Stdio::piped()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        child.wait_with_output().unwrap().into()
    }

    pub fn execute(&self, name: &str, args: &[&str]) -> Finished {
        finish(self.command(self.path(name)).args(args))
    }
}

pub fn finish(command: &mut Command) -> Finished {
    command.output().unwrap().into()
}

#[derive(Debug)]
pub struct Finished {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Finished {
    fn from(output: Output) -> Self {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Self { code: output.status.code(), stdout: text(&output.stdout), stderr: text(&output.stderr) }
    }
}

impl Finished {
    /// Success, with nothing on standard error.
    #[track_caller]
    pub fn prints(&self, stdout: &str) {
        assert_eq!((self.code, &*self.stdout, &*self.stderr), (Some(0), stdout, ""));
    }

    #[track_caller]
    pub fn ends(&self, code: i32, stderr_part: &str) -> &Self {
        assert!(self.code == Some(code) && self.stderr.contains(stderr_part), "{self:#?}");
        self
    }
}
