//! The main loop: what happens when, and on which thread.

mod changes;
mod lifecycle;

use std::collections::VecDeque;
use std::io::{self, BufRead, Write};
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Instant;

use lsp_server::{ErrorCode, Message, Request, RequestId};
use serde_json::Value;
use tsbind::Workspace;

use self::lifecycle::Phase;
use crate::background::{self, Background, Milestone};
use crate::client::{Asked, Client};
use crate::documents::Documents;
use crate::requests::{self, Answer, error};
use crate::settings::{Capabilities, Settings};
use crate::snapshot::Snapshot;
use crate::transport::{self, Encoded, Malformed};
use crate::worker::{Worker, catching};

/// How a session ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    /// The client asked for a shutdown first.
    Orderly,
    Abrupt,
}

/// What to watch from now on.
#[derive(Debug)]
pub struct Watch {
    /// The client's folders.
    pub roots: Vec<PathBuf>,
    /// See [`Workspace::watched_folders`].
    pub folders: Vec<PathBuf>,
}

/// How a watcher tells the server about the disk.
#[derive(Clone)]
pub struct Disk(Sender<Event>);

impl Disk {
    pub fn changed(&self, paths: Vec<PathBuf>) {
        _ = self.0.send(Event::Task(Task::Reread(paths)));
    }

    /// The watcher has given up, so the client is asked to watch.
    pub fn failed(&self, cause: String) {
        _ = self.0.send(Event::Unwatched(cause));
    }
}

enum Event {
    Task(Task),
    Malformed(Malformed),
    Answered(RequestId, Answer, Vec<String>),
    /// With the round that it is of.
    Milestone(u64, Result<Milestone, String>),
    Unwatched(String),
    ClientGone,
}

/// What must happen in the order in which it came.
enum Task {
    Message(Message),
    Reread(Vec<PathBuf>),
    End,
}

pub struct Server {
    client: Client,
    documents: Documents,
    capabilities: Capabilities,
    settings: Settings,
    phase: Phase,
    sender: Sender<Event>,
    events: Receiver<Event>,
    tasks: VecDeque<Task>,
    /// The request that its worker is on. The tasks wait for it.
    running: Option<RequestId>,
    request_worker: Worker,
    background: Background,
    background_worker: Worker,
    watch: Box<dyn FnMut(Watch)>,
}

impl Server {
    /// A server that has no folders until the client names them.
    pub fn new(workspace: Workspace, output: impl Write + 'static) -> io::Result<Server> {
        let (sender, events) = mpsc::channel();
        Ok(Server {
            client: Client::new(Box::new(output)),
            documents: Documents::new(workspace),
            capabilities: Capabilities::of(&Value::Null),
            settings: Settings::default(),
            phase: Phase::New,
            sender,
            events,
            tasks: VecDeque::new(),
            running: None,
            request_worker: Worker::start("requests")?,
            background: Background::default(),
            background_worker: Worker::start("background")?,
            watch: Box::new(drop),
        })
    }

    pub fn disk(&self) -> Disk {
        Disk(self.sender.clone())
    }

    /// Serves until the client says `exit`, or until all is answered that came before the input's
    /// end. `watch` is called whenever the folders to watch may have changed, and must not block.
    pub fn run(
        &mut self,
        mut input: impl BufRead + Send + 'static,
        watch: impl FnMut(Watch) + 'static,
    ) -> io::Result<Ending> {
        self.watch = Box::new(watch);
        let sender = self.sender.clone();
        std::thread::Builder::new().name("input".to_owned()).spawn(move || {
            while let Some(message) = transport::read(&mut input) {
                _ = sender.send(
                    message.map_or_else(Event::Malformed, |it| Event::Task(Task::Message(it))),
                );
            }
            _ = sender.send(Event::Task(Task::End));
        })?;
        loop {
            // All that has come is looked at first, since a cancellation may be among it.
            while let Ok(event) = self.events.try_recv() {
                self.receive(event);
            }
            match (self.client.failure.take(), &self.phase) {
                (Some(cause), _) if cause.kind() != io::ErrorKind::BrokenPipe => return Err(cause),
                (Some(_), _) => return Ok(Ending::Abrupt),
                (None, Phase::Ended(ending)) => return Ok(*ending),
                (None, _) => self.advance(),
            }
        }
    }

    /// Does the next thing that is due, or waits for one.
    fn advance(&mut self) {
        if self.running.is_none()
            && let Some(task) = self.tasks.pop_front()
        {
            return self.perform(task);
        }
        let event = match self.background.due.filter(|_| self.running.is_none()) {
            Some(due) => {
                self.events.recv_timeout(due.saturating_duration_since(Instant::now())).ok()
            }
            None => self.events.recv().ok(),
        };
        match event {
            Some(event) => self.receive(event),
            None => self.start_background(),
        }
    }

    fn receive(&mut self, event: Event) {
        match event {
            Event::Task(Task::Message(Message::Notification(it)))
                if it.method == "$/cancelRequest" =>
            {
                self.cancel(&it.params)
            }
            Event::Task(Task::Message(Message::Response(response))) => {
                if let Some(settings) = self.client.answered(response) {
                    self.configure(&settings);
                }
            }
            Event::Task(task) => self.tasks.push_back(task),
            Event::Malformed(malformed) => {
                self.client.reject(&malformed);
                self.tasks.extend(malformed.lost.map(|it| Task::Message((*it).into())));
            }
            Event::ClientGone => self.end(),
            Event::Answered(id, answer, warnings) => {
                if self.running.take_if(|it| *it == id).is_some() {
                    warnings.iter().for_each(|it| self.client.warn(it));
                    self.client.respond(id, answer);
                }
            }
            Event::Milestone(round, milestone) if round == self.background.round => {
                self.reach(milestone)
            }
            Event::Milestone(..) => {}
            Event::Unwatched(cause) => self.let_client_watch(&cause),
        }
    }

    fn perform(&mut self, task: Task) {
        let id = if let Task::Message(Message::Request(it)) = &task {
            Some(it.id.clone())
        } else {
            None
        };
        let outcome = catching(|| match task {
            Task::Message(Message::Request(request)) => self.request(request),
            Task::Message(Message::Notification(notification)) => self.notification(notification),
            Task::Message(Message::Response(_)) => {}
            Task::Reread(paths) => self.reread(paths),
            Task::End => self.end(),
        });
        match (outcome, id) {
            (Ok(()), _) => {}
            (Err(bug), Some(id)) => {
                self.client.respond(id, Err(error(ErrorCode::InternalError, bug)))
            }
            (Err(bug), None) => self.client.log_error(&bug),
        }
    }

    fn request(&mut self, request: Request) {
        if let Some(answer) = self.answer_at_once(&request) {
            return self.client.respond(request.id, answer.and_then(Encoded::of));
        }
        let Request { id, method, params } = request;
        if requests::edits_files(&method) {
            // An edit must fit the disk as it is, whatever the watcher has yet to report.
            self.reread(self.documents.workspace.programs().roots().map(PathBuf::from).collect());
        }
        self.running = Some(id.clone());
        let (snapshot, sender) = (self.snapshot(), self.sender.clone());
        let job = move || {
            snapshot.read(|view| (requests::answer(view, &method, params), view.warnings.take()))
        };
        self.request_worker.run(job, move |outcome| {
            let (answer, warnings) = match outcome {
                Ok(Ok(answered)) => answered,
                Ok(Err(cancelled)) => {
                    (Err(error(ErrorCode::ContentModified, cancelled)), Vec::new())
                }
                Err(bug) => (Err(error(ErrorCode::InternalError, bug)), Vec::new()),
            };
            _ = sender.send(Event::Answered(id, answer, warnings));
        });
    }

    fn cancel(&mut self, params: &Value) {
        let Ok(id) = serde_json::from_value::<RequestId>(params["id"].clone()) else { return };
        let is_it =
            |task: &Task| matches!(task, Task::Message(Message::Request(it)) if it.id == id);
        let waiting = self.tasks.iter().position(is_it).and_then(|index| self.tasks.remove(index));
        let running = self.running.take_if(|it| *it == id);
        if waiting.is_some() || running.is_some() {
            self.client
                .respond(id, Err(error(ErrorCode::RequestCanceled, "the request was cancelled")));
        }
        if running.is_some() {
            // Any change stops the readers, even one of nothing.
            self.reread(Vec::new());
        }
    }

    fn snapshot(&self) -> Snapshot {
        let (analysis, addresses) =
            (self.documents.workspace.analysis(), self.documents.addresses.clone());
        Snapshot { analysis, addresses, capabilities: self.capabilities, settings: self.settings }
    }

    fn start_background(&mut self) {
        self.background.due = None;
        let (snapshot, round, is_first) =
            (self.snapshot(), self.background.round, !self.background.is_loaded);
        let (milestones, failures) = (self.sender.clone(), self.sender.clone());
        let job = move || {
            snapshot.read(|view| {
                background::work(view, is_first, |it| {
                    _ = milestones.send(Event::Milestone(round, Ok(it)))
                })
            })
        };
        self.background_worker.run(job, move |outcome| {
            if let Err(bug) = outcome {
                _ = failures.send(Event::Milestone(round, Err(bug)));
            }
        });
    }

    fn reach(&mut self, milestone: Result<Milestone, String>) {
        match milestone {
            Ok(Milestone::Checked(reports)) => {
                self.background.publish(reports, &self.documents.addresses, &mut self.client)
            }
            Ok(Milestone::Loaded { done, all }) => self.client.report_loading(done, all),
            Ok(Milestone::Finished(notes)) => self.finish_round(&notes),
            Err(bug) => self.finish_round(&[bug]),
        }
    }

    fn finish_round(&mut self, warnings: &[String]) {
        self.background.is_loaded = true;
        self.client.end_loading();
        warnings.iter().for_each(|it| self.client.warn(it));
        (self.watch)(Watch {
            roots: self.documents.starts.clone(),
            folders: self.documents.workspace.watched_folders(),
        });
        if std::mem::take(&mut self.background.are_pulls_stale)
            && self.capabilities.refreshes_diagnostics
        {
            self.client.ask("workspace/diagnostic/refresh", Value::Null, Asked::Nothing);
        }
    }
}
