fn main() -> std::process::ExitCode {
    pushdown::main()
}
