fn main() -> Result<(), ironloop::Error> {
    ironloop::compile("scripts")
}
