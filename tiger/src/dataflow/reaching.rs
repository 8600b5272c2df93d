//! An assignment reaches a point if some path from it to there does not assign its temp again.

use ryacc_common::{BitSet, IdVec, define_id};

use super::solver::{Direction, Meet, Problem};
use crate::ir::canonical::Body;
use crate::ir::{Label, Printer, Temp};

define_id! {
    pub struct Definition;
}

/// An assignment, as a block and a position in it counted from 1. A parameter's is position 0.
struct Site {
    temp: Temp,
    label: Label,
    position: usize,
}

pub struct Reaching {
    sites: IdVec<Definition, Site>,
    of_temp: IdVec<Temp, Vec<Definition>>,
    in_block: IdVec<Label, Vec<Definition>>,
}

impl Reaching {
    pub fn new(body: &Body) -> Reaching {
        let site = |label, position, temp| Site { temp, label, position };
        let mut sites: Vec<Site> =
            body.params.iter().map(|&temp| site(Label::entry(), 0, temp)).collect();
        for (label, block) in body.blocks.entries() {
            let assignments = (1..).zip(&block.stms);
            sites.extend(assignments.filter_map(|(at, stm)| Some(site(label, at, stm.result()?))));
        }
        let sites = IdVec::from(sites);
        let (mut of_temp, mut in_block) =
            (body.temps.map(|_| Vec::new()), body.blocks.map(|_| Vec::new()));
        for (definition, site) in sites.entries() {
            of_temp[site.temp].push(definition);
            in_block[site.label].push(definition);
        }
        Reaching { sites, of_temp, in_block }
    }
}

impl Problem for Reaching {
    type Fact = Definition;
    const DIRECTION: Direction = Direction::Forward;
    const MEET: Meet = Meet::AnyPath;

    fn facts(&self) -> usize {
        self.sites.len()
    }

    fn transfer(&self, label: Label, reaching: &mut BitSet<Definition>) {
        for &definition in &self.in_block[label] {
            self.of_temp[self.sites[definition].temp]
                .iter()
                .for_each(|&other| _ = reaching.remove(other));
            reaching.insert(definition);
        }
    }

    fn describe(&self, definition: Definition, printer: Printer) -> String {
        let Site { temp, label, position } = self.sites[definition];
        format!("{}@L{label}.{position}", printer.temp(temp))
    }
}
