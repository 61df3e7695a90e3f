//! A language server's process, and as much of a client as the benchmarks need.

use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

use crate::tools;

pub(super) struct Session {
    child: Child,
    output: BufReader<ChildStdout>,
    last_id: u64,
}

impl Session {
    /// The client pulls diagnostics, so neither server works on what it was not asked.
    pub(super) fn start(command: &mut Command, root: &Path) -> Result<Session> {
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut child = command.spawn().with_context(|| tools::cannot_run(command))?;
        let output = BufReader::new(child.stdout.take().context("no pipe from the server")?);
        let mut session = Session { child, output, last_id: 0 };
        let capabilities = json!({ "textDocument": { "diagnostic": {} } });
        session.request(
            "initialize",
            json!({ "processId": null, "rootUri": uri(root), "capabilities": capabilities }),
        )?;
        session.notify("initialized", json!({}))?;
        Ok(session)
    }

    pub(super) fn notify(&mut self, method: &str, params: Value) -> Result<()> {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": params }))
    }

    pub(super) fn request(&mut self, method: &str, params: Value) -> Result<Value> {
        self.last_id += 1;
        self.send(
            &json!({ "jsonrpc": "2.0", "id": self.last_id, "method": method, "params": params }),
        )?;
        loop {
            let mut message = self.receive()?;
            match (message.get("method"), message.get("id")) {
                (Some(_), Some(id)) => {
                    self.send(&json!({ "jsonrpc": "2.0", "id": id, "result": null }))?
                }
                (Some(_), None) => {}
                (None, _) => {
                    ensure!(message.get("error").is_none(), "`{method}` failed: {message}");
                    return Ok(message["result"].take());
                }
            }
        }
    }

    /// Its resident bytes, and the seconds of processor time that it has used.
    pub(super) fn usage(&self) -> Result<[f64; 2]> {
        let read = |name| {
            std::fs::read_to_string(format!("/proc/{}/{name}", self.child.id()))
                .context("this benchmark needs Linux")
        };
        let (status, stat) = (read("status")?, read("stat")?);
        let resident = status
            .lines()
            .find_map(|it| it.strip_prefix("VmRSS:")?.strip_suffix("kB"))
            .context("no VmRSS")?;
        // The user and the system time follow the name, in hundredths of a second.
        let times = stat.rsplit(')').next().unwrap_or_default().split_whitespace().skip(11).take(2);
        Ok([
            resident.trim().parse::<f64>()? * 1024.0,
            times.map(str::parse::<f64>).sum::<Result<f64, _>>()? / 100.0,
        ])
    }

    fn send(&mut self, message: &Value) -> Result<()> {
        let (input, body) =
            (self.child.stdin.as_mut().context("no pipe to the server")?, message.to_string());
        Ok(input.write_all(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes())?)
    }

    fn receive(&mut self) -> Result<Value> {
        let (mut length, mut line) = (0, String::new());
        while line != "\r\n" {
            line.clear();
            ensure!(self.output.read_line(&mut line)? > 0, "the server has ended");
            length =
                line.strip_prefix("Content-Length:").map_or(Ok(length), |it| it.trim().parse())?;
        }
        let mut body = vec![0; length];
        self.output.read_exact(&mut body)?;
        Ok(serde_json::from_slice(&body)?)
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

pub(super) fn uri(path: &Path) -> String {
    let escape = |byte: u8| match byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte) {
        true => char::from(byte).to_string(),
        false => format!("%{byte:02X}"),
    };
    format!("file://{}", path.to_string_lossy().bytes().map(escape).collect::<String>())
}
