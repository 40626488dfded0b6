//! The built-in functions as values.

builtins! {
    "&abs" { () -> FnPtr = builtin::abs; }
    "&assert" { () -> FnPtr = builtin::assert; }
    "&atan" { () -> FnPtr = builtin::atan; }
    "&byte" { () -> FnPtr = builtin::byte; }
    "&ceil" { () -> FnPtr = builtin::ceil; }
    "&char" { () -> FnPtr = builtin::char; }
    "&clock" { () -> FnPtr = builtin::clock; }
    "&close" { () -> FnPtr = builtin::close; }
    "&cos" { () -> FnPtr = builtin::cos; }
    "&error" { () -> FnPtr = builtin::error; }
    "&exit" { () -> FnPtr = builtin::exit; }
    "&exp" { () -> FnPtr = builtin::exp; }
    "&flush" { () -> FnPtr = builtin::flush; }
    "&fmt" { () -> FnPtr = builtin::fmt; }
    "&getc" { () -> FnPtr = builtin::getc; }
    "&hex" { () -> FnPtr = builtin::hex; }
    "&int" { () -> FnPtr = builtin::int; }
    "&log" { () -> FnPtr = builtin::log; }
    "&lower" { () -> FnPtr = builtin::lower; }
    "&num" { () -> FnPtr = builtin::num; }
    "&open" { () -> FnPtr = builtin::open; }
    "&ord" { () -> FnPtr = builtin::ord; }
    "&print" { () -> FnPtr = builtin::print; }
    "&printf" { () -> FnPtr = builtin::printf; }
    "&putc" { () -> FnPtr = builtin::putc; }
    "&rand" { () -> FnPtr = builtin::rand; }
    "&read" { () -> FnPtr = builtin::read; }
    "&sin" { () -> FnPtr = builtin::sin; }
    "&sqrt" { () -> FnPtr = builtin::sqrt; }
    "&srand" { () -> FnPtr = builtin::srand; }
    "&tan" { () -> FnPtr = builtin::tan; }
    "&type" { () -> FnPtr = builtin::type_of; }
    "&upper" { () -> FnPtr = builtin::upper; }
    "&write" { () -> FnPtr = builtin::write; }
}
