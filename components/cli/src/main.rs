//! The `swivel` command.

mod bake;
mod batch;
mod boxes;
mod computed;
mod explain;
mod failure;
mod input;
mod json;
mod memory;
mod parallel;
mod progress;
mod render;
mod replace;
mod terminal;

use std::io::{self, Write};

use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;

use failure::Failure;

const EXAMPLES: &str = "\
Examples:
  swivel computed page.html
  swivel computed icon.svg --json --select '#hand' --time 1.5s
  swivel explain page.html --select header
  swivel render page.html -o page.png
  swivel bake icon.svg -o plain.svg
  echo '{\"op\":\"resolved\",\"property\":\"transform\",\"value\":\"rotate(30deg)\"}' | swivel batch";

const COMPLETION_EXAMPLES: &str = "\
Examples:
  swivel completions bash > ~/.local/share/bash-completion/completions/swivel
  swivel completions fish > ~/.config/fish/completions/swivel.fish";

/// A browser's computed transform styles and matrices, without a browser.
#[derive(Parser)]
#[command(name = "swivel", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// Print the computed transforms of HTML, XHTML or SVG files
    Computed(computed::Args),
    /// Say why elements have their transforms, origins and containing blocks
    Explain(explain::Args),
    /// Draw a file into a PNG
    Render(render::Args),
    /// Rewrite an SVG file so that each transform is a plain attribute
    Bake(bake::Args),
    /// Answer JSON requests about single values, one a line, from standard input
    #[command(after_help = batch::HELP)]
    Batch,
    /// Print a completion script for a shell
    #[command(after_help = COMPLETION_EXAMPLES)]
    Completions {
        /// The shell to write for
        shell: Shell,
    },
}

fn main() {
    memory::refuse_without_stack();
    let outcome = match Cli::parse().command {
        Command::Computed(args) => computed::run(&args),
        Command::Explain(args) => explain::run(&args),
        Command::Render(args) => render::run(&args),
        Command::Bake(args) => bake::run(&args),
        Command::Batch => batch::run(),
        Command::Completions { shell } => completions(shell),
    };
    let flushed = io::stdout().flush().map_err(Failure::Output);
    memory::exit(outcome.and(flushed).map_or_else(Failure::report, |()| true))
}

fn completions(shell: Shell) -> Result<(), Failure> {
    // The generator panics if it cannot write, as into a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "swivel", &mut script);
    Ok(io::stdout().write_all(&script)?)
}
