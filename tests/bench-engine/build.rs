use ironloop::{Build, EngineHost};

fn main() -> Result<(), ironloop::Error> {
    Build::new().engine(EngineHost::new()).script("functions.rhai").compile()
}
