//! The `hilka` command.

fn main() -> std::process::ExitCode {
    hilka::cli::main()
}
