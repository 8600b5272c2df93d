//! Generates the lexer and the parser from the specs in `src/`.

fn main() {
    ryacc_build::build();
}
