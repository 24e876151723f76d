//! The `ack997` command.

fn main() -> std::process::ExitCode {
    ack997::cli::main()
}
