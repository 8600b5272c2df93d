//! An editor, as far as the tests need one. It shares no code with the server.

use std::collections::{BTreeMap, VecDeque};
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use ryacc_tests::{Scratch, Tool};
use serde_json::{Value, json};

/// Only a server that hangs takes this long.
const DEADLINE: Duration = Duration::from_secs(120);

pub struct Editor {
    pub scratch: Scratch,
    server: Child,
    incoming: Receiver<Value>,
    /// What came while something else was awaited.
    pub unread: VecDeque<Value>,
    /// The text and version of each open file.
    open: BTreeMap<String, (String, u64)>,
    next_id: u64,
}

impl Editor {
    /// A server that has been told nothing yet.
    pub fn uninitialized(files: &[(&str, &str)]) -> Self {
        let scratch = Scratch::new();
        files.iter().for_each(|(name, text)| _ = scratch.write(name, text));
        let mut command = scratch.tool(Tool::Ryacc);
        let mut server =
            command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, incoming) = channel();
        std::thread::spawn(move || {
            let mut header = String::new();
            while output.read_line(&mut header).is_ok_and(|read| read > 0) {
                let length: usize =
                    header.strip_prefix("Content-Length: ").unwrap().trim().parse().unwrap();
                let mut body = vec![0; length + "\r\n".len()];
                output.read_exact(&mut body).unwrap();
                _ = sender.send(serde_json::from_slice(&body).unwrap());
                header.clear();
            }
        });
        Self {
            scratch,
            server,
            incoming,
            unread: VecDeque::new(),
            open: BTreeMap::new(),
            next_id: 0,
        }
    }

    /// In a folder with these files, of which the first is open.
    pub fn new(files: &[(&str, &str)]) -> Self {
        Self::with_settings(files, Value::Null)
    }

    pub fn with_settings(files: &[(&str, &str)], settings: Value) -> Self {
        let mut editor = Self::uninitialized(files);
        let params = json!({ "rootUri": editor.uri(""), "capabilities": {}, "initializationOptions": settings });
        editor.request("initialize", params);
        editor.notify("initialized", json!({}));
        editor.open(files[0].0);
        editor
    }

    pub fn uri(&self, name: &str) -> String {
        let escape = |byte: u8| match byte {
            b'/' | b'.' | b'-' | b'_' => char::from(byte).to_string(),
            _ if byte.is_ascii_alphanumeric() => char::from(byte).to_string(),
            _ => format!("%{byte:02X}"),
        };
        format!(
            "file://{}",
            self.scratch.path(name).to_str().unwrap().bytes().map(escape).collect::<String>()
        )
    }

    fn name_of(&self, uri: &str) -> String {
        let known = self.open.keys().find(|name| self.uri(name) == uri).cloned();
        known.unwrap_or_else(|| uri.strip_prefix(&self.uri("")).unwrap().to_owned())
    }

    pub fn send_bytes(&mut self, bytes: impl AsRef<[u8]>) {
        self.server.stdin.as_mut().unwrap().write_all(bytes.as_ref()).unwrap();
    }

    pub fn send(&mut self, body: impl ToString) {
        let body = body.to_string();
        self.send_bytes(format!("Content-Length: {}\r\n\r\n{body}", body.len()));
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(json!({ "jsonrpc": "2.0", "method": method, "params": params }));
    }

    #[track_caller]
    pub fn receive(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(index) = self.unread.iter().position(&is_wanted) {
                return self.unread.remove(index).unwrap();
            }
            let next = self.incoming.recv_timeout(DEADLINE);
            self.unread
                .push_back(next.unwrap_or_else(|cause| panic!("{cause}, after {:?}", self.unread)));
        }
    }

    /// The whole response.
    pub fn exchange(&mut self, method: &str, params: Value) -> Value {
        self.next_id += 1;
        let id = self.next_id;
        self.send(json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": params }));
        self.receive(|message| message["id"] == id)
    }

    #[track_caller]
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let mut response = self.exchange(method, params.clone());
        assert!(response["error"].is_null(), "{method} {params}: {response}\n{:?}", self.open);
        response["result"].take()
    }

    /// The exit status.
    pub fn exit(mut self) -> Option<i32> {
        self.notify("exit", Value::Null);
        self.server.wait().unwrap().code()
    }

    pub fn open(&mut self, name: &str) {
        let text = self.scratch.read(name);
        let document =
            json!({ "uri": self.uri(name), "languageId": "", "version": 1, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
        self.open.insert(name.to_owned(), (text, 1));
    }

    pub fn text(&self, name: &str) -> String {
        self.open.get(name).map_or_else(|| self.scratch.read(name), |(text, _)| text.clone())
    }

    /// Types `new` over the first `old`.
    pub fn replace(&mut self, name: &str, old: &str, new: &str) {
        let text = self.text(name);
        let start = text.find(old).unwrap();
        let range =
            json!({ "start": position(&text, start), "end": position(&text, start + old.len()) });
        self.change(name, text.replacen(old, new, 1), json!({ "range": range, "text": new }));
    }

    pub fn set_text(&mut self, name: &str, text: &str) {
        self.change(name, text.to_owned(), json!({ "text": text }));
    }

    fn change(&mut self, name: &str, text: String, change: Value) {
        let version = self.open[name].1 + 1;
        self.open.insert(name.to_owned(), (text, version));
        let document = json!({ "uri": self.uri(name), "version": version });
        self.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": [change] }),
        );
    }

    /// The next list for the file's present version.
    #[track_caller]
    pub fn diagnostics(&mut self, name: &str) -> Vec<Value> {
        let (uri, version) =
            (self.uri(name), json!(self.open.get(name).map(|(_, version)| version)));
        let list =
            self.receive(|it| it["params"]["uri"] == uri && it["params"]["version"] == version);
        list["params"]["diagnostics"].as_array().unwrap().clone()
    }

    /// Parameters for any request about the place that the `‸` of `marked` shows in the file.
    #[track_caller]
    pub fn at(&self, name: &str, marked: &str) -> Value {
        let (text, (before, after)) = (self.text(name), marked.split_once('‸').unwrap());
        let offset = text.find(&[before, after].concat()).expect(marked) + before.len();
        self.at_offset(name, offset)
    }

    pub fn at_offset(&self, name: &str, offset: usize) -> Value {
        let place = position(&self.text(name), offset);
        json!({
            "textDocument": { "uri": self.uri(name) },
            "position": place,
            "range": { "start": place, "end": place },
            "context": { "includeDeclaration": true, "diagnostics": [], "triggerKind": 1 },
            "newName": "renamed",
        })
    }

    #[track_caller]
    pub fn ask(&mut self, method: &str, name: &str, marked: &str) -> Value {
        self.request(&format!("textDocument/{method}"), self.at(name, marked))
    }

    pub fn slice(&self, name: &str, range: &Value) -> String {
        let text = self.text(name);
        text[offset(&text, &range["start"])..offset(&text, &range["end"])].to_owned()
    }

    /// Each location as `file:line:text`, with lines from 1.
    pub fn places(&self, locations: &Value) -> String {
        let places = locations.as_array().into_iter().flatten().map(|location| {
            let (name, range) =
                (self.name_of(location["uri"].as_str().unwrap()), &location["range"]);
            format!(
                "{name}:{}:{}",
                range["start"]["line"].as_u64().unwrap() + 1,
                self.slice(&name, range)
            )
        });
        places.collect::<Vec<_>>().join(" ")
    }

    /// Makes the changes of a workspace edit, to the open text or else to the file.
    pub fn apply(&mut self, edit: &Value) {
        for (uri, edits) in edit["changes"].as_object().unwrap() {
            let name = self.name_of(uri);
            let (old, mut text) = (self.text(&name), self.text(&name));
            for edit in edits.as_array().unwrap().iter().rev() {
                let [start, end] = ["start", "end"].map(|end| offset(&old, &edit["range"][end]));
                text.replace_range(start..end, edit["newText"].as_str().unwrap());
            }
            if self.open.contains_key(&name) {
                self.set_text(&name, &text);
            } else {
                self.scratch.write(&name, text);
            }
        }
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        _ = self.server.kill();
        _ = self.server.wait();
    }
}

fn position(text: &str, offset: usize) -> Value {
    let line = text[..offset].rsplit('\n').next().unwrap();
    json!({ "line": text[..offset].matches('\n').count(), "character": line.encode_utf16().count() })
}

fn offset(text: &str, position: &Value) -> usize {
    let [line, units] =
        ["line", "character"].map(|field| position[field].as_u64().unwrap() as usize);
    let start: usize = text.split_inclusive('\n').take(line).map(str::len).sum();
    let before: Vec<_> = text[start..].encode_utf16().take(units).collect();
    let before = String::from_utf16(&before).unwrap();
    assert!(!before.contains(['\r', '\n']), "{position} is past the end of its line");
    start + before.len()
}

/// One field of each item of a list.
pub fn each<'a>(list: &'a Value, field: &str) -> Vec<&'a str> {
    list.as_array().unwrap().iter().map(|item| item[field].as_str().unwrap()).collect()
}
