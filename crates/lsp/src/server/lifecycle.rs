//! The start and the end of a session, and the few requests that take no analysis.

use lsp_server::{ErrorCode, Request};
use serde_json::{Value, json};
use waitpid_any::WaitHandle;

use super::{Ending, Event, Server};
use crate::client::Asked;
use crate::requests::{Answer, error};
use crate::settings::{APPLY_EDIT, Capabilities};
use crate::uri;

/// `ERROR_INVALID_PARAMETER` on Windows, and `ESRCH` elsewhere.
const NO_SUCH_PROCESS: i32 = if cfg!(windows) { 87 } else { 3 };

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Phase {
    New,
    Serving,
    ShutDown,
    Ended(Ending),
}

impl Server {
    pub(super) fn answer_at_once(
        &mut self,
        Request { method, params, .. }: &Request,
    ) -> Option<Answer<Value>> {
        Some(match (self.phase, method.as_str()) {
            (Phase::New, "initialize") => Ok(self.initialize(params)),
            (Phase::New, _) => {
                Err(error(ErrorCode::ServerNotInitialized, "`initialize` must come first"))
            }
            (Phase::Serving, "initialize") => {
                Err(error(ErrorCode::InvalidRequest, "the server is initialized already"))
            }
            (Phase::Serving, "shutdown") => {
                (self.phase, self.background.due) = (Phase::ShutDown, None);
                self.background.round += 1;
                Ok(Value::Null)
            }
            (Phase::Serving, "workspace/executeCommand") if params["command"] == APPLY_EDIT => {
                self.client.ask(
                    "workspace/applyEdit",
                    json!({ "edit": params["arguments"][0] }),
                    Asked::Nothing,
                );
                Ok(Value::Null)
            }
            (Phase::Serving, _) => return None,
            _ => Err(error(ErrorCode::InvalidRequest, "the server has been shut down")),
        })
    }

    fn initialize(&mut self, params: &Value) -> Value {
        (self.phase, self.capabilities) =
            (Phase::Serving, Capabilities::of(&params["capabilities"]));
        let listed = params["workspaceFolders"].as_array().into_iter().flatten();
        let mut folders: Vec<_> =
            listed.filter_map(|it| it["uri"].as_str()).map(str::to_owned).collect();
        if folders.is_empty() {
            let by_path = || {
                params["rootPath"]
                    .as_str()
                    .map(|it| uri::from_path(&it.replace(std::path::MAIN_SEPARATOR, "/")))
            };
            folders.extend(params["rootUri"].as_str().map(str::to_owned).or_else(by_path));
        }
        self.documents.change_folders(folders, &[]);
        self.configure(&params["initializationOptions"]);
        // A process that is not there may be one outside our container.
        let process = params["processId"].as_i64().and_then(|it| i32::try_from(it).ok());
        if let Some(process) = process.filter(|&it| it > 0).and_then(|it| WaitHandle::open(it).ok())
        {
            self.end_after(process);
        }
        self.capabilities.offer(self.settings.features)
    }

    /// Ends the session when the process with this id ends, or at once if there is none.
    pub fn end_with_process(&self, id: i32) {
        match WaitHandle::open(id) {
            Ok(process) => self.end_after(process),
            Err(cause) if cause.raw_os_error() == Some(NO_SUCH_PROCESS) => {
                _ = self.sender.send(Event::ClientGone)
            }
            // The end of the input is still noticed.
            Err(_) => {}
        }
    }

    fn end_after(&self, mut process: WaitHandle) {
        let sender = self.sender.clone();
        _ = std::thread::Builder::new().name("client".to_owned()).spawn(move || {
            while process.wait().is_err_and(|it| it.kind() == std::io::ErrorKind::Interrupted) {}
            _ = sender.send(Event::ClientGone);
        });
    }

    pub(super) fn end(&mut self) {
        self.phase = Phase::Ended(if self.phase == Phase::ShutDown {
            Ending::Orderly
        } else {
            Ending::Abrupt
        });
    }
}
