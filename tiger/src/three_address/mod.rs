//! Unoptimised code in the forms of the Dragon Book (Aho, Lam, Sethi and Ullman, 6.2 and 8.5):
//! quadruples, triples, and the DAG of each block. They are for reading; the optimiser's own
//! three-address code is in `ssa`.

mod dag;
mod listing;
mod quadruples;

use self::dag::Dag;
use self::listing::Names;
use crate::ir::canonical::{Body, Program};
use crate::text::Format;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Quadruples,
    Triples,
    Dag,
}

pub fn listing(program: &Program, form: Form, format: Format) -> String {
    if format == Format::Dot {
        return program.draw(|dot, body| {
            for (label, block) in quadruples::translate(program, body).entries() {
                Dag::new(block).draw(dot, label, names(program, body));
            }
        });
    }
    program.text(|body| {
        let (blocks, names) = (quadruples::translate(program, body), names(program, body));
        match form {
            Form::Quadruples => listing::quadruples(&blocks, names),
            Form::Triples => listing::triples(&blocks, names),
            Form::Dag => {
                blocks.entries().map(|(label, each)| Dag::new(each).text(label, names)).collect()
            }
        }
    })
}

fn names<'a>(program: &'a Program, body: &'a Body) -> Names<'a> {
    Names { printer: program.printer(body), first_new_temp: body.temps.next_id() }
}
