//! All that is sent to the client, and the requests of ours that it has yet to answer.

use std::io::{self, Write};

use lsp_server::{Message, Notification, ReqQueue, RequestId, Response, ResponseError};
use serde::Serialize;
use serde_json::{Value, json};

use crate::transport::{Encoded, Malformed};

const LOADING: &str = "tsbind/loading";

/// What an answer of the client's is to.
pub(crate) enum Asked {
    Configuration,
    ProgressToken,
    Nothing,
}

pub(crate) struct Client {
    output: Box<dyn Write>,
    /// Why nothing can be sent any more.
    pub(crate) failure: Option<io::Error>,
    requests: ReqQueue<(), Asked>,
    progress: Progress,
}

/// A report may begin only once the client has made its token.
#[derive(PartialEq, Eq)]
enum Progress {
    None,
    Asked { has_ended: bool },
    Begun,
}

impl Client {
    pub(crate) fn new(output: Box<dyn Write>) -> Client {
        Client { output, failure: None, requests: ReqQueue::default(), progress: Progress::None }
    }

    fn send(&mut self, message: impl Into<Message>) {
        self.failure = message.into().write(&mut self.output).err().or(self.failure.take());
    }

    pub(crate) fn reject(&mut self, malformed: &Malformed) {
        self.failure = malformed.write(&mut self.output).err().or(self.failure.take());
    }

    pub(crate) fn respond(&mut self, id: RequestId, answer: Result<Encoded, ResponseError>) {
        match answer {
            Ok(result) => {
                self.failure = result.write(&id, &mut self.output).err().or(self.failure.take())
            }
            Err(error) => self.send(Response { id, response_result: Err(error) }),
        }
    }

    pub(crate) fn notify(&mut self, method: &str, params: impl Serialize) {
        self.send(Notification::new(method.to_owned(), params));
    }

    pub(crate) fn ask(&mut self, method: &str, params: Value, asked: Asked) {
        let request = self.requests.outgoing.register(method.to_owned(), params, asked);
        self.send(request);
    }

    /// Takes in an answer. Returns the settings that it holds, if it is to a question for those.
    pub(crate) fn answered(&mut self, response: Response) -> Option<Value> {
        match (self.requests.outgoing.complete(response.id)?, response.response_result) {
            (Asked::Configuration, Ok(mut sections)) => {
                return sections.get_mut(0).map(Value::take);
            }
            (Asked::ProgressToken, Ok(_)) => {
                self.report(json!({ "kind": "begin", "title": "Loading the workspace" }));
                if std::mem::replace(&mut self.progress, Progress::Begun)
                    == (Progress::Asked { has_ended: true })
                {
                    self.end_loading();
                }
            }
            (Asked::ProgressToken, Err(_)) => self.progress = Progress::None,
            _ => {}
        }
        None
    }

    pub(crate) fn warn(&mut self, message: &str) {
        self.notify(
            "window/showMessage",
            json!({ "type": 2, "message": format!("tsbind: {message}") }),
        );
    }

    /// For the log, where a fault of the client's or a bug of ours belongs.
    pub(crate) fn log_error(&mut self, message: &str) {
        self.notify("window/logMessage", json!({ "type": 1, "message": message }));
    }

    pub(crate) fn begin_loading(&mut self) {
        if self.progress == Progress::None {
            self.progress = Progress::Asked { has_ended: false };
            self.ask(
                "window/workDoneProgress/create",
                json!({ "token": LOADING }),
                Asked::ProgressToken,
            );
        }
    }

    pub(crate) fn report_loading(&mut self, done: usize, all: usize) {
        if self.progress == Progress::Begun {
            self.report(
                json!({ "kind": "report", "message": format!("{done} of {all} projects") }),
            );
        }
    }

    pub(crate) fn end_loading(&mut self) {
        match self.progress {
            Progress::None => {}
            Progress::Asked { .. } => self.progress = Progress::Asked { has_ended: true },
            Progress::Begun => {
                self.report(json!({ "kind": "end" }));
                self.progress = Progress::None;
            }
        }
    }

    fn report(&mut self, value: Value) {
        self.notify("$/progress", json!({ "token": LOADING, "value": value }));
    }
}
