//! The `resum` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    resum_cli::main(std::env::args_os()).into()
}
