//! The `tapecade` command.

fn main() -> std::process::ExitCode {
    tapecade::main()
}
