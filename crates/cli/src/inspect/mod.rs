//! The commands that answer a question about one file.

mod answer;
mod explain;
mod exports;
mod flow;
mod occurrences;
mod scopes;
mod subject;
mod symbols;

use tsbind_answers as answers;

use self::answer::{Answer, print};
use self::subject::{Linked, Subject};
use crate::arguments::{AboutFile, AboutName, Common, FlowFormat, Question};
use crate::output::{Console, json};
use crate::status::Status;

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
    let extent = if matches!(question, References(_)) { Linked::All } else { Linked::Imports };
    let Subject { file, programs } = Subject::open(common, path, extent, console)?;
    let base = &console.base.clone();
    match question {
        Symbols(AboutFile { format, .. }) => {
            print(answers::symbols::answer(base, file), *format, console)
        }
        Scopes(AboutFile { format, .. }) => {
            print(answers::scopes::answer(base, file), *format, console)
        }
        Exports(AboutFile { format, .. }) => {
            print(answers::exports::answer(base, file), *format, console)
        }
        Definition(AboutName { place, format }) => {
            print(answers::occurrences::definition(base, programs, file, place)?, *format, console)
        }
        References(AboutName { place, format }) => {
            let found = answers::occurrences::references(base, programs, file, place)?;
            print(found, *format, console)
        }
        Explain(AboutName { place, format }) => {
            print(answers::explain::answer(base, programs, file, place)?, *format, console)
        }
        Flow { place, format } => {
            let graphs = answers::flow::answer(base, file, place)?;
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
