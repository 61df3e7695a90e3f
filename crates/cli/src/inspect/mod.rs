//! The commands that answer a question about one file. Each builds an [`Answer`], whose fields are
//! its JSON format, and prints its text from that, so that the two cannot disagree.

mod explain;
mod exports;
mod facts;
mod flow;
mod name;
mod occurrences;
mod scopes;
mod subject;
mod symbols;

use std::io;

use serde::Serialize;

use self::subject::Subject;
use crate::arguments::{AboutFile, AboutName, Common, DataFormat, FlowFormat, Question};
use crate::output::{Console, Stream, json};
use crate::status::Status;

trait Answer: Serialize {
    fn write_text(&self, out: &mut Stream) -> io::Result<()>;

    /// Why it is empty or stops short, and the exit status for that.
    fn caveat(&self) -> Option<(Status, String)> {
        None
    }
}

pub(crate) fn run(
    question: &Question,
    common: &Common,
    console: &mut Console,
) -> anyhow::Result<Status> {
    use Question::*;
    let path = match question {
        Symbols(about) | Scopes(about) | Exports(about) => &about.file,
        Definition(about) | References(about) | Explain(about) => &about.place.file,
        Flow { place, .. } => &place.file,
    };
    let subject @ Subject { root, file } = Subject::open(common, path, console)?;
    let base = &console.base.clone();
    match question {
        Symbols(AboutFile { format, .. }) => print(symbols::answer(base, file), *format, console),
        Scopes(AboutFile { format, .. }) => print(scopes::answer(base, file), *format, console),
        Exports(AboutFile { format, .. }) => print(exports::answer(base, file), *format, console),
        Definition(AboutName { place, format }) => {
            print(occurrences::definition(base, file, place)?, *format, console)
        }
        References(AboutName { place, format }) => print(
            occurrences::references(base, &subject.users(common)?, file, place)?,
            *format,
            console,
        ),
        Explain(AboutName { place, format }) => {
            print(explain::answer(base, root, file, place)?, *format, console)
        }
        Flow { place, format } => {
            let graphs = flow::answer(base, file, place)?;
            match format {
                FlowFormat::Text => graphs.write_text(&mut console.out)?,
                FlowFormat::Json => json::write(&mut console.out, &graphs)?,
                FlowFormat::Dot => flow::write_dot(&graphs, &mut console.out)?,
                FlowFormat::Mermaid => flow::write_mermaid(&graphs, &mut console.out)?,
            }
            Ok(Status::Clean)
        }
    }
}

fn print(answer: impl Answer, format: DataFormat, console: &mut Console) -> anyhow::Result<Status> {
    match format {
        DataFormat::Text => answer.write_text(&mut console.out)?,
        DataFormat::Json => json::write(&mut console.out, &answer)?,
    }
    let Some((status, caveat)) = answer.caveat() else { return Ok(Status::Clean) };
    console.note(&caveat);
    Ok(status)
}
