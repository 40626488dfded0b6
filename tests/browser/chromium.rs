//! Drives a headless Chromium by its DevTools protocol, over a pair of pipes.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;
use std::{env, thread};

use serde_json::{Value, json};
use tempfile::TempDir;

pub const VARIABLE: &str = "IRONLOOP_BROWSER";

/// Only so that a browser that hangs does not hang the tests.
const PATIENCE: Duration = Duration::from_secs(180);

const FLAGS: &[&str] = &[
    "--headless",
    "--remote-debugging-pipe",
    "--window-size=1280,720",
    "--disable-gpu",
    "--disable-dev-shm-usage",
    "--no-first-run",
    // These keep it off the network.
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND",
];

pub fn find() -> Option<PathBuf> {
    let on_path =
        || ["chromium", "chromium-browser", "google-chrome"].into_iter().find_map(|it| which::which(it).ok());
    env::var_os(VARIABLE).map(PathBuf::from).or_else(on_path)
}

/// A browser with one page open.
pub struct Browser {
    process: Child,
    messages: Receiver<Value>,
    /// What the browser has said unasked.
    events: Vec<Value>,
    session: Option<Value>,
    last_id: u64,
    folder: TempDir,
}

impl Browser {
    pub fn open(program: &Path, page: &Path) -> Self {
        let folder = tempfile::tempdir().unwrap();
        // The protocol uses the descriptors 3 and 4.
        let mut process = Command::new("sh")
            .args(["-c", r#"exec "$0" "$@" 3<&0 4>&1 </dev/null >&2"#])
            .arg(program)
            .args(FLAGS)
            .args(is_root().then_some("--no-sandbox"))
            .arg(format!("--user-data-dir={}", folder.path().join("profile").display()))
            .arg("about:blank")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(File::create(folder.path().join("log")).unwrap())
            .spawn()
            .unwrap();
        let (output, (sender, messages)) = (BufReader::new(process.stdout.take().unwrap()), mpsc::channel());
        thread::spawn(move || {
            output
                .split(0)
                .map_while(Result::ok)
                .try_for_each(|it| sender.send(serde_json::from_slice(&it).unwrap()))
        });
        let mut browser = Self { process, messages, events: Vec::new(), session: None, last_id: 0, folder };
        browser.load(page);
        browser
    }

    fn load(&mut self, page: &Path) {
        let target = self.call("Target.createTarget", json!({ "url": "about:blank" }))["targetId"].take();
        let mut attached = self.call("Target.attachToTarget", json!({ "targetId": target, "flatten": true }));
        self.session = Some(attached["sessionId"].take());
        for domain in ["Page", "Runtime", "Network", "Log"] {
            self.call(&format!("{domain}.enable"), json!({}));
        }
        self.call("Emulation.setFocusEmulationEnabled", json!({ "enabled": true }));
        self.call("Page.setLifecycleEventsEnabled", json!({ "enabled": true }));
        let loader =
            self.call("Page.navigate", json!({ "url": format!("file://{}", page.display()) }))["loaderId"]
                .take();
        while !self
            .events("Page.lifecycleEvent")
            .iter()
            .any(|it| it["name"] == "load" && it["loaderId"] == loader)
        {
            let event = self.receive();
            self.events.push(event);
        }
    }

    pub fn call(&mut self, method: &str, params: Value) -> Value {
        self.last_id += 1;
        let mut request = json!({ "id": self.last_id, "method": method, "params": params });
        if let Some(session) = &self.session {
            request["sessionId"] = session.clone();
        }
        // If the browser has ended, `receive` shows why.
        _ = self.process.stdin.as_ref().unwrap().write_all(format!("{request}\0").as_bytes());
        loop {
            let mut message = self.receive();
            if message["id"] == self.last_id {
                assert!(message["error"].is_null(), "{request} gave {message}");
                return message["result"].take();
            }
            self.events.push(message);
        }
    }

    fn receive(&self) -> Value {
        self.messages.recv_timeout(PATIENCE).unwrap_or_else(|error| {
            let log = fs::read_to_string(self.folder.path().join("log")).unwrap_or_default();
            panic!("the browser does not answer ({error}):\n{log}")
        })
    }

    /// The parameters of each event of this kind so far.
    pub fn events(&self, method: &str) -> Vec<&Value> {
        self.events.iter().filter(|event| event["method"] == method).map(|event| &event["params"]).collect()
    }

    pub fn evaluate(&mut self, expression: &str) -> Value {
        let mut reply =
            self.call("Runtime.evaluate", json!({ "expression": expression, "returnByValue": true }));
        assert!(reply["exceptionDetails"].is_null(), "{expression} gave {reply}");
        reply["result"]["value"].take()
    }

    /// Moves the mouse to the first element that fits the selector and holds the text.
    pub fn hover(&mut self, selector: &str, text: &str) -> Value {
        let mut point = self.evaluate(&format!(
            "{{ const element = [...document.querySelectorAll({})].find(it => it.textContent.includes({}));
               element.scrollIntoView({{ block: 'nearest' }});
               const box = element.getBoundingClientRect();
               ({{ x: box.left + 4, y: box.top + box.height / 2 }}) }}",
            json!(selector),
            json!(text)
        ));
        point["type"] = "mouseMoved".into();
        self.call("Input.dispatchMouseEvent", point.clone());
        point
    }

    pub fn click(&mut self, selector: &str, text: &str) {
        let point = self.hover(selector, text);
        for kind in ["mousePressed", "mouseReleased"] {
            let event =
                json!({ "type": kind, "x": point["x"], "y": point["y"], "button": "left", "clickCount": 1 });
            self.call("Input.dispatchMouseEvent", event);
        }
    }

    pub fn press(&mut self, key: &str) {
        for kind in ["keyDown", "keyUp"] {
            self.call("Input.dispatchKeyEvent", json!({ "type": kind, "key": key }));
        }
    }
}

impl Drop for Browser {
    /// It ends, with all its processes, when its pipe is closed.
    fn drop(&mut self) {
        drop(self.process.stdin.take());
        while self.messages.recv_timeout(PATIENCE).is_ok() {}
        _ = self.process.kill();
        _ = self.process.wait();
    }
}

/// Chromium does not start as root with its sandbox on.
fn is_root() -> bool {
    Command::new("id").arg("-u").output().is_ok_and(|output| output.stdout == b"0\n")
}
