#![forbid(unsafe_code)]

mod hello {
    ironloop_runtime::include_script!("hello");
}

fn main() -> Result<(), ironloop_runtime::Error> {
    hello::run()?;
    println!("{}", hello::greet("Rust".into())?);
    Ok(())
}
