//! The `wallpack` command.

fn main() -> std::process::ExitCode {
    wallpack::main()
}
