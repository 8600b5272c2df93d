//! The small tables that direct code reads, each kept once however many states use it.

use ryacc_common::{Id, IdVec, define_id};

use super::byte_set::ByteSet;
use super::perfect_hash::PerfectHash;

define_id! {
    /// A set of bytes that is tested by a table.
    pub struct SetId;
}

define_id! {
    /// A table with a number for each byte.
    pub struct MapId;
}

define_id! {
    /// A table of keywords.
    pub struct KeywordsId;
}

#[derive(Clone, Copy)]
pub enum ByteTest {
    Within(u8, u8),
    Outside(u8, u8),
    InSet(SetId),
}

#[derive(Default)]
pub struct Lookups {
    pub sets: IdVec<SetId, ByteSet>,
    pub maps: IdVec<MapId, [u32; 256]>,
    pub keywords: IdVec<KeywordsId, PerfectHash>,
}

impl Lookups {
    /// One comparison if one will do, and else a table.
    pub fn test(&mut self, set: &ByteSet) -> ByteTest {
        match (set.as_range(), set.complement().as_range()) {
            (Some((low, high)), _) => ByteTest::Within(low, high),
            (_, Some((low, high))) => ByteTest::Outside(low, high),
            _ => ByteTest::InSet(intern(&mut self.sets, set.clone())),
        }
    }

    pub fn map(&mut self, value: impl Fn(u8) -> u32) -> MapId {
        intern(&mut self.maps, std::array::from_fn(|byte| value(byte as u8)))
    }

    pub fn keywords(&mut self, hash: &PerfectHash) -> KeywordsId {
        intern(&mut self.keywords, hash.clone())
    }
}

fn intern<I: Id, T: PartialEq>(known: &mut IdVec<I, T>, item: T) -> I {
    let found = known.ids().find(|&id| known[id] == item);
    found.unwrap_or_else(|| known.push(item))
}
