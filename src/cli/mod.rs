//! The command line.

mod args;
mod console;
mod lists;
mod marking;
mod questions;

use std::process::ExitCode;

use anyhow::{Result, anyhow, bail};
use clap::{CommandFactory, Parser};

use crate::model::Stop;
use crate::report::Verdict;
use crate::session::{Input, Store, ThemeName};
use crate::tui::{self, Launch};
use args::Arguments;
use console::Console;

pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let console = Console::new(&arguments.common);
    let outcome = match &arguments.command {
        Some(_) if arguments.source.is_some() || arguments.session.is_some() => {
            Err(anyhow!("a command comes first, and takes no session; see pushdown --help"))
        }
        Some(command) => questions::answer(command, &console),
        None => match explore(&arguments, &console) {
            Ok(code) => return ExitCode::from(code),
            Err(error) => Err(error),
        },
    };
    ExitCode::from(match outcome {
        Ok(Verdict::Yes) => 0,
        Ok(Verdict::No) => 1,
        Ok(Verdict::Undecided) => 3,
        Err(error) if error.downcast_ref() == Some(&Stop::Timeout) => console.undecided().map_or(2, |()| 3),
        Err(error) => {
            console.error(&error);
            2
        }
    })
}

fn explore(arguments: &Arguments, console: &Console) -> Result<u8> {
    let input = arguments
        .source
        .as_deref()
        .map(|source| Input::named(source).map_err(|message| missing(source, message)))
        .transpose()?;
    if let Some(name) = &arguments.session {
        Store::check_name(name).map_err(|rule| anyhow!("{rule}; to open a session file, give it as the SOURCE"))?;
    }
    let common = &arguments.common;
    if common.format.is_some() || common.output.is_some() {
        bail!("--format and --output go with a command, such as `pushdown convert SOURCE`");
    }
    tui::run(Launch {
        input,
        word: arguments.word.clone(),
        session: arguments.session.clone(),
        options: console.options.clone(),
        theme: arguments.theme.or((common.color == clap::ColorChoice::Never).then_some(ThemeName::Mono)),
        ascii: common.ascii,
        lambda: common.lambda,
        no_mouse: arguments.no_mouse,
    })
}

/// A missing file is more likely a mistyped command than anything else, if its name is close to one.
fn missing(source: &str, message: String) -> anyhow::Error {
    let command = Arguments::command();
    match command
        .get_subcommands()
        .map(clap::Command::get_name)
        .find(|name| source.len() < 20 && strsim::osa_distance(name, source) <= name.len() / 3)
    {
        Some(name) => anyhow!("there is no command or file {source}; did you mean `pushdown {name}`?"),
        None => anyhow!(message),
    }
}
