//! The loop that takes messages and the findings of checks, in turn, and never waits for a check.

use std::collections::BTreeMap;
use std::io::{self, BufRead, Write};
use std::panic::{self, AssertUnwindSafe};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Sender};
use std::thread;

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self as notice, Notification as _};
use lsp_types::request::{Initialize, Request as _, Shutdown};
use lsp_types::{MessageType, PublishDiagnosticsParams, ShowMessageParams, Uri};
use serde_json::{Value, from_value, json};

use super::check::{Check, Finding, Samples};
use super::requests::{self, Client, Context, Refusal};
use super::snapshot::FileKind;
use super::transport::{self, Malformed};
use super::uri;
use super::workspace::Workspace;

/// A stale check may be in a step that cannot be left. A second need not wait for it, but a third does.
const MAX_CHECKS_OF_A_FILE: usize = 2;

/// As much as the main thread has, on which the commands do the same work.
const CHECK_STACK: usize = 8 << 20;

enum Event {
    Message(Result<Message, Malformed>),
    EndOfInput,
    /// With the flag of the check that found it.
    Found(PathBuf, Arc<AtomicBool>, Finding),
    CheckEnded(PathBuf),
}

/// The checks of one file.
#[derive(Default)]
struct Checks {
    running: usize,
    /// Whether its present text is still to be checked.
    is_due: bool,
    /// The flag of the latest.
    is_stale: Arc<AtomicBool>,
    /// The samples that it has put diagnostics on.
    failing: Vec<Uri>,
}

struct Server<W> {
    output: W,
    events: Sender<Event>,
    /// `None` until `initialize`.
    client: Option<Client>,
    is_shut_down: bool,
    root: PathBuf,
    workspace: Workspace,
    checks: BTreeMap<PathBuf, Checks>,
}

/// Serves until `exit` or the end of `input`. It is an error if no `shutdown` came before that.
pub fn serve(mut input: impl BufRead + Send + 'static, output: impl Write) -> io::Result<()> {
    let (events, queue) = mpsc::channel();
    let messages = events.clone();
    thread::Builder::new().spawn(move || {
        while let Some(message) = transport::read(&mut input) {
            _ = messages.send(Event::Message(message));
        }
        _ = messages.send(Event::EndOfInput);
    })?;
    let (client, is_shut_down, root, workspace, checks) = Default::default();
    let mut server = Server { output, events, client, is_shut_down, root, workspace, checks };
    // Checks start when nothing else waits, so that a burst of edits starts only one.
    while let Some(event) = queue.try_recv().ok().or_else(|| {
        server.start_checks();
        queue.recv().ok()
    }) {
        match event {
            Event::Message(Ok(Message::Request(request))) => server.request(request)?,
            Event::Message(Ok(Message::Notification(it))) if it.method == notice::Exit::METHOD => {
                break;
            }
            Event::Message(Ok(Message::Notification(it))) => server.notification(it)?,
            Event::Message(Ok(Message::Response(_))) => {}
            Event::Message(Err(malformed)) => malformed.answer(&mut server.output)?,
            Event::EndOfInput => break,
            Event::Found(_, is_stale, _) if is_stale.load(Ordering::Relaxed) => {}
            Event::Found(path, _, finding) => server.publish_finding(&path, finding)?,
            Event::CheckEnded(path) => server.checks.entry(path).or_default().running -= 1,
        }
    }
    if server.is_shut_down {
        Ok(())
    } else {
        Err(io::Error::other("the editor left without `shutdown`"))
    }
}

impl<W: Write> Server<W> {
    fn notify<N: notice::Notification>(&mut self, params: N::Params) -> io::Result<()> {
        Message::from(Notification::new(N::METHOD.to_owned(), params)).write(&mut self.output)
    }

    fn request(&mut self, Request { id, method, params }: Request) -> io::Result<()> {
        let result = match (method.as_str(), &self.client) {
            _ if self.is_shut_down => {
                Err(Refusal::new(ErrorCode::InvalidRequest, "the server is shut down"))
            }
            (Initialize::METHOD, None) => Ok(self.initialize(&params)?),
            (Initialize::METHOD, Some(_)) => {
                Err(Refusal::new(ErrorCode::InvalidRequest, "`initialize` came twice"))
            }
            (_, None) => {
                Err(Refusal::new(ErrorCode::ServerNotInitialized, "`initialize` must come first"))
            }
            (Shutdown::METHOD, _) => {
                self.is_shut_down = true;
                Ok(Value::Null)
            }
            (_, Some(client)) => {
                let context = Context { workspace: &self.workspace, client };
                let answer = AssertUnwindSafe(|| requests::answer(context, &method, params));
                let failure = |_| {
                    Err(Refusal::new(
                        ErrorCode::InternalError,
                        "ryacc failed; its log has the reason",
                    ))
                };
                panic::catch_unwind(answer).unwrap_or_else(failure)
            }
        };
        let response = match result {
            Ok(result) => Response::new_ok(id, result),
            Err(Refusal { code, reason }) => Response::new_err(id, code as i32, reason),
        };
        Message::from(response).write(&mut self.output)
    }

    /// Only what is needed is looked at, so that a client's quirk elsewhere does no harm.
    fn initialize(&mut self, params: &Value) -> io::Result<Value> {
        let roots = [&params["rootUri"], &params["workspaceFolders"][0]["uri"]];
        let root = roots.into_iter().find_map(|root| from_value(root.clone()).ok());
        self.root =
            root.map(|root| uri::path(&root)).or(std::env::current_dir().ok()).unwrap_or_default();
        self.client = Some(Client::new(&params["capabilities"]));
        self.configure(&params["initializationOptions"])?;
        let about = json!({ "name": "ryacc", "version": env!("CARGO_PKG_VERSION") });
        Ok(json!({ "capabilities": requests::capabilities(), "serverInfo": about }))
    }

    fn configure(&mut self, settings: &Value) -> io::Result<()> {
        match settings.get("grammars").cloned().map(from_value) {
            Some(Ok(pairings)) => self.workspace.configure(&self.root, pairings),
            Some(Err(cause)) => {
                let message = format!("ryacc ignores its setting `grammars`: {cause}");
                self.notify::<notice::ShowMessage>(ShowMessageParams {
                    typ: MessageType::WARNING,
                    message,
                })?;
            }
            None => {}
        }
        Ok(())
    }

    fn notification(&mut self, Notification { method, params }: Notification) -> io::Result<()> {
        if self.client.is_none() || self.is_shut_down {
            return Ok(());
        }
        let changed = match method.as_str() {
            notice::DidOpenTextDocument::METHOD => {
                from_value(params).map(|it: lsp_types::DidOpenTextDocumentParams| {
                    Some(self.workspace.open(it.text_document))
                })
            }
            notice::DidChangeTextDocument::METHOD => {
                from_value(params).map(|it| self.workspace.change(it))
            }
            notice::DidCloseTextDocument::METHOD => match from_value(params) {
                Ok(lsp_types::DidCloseTextDocumentParams { text_document }) => {
                    Ok(self.close(text_document.uri)?)
                }
                Err(cause) => Err(cause),
            },
            notice::DidChangeConfiguration::METHOD => {
                self.configure(&params["settings"]["ryacc"])?;
                Ok(None)
            }
            notice::DidSaveTextDocument::METHOD | notice::DidChangeWatchedFiles::METHOD => Ok(None),
            _ => return Ok(()),
        };
        match changed {
            Ok(changed) => self.invalidate(changed.as_deref()),
            Err(cause) => {
                let message = format!("ryacc ignores a malformed `{method}`: {cause}");
                self.notify::<notice::LogMessage>(lsp_types::LogMessageParams {
                    typ: MessageType::ERROR,
                    message,
                })?;
            }
        }
        Ok(())
    }

    fn close(&mut self, uri: Uri) -> io::Result<Option<PathBuf>> {
        let path = uri::path(&uri);
        self.publish_finding(&path, Finding::Samples(Vec::new()))?;
        self.workspace.open.remove(&path);
        self.notify::<notice::PublishDiagnostics>(PublishDiagnosticsParams::new(
            uri,
            Vec::new(),
            None,
        ))?;
        Ok(Some(path))
    }

    /// Makes a check due for the file that changed. Unless that is a grammar, one is due as well for
    /// each grammar with samples, since their lexer or they themselves may have changed.
    fn invalidate(&mut self, changed: Option<&Path>) {
        let is_grammar = |path: &Path| {
            self.workspace.open.get(path).is_some_and(|it| it.current.kind == FileKind::Grammar)
        };
        let has_samples = |path: &&PathBuf| {
            let had_failures =
                self.checks.get(*path).is_some_and(|checks| !checks.failing.is_empty());
            is_grammar(path) && (had_failures || self.workspace.samples_of(path).is_some())
        };
        let others = self.workspace.open.keys().filter(|_| !changed.is_some_and(is_grammar));
        let due: Vec<_> =
            others.filter(has_samples).cloned().chain(changed.map(Path::to_owned)).collect();
        for path in due {
            let checks = self.checks.entry(path).or_default();
            checks.is_stale.store(true, Ordering::Relaxed);
            checks.is_due = true;
        }
    }

    fn start_checks(&mut self) {
        let ready =
            self.checks.iter_mut().filter(|(_, it)| it.is_due && it.running < MAX_CHECKS_OF_A_FILE);
        for (path, checks) in ready {
            checks.is_due = false;
            let Some(file) = self.workspace.open.get(path).map(|it| it.current.clone()) else {
                continue;
            };
            let samples =
                self.workspace.samples_of(path).filter(|_| file.kind == FileKind::Grammar);
            let samples = samples.map(|(folder, start)| Samples {
                folder,
                start,
                lexer: self.workspace.lexers_of(&file).into_iter().next(),
            });
            checks.is_stale = Arc::default();
            let check = Check { file, samples, is_stale: checks.is_stale.clone() };
            let (events, path) = (self.events.clone(), path.clone());
            let started = thread::Builder::new().stack_size(CHECK_STACK).spawn(move || {
                check.run(&|finding| {
                    _ = events.send(Event::Found(path.clone(), check.is_stale.clone(), finding))
                });
                _ = events.send(Event::CheckEnded(path));
            });
            // Where no thread can be had now, the next event is a chance to try again.
            checks.is_due = started.is_err();
            checks.running += usize::from(started.is_ok());
        }
    }

    fn publish_finding(&mut self, path: &Path, finding: Finding) -> io::Result<()> {
        let Some(file) = self.workspace.open.get(path).map(|it| &it.current) else { return Ok(()) };
        let lists = match finding {
            Finding::File(all) => {
                vec![PublishDiagnosticsParams::new(file.uri.clone(), all, file.version)]
            }
            Finding::Samples(failures) => {
                let failing = &mut self.checks.entry(path.to_owned()).or_default().failing;
                let mut mended =
                    std::mem::replace(failing, failures.iter().map(|it| it.0.clone()).collect());
                mended.retain(|uri| !failing.contains(uri));
                let lists = mended.into_iter().map(|uri| (uri, Vec::new())).chain(failures);
                lists.map(|(uri, all)| PublishDiagnosticsParams::new(uri, all, None)).collect()
            }
        };
        lists.into_iter().try_for_each(|list| self.notify::<notice::PublishDiagnostics>(list))
    }
}
