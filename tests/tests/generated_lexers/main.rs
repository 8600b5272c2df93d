//! Generated lexers, compiled and run.

mod cases;
mod choices;
mod naive;
mod random;
mod random_rules;

/// `spec` with `options` set.
fn with_options(spec: &str, options: &str) -> String {
    match options {
        "" => spec.to_owned(),
        _ if spec.starts_with("%{") => format!("%option {options}\n{spec}"),
        _ => spec.replacen("\n%%\n", &format!("\n%%\n%option {options}\n"), 1),
    }
}
