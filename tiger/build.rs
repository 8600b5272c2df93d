//! Generates the lexer and the parser, and compiles the runtime that the compiler carries within it.

#[path = "runtime/build.rs"]
mod runtime;

fn main() {
    // Neither needs the other, so they run side by side.
    std::thread::scope(|scope| {
        scope.spawn(runtime::compile);
        ryacc_build::build();
    });
}
