//! Headless Chromium, driven through its DevTools protocol, so that keys, clicks, the history and
//! the size of the window are the browser's own.

use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::process::{Child, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::thread;
use std::time::Duration;

use ryacc_tests::Scratch;
use serde_json::{Value, json};

/// The protocol's pipes are the descriptors 3 and 4.
const LAUNCH: &str = "exec chromium --headless --disable-gpu --disable-quic --no-first-run \
    --disable-background-networking --disable-component-update --disable-sync \
    --remote-debugging-pipe \"$@\" 3<&0 4>&1 </dev/null >/dev/null 2>&1";

/// A browser that says nothing for this long has hung.
const PATIENCE: Duration = Duration::from_secs(300);

pub struct Chromium {
    process: Child,
    messages: Receiver<Value>,
    last_id: u64,
    _profile: Scratch,
}

impl Chromium {
    pub fn launch() -> Self {
        let profile = Scratch::new();
        let is_root = profile.path("").metadata().unwrap().uid() == 0;
        let mut shell = profile.command("sh");
        shell.args(["-c", LAUNCH, "sh"]).args(is_root.then_some("--no-sandbox"));
        shell.arg(format!("--user-data-dir={}", profile.path("profile").display()));
        let mut process = shell.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let replies = BufReader::new(process.stdout.take().unwrap()).split(0);
        let (sender, messages) = channel();
        thread::spawn(move || {
            let mut replies = replies.map_while(Result::ok);
            replies.try_for_each(|reply| sender.send(serde_json::from_slice(&reply).unwrap()))
        });
        Self { process, messages, last_id: 0, _profile: profile }
    }

    /// Opens `page` in a new tab and evaluates `script` there, to the end of the promise that it gives.
    ///
    /// The script can use the protocol too: it calls `sendToBrowser` with the JSON of a `method` and
    /// its `params`, and gets the answer as a call of its own `receiveFromBrowser`.
    pub fn run(&mut self, page: &Path, script: &str) -> Result<(), String> {
        let browser = Value::Null;
        let target = self.call(&browser, "Target.createTarget", json!({ "url": "about:blank" }))?;
        let attachment = json!({ "targetId": target["targetId"], "flatten": true });
        let tab = self.call(&browser, "Target.attachToTarget", attachment)?["sessionId"].take();
        self.call(&tab, "Runtime.enable", json!({}))?;
        self.call(&tab, "Runtime.addBinding", json!({ "name": "sendToBrowser" }))?;
        self.call(&tab, "Page.navigate", json!({ "url": format!("file://{}", page.display()) }))?;
        let evaluation = json!({ "expression": script, "awaitPromise": true });
        let outcome = self.call(&tab, "Runtime.evaluate", evaluation);
        self.call(&browser, "Target.closeTarget", target)?;
        let outcome = outcome?;
        outcome.get("exceptionDetails").map_or(Ok(()), |details| Err(describe(details)))
    }

    fn send(&mut self, tab: &Value, method: &str, params: Value) -> u64 {
        self.last_id += 1;
        let mut message = json!({ "id": self.last_id, "method": method, "params": params });
        if !tab.is_null() {
            message["sessionId"] = tab.clone();
        }
        let pipe = self.process.stdin.as_mut().unwrap();
        pipe.write_all(format!("{message}\0").as_bytes()).expect("Chromium is running");
        self.last_id
    }

    /// Serves the page's requests until the answer comes. An exception in the page is an error.
    fn call(&mut self, tab: &Value, method: &str, params: Value) -> Result<Value, String> {
        let id = self.send(tab, method, params);
        loop {
            let mut message = self.messages.recv_timeout(PATIENCE).expect("Chromium answers");
            let params = &message["params"];
            if message["id"] == id {
                let error = message.get("error").map(|error| format!("{method}: {error}"));
                return error.map_or_else(|| Ok(message["result"].take()), Err);
            } else if message["method"] == "Runtime.exceptionThrown" {
                return Err(describe(&params["exceptionDetails"]));
            } else if message["method"] == "Runtime.bindingCalled" {
                let mut request: Value =
                    serde_json::from_str(params["payload"].as_str().unwrap()).unwrap();
                let params = request["params"].take();
                let answer = self.call(tab, request["method"].as_str().unwrap(), params)?;
                let delivery = json!({ "expression": format!("receiveFromBrowser({answer})") });
                self.send(tab, "Runtime.evaluate", delivery);
            }
        }
    }
}

fn describe(exception: &Value) -> String {
    exception["exception"]["description"].as_str().map_or_else(|| exception.to_string(), Into::into)
}

impl Drop for Chromium {
    /// Chromium ends when its pipe is closed.
    fn drop(&mut self) {
        drop(self.process.stdin.take());
        _ = self.process.wait();
    }
}
