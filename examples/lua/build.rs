//! Generates the lexer, the parser and the typed views from `src/lua.y`.

fn main() {
    ryacc_build::build();
}
