//! Writes a [vector loop](crate::ir::vector) as a routine in AVX2.
//!
//! It takes all its arguments on the stack and changes no general register but `rax`, so a call of it
//! costs the code around it no spills. It saves the registers that it needs in the red zone.

use std::fmt::{self, Display, Formatter};

use ryacc_common::IdVec;

use super::WORD;
use crate::backend::text::{Text, put};
use crate::ir::BinOp;
use crate::ir::vector::{
    Combine, Direction, LANES, MAX_STREAMS, MAX_VECTOR_REGISTERS, Node, NodeId, Reduction,
    ScalarId, StreamId, VectorLoop,
};

/// Where each stream has its next elements.
const POINTERS: [&str; MAX_STREAMS] = ["%rcx", "%rdx", "%rsi", "%rdi", "%r8", "%r9", "%r10"];
const VECTOR_BYTES: i32 = LANES as i32 * WORD;
/// The operand of `vpermq` that reverses the lanes.
const REVERSED: &str = "$0x1b";
const SCRATCH: [Ymm; 2] = [Ymm(MAX_VECTOR_REGISTERS), Ymm(MAX_VECTOR_REGISTERS + 1)];

#[derive(Clone, Copy)]
struct Ymm(usize);

impl Ymm {
    /// Its lower two lanes.
    fn xmm(self) -> String {
        format!("%xmm{}", self.0)
    }
}

impl Display for Ymm {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "%ymm{}", self.0)
    }
}

pub fn write(text: &mut Text, name: impl Display, vector: &VectorLoop) {
    let registers = vector.registers().expect("the optimiser has checked that").map(|&n| Ymm(n));
    put!(text, ".p2align 4\n\t.type {name}, @function");
    text.label(&name);
    text.line(".cfi_startproc");
    Writer { text, vector, registers }.routine();
    put!(text, ".cfi_endproc\n\t.size {name}, .-{name}");
}

fn argument(position: usize) -> String {
    format!("{}(%rsp)", (position as i32 + 1) * WORD)
}

struct Writer<'a> {
    text: &'a mut Text,
    vector: &'a VectorLoop,
    registers: IdVec<NodeId, Ymm>,
}

impl Writer<'_> {
    /// `rax` counts from minus the number of iterations up to 0.
    fn routine(mut self) {
        let vector = self.vector;
        let saved =
            || POINTERS.iter().zip((1..).map(|slot| -slot * WORD)).take(vector.streams.len());
        saved().for_each(|(pointer, at)| put!(self.text, "movq {pointer}, {at}(%rsp)"));
        vector.nodes.entries().for_each(|(id, &node)| self.set_up(node, self.registers[id]));
        vector.streams.ids().for_each(|stream| self.point_to(stream));
        put!(self.text, "movq {}, %rax\n\tnegq %rax\n\t.p2align 6\n1:", argument(0));
        vector.nodes.entries().for_each(|(id, &node)| self.node(node, self.registers[id]));
        self.advance();
        put!(self.text, "addq ${LANES}, %rax\n\tjne 1b");
        vector.reduction.into_iter().for_each(|reduction| self.combine_lanes(reduction));
        saved().for_each(|(pointer, at)| put!(self.text, "movq {at}(%rsp), {pointer}"));
        self.text.line("vzeroupper\n\tret");
    }

    fn scalar(&self, scalar: ScalarId) -> String {
        argument(self.vector.scalar_argument(scalar))
    }

    fn set_up(&mut self, node: Node, to: Ymm) {
        match node {
            Node::Scalar(value) | Node::Accumulator(value) => {
                let value = self.scalar(value);
                put!(self.text, "vpbroadcastq {value}, {to}");
            }
            Node::Counter { first, step, .. } => {
                let (first, step, upper) = (self.scalar(first), self.scalar(step), SCRATCH[0]);
                put!(self.text, "movq {first}, %rax");
                for half in [to.xmm(), upper.xmm()] {
                    put!(self.text, "vmovq %rax, {half}\n\taddq {step}, %rax");
                    put!(self.text, "vpinsrq $1, %rax, {half}, {half}\n\taddq {step}, %rax");
                }
                put!(self.text, "vinserti128 $1, {}, {to}, {to}", upper.xmm());
            }
            _ => {}
        }
    }

    /// An ascending stream's pointer is to its end, and `rax` indexes it. A descending one's moves.
    fn point_to(&mut self, stream: StreamId) {
        let [array, first] = self.vector.stream_arguments(stream).map(argument);
        let pointer = POINTERS[stream.index()];
        put!(self.text, "movq {array}, {pointer}\n\tmovq {first}, %rax");
        let offset = match self.vector.streams[stream] {
            Direction::Ascending => {
                put!(self.text, "addq {}, %rax", argument(0));
                WORD
            }
            Direction::Descending => 2 * WORD - VECTOR_BYTES,
        };
        put!(self.text, "leaq {offset}({pointer},%rax,{WORD}), {pointer}");
    }

    fn node(&mut self, node: Node, to: Ymm) {
        let of = |node: NodeId| self.registers[node];
        let is_ascending = |stream| self.vector.streams[stream] == Direction::Ascending;
        let pointer = |stream: StreamId| POINTERS[stream.index()];
        match node {
            Node::Scalar(_) | Node::Counter { .. } | Node::Accumulator(_) => {}
            Node::Load(stream) if is_ascending(stream) => {
                put!(self.text, "vmovdqu ({},%rax,{WORD}), {to}", pointer(stream));
            }
            Node::Load(stream) => put!(self.text, "vpermq {REVERSED}, ({}), {to}", pointer(stream)),
            Node::Store(stream, value) if is_ascending(stream) => {
                put!(self.text, "vmovdqu {}, ({},%rax,{WORD})", of(value), pointer(stream));
            }
            Node::Store(stream, value) => {
                put!(self.text, "vpermq {REVERSED}, {}, {}", of(value), SCRATCH[0]);
                put!(self.text, "vmovdqu {}, ({})", SCRATCH[0], pointer(stream));
            }
            Node::Binary(BinOp::Mul, left, right) => self.multiply(to, of(left), of(right)),
            Node::Binary(op, left, right) => {
                put!(self.text, "{} {}, {}, {to}", mnemonic(op), of(right), of(left));
            }
            Node::Shift(BinOp::ShiftRightSigned, value, amount) => {
                self.shift_signed(to, of(value), amount)
            }
            Node::Shift(op, value, amount) => {
                put!(self.text, "{} ${amount}, {}, {to}", mnemonic(op), of(value))
            }
            Node::Equal(left, right) => {
                put!(self.text, "vpcmpeqq {}, {}, {to}", of(right), of(left))
            }
            Node::Greater(left, right) => {
                put!(self.text, "vpcmpgtq {}, {}, {to}", of(right), of(left))
            }
            Node::Select { mask, yes, no } => {
                put!(self.text, "vblendvpd {}, {}, {}, {to}", of(mask), of(yes), of(no));
            }
        }
    }

    /// AVX2 multiplies only halves of words, so the product is made of three such.
    fn multiply(&mut self, to: Ymm, a: Ymm, b: Ymm) {
        let [upper, other] = SCRATCH;
        put!(self.text, "vpsrlq $32, {a}, {upper}\n\tvpmuludq {b}, {upper}, {upper}");
        put!(self.text, "vpsrlq $32, {b}, {other}\n\tvpmuludq {a}, {other}, {other}");
        put!(self.text, "vpaddq {other}, {upper}, {upper}\n\tvpsllq $32, {upper}, {upper}");
        put!(self.text, "vpmuludq {b}, {a}, {to}\n\tvpaddq {upper}, {to}, {to}");
    }

    /// AVX2 only shifts zeros in, so the sign's bits are added afterwards.
    fn shift_signed(&mut self, to: Ymm, value: Ymm, amount: u8) {
        let sign = SCRATCH[0];
        put!(self.text, "vpxor {sign}, {sign}, {sign}\n\tvpcmpgtq {value}, {sign}, {sign}");
        put!(self.text, "vpsllq ${}, {sign}, {sign}", 64 - amount);
        put!(self.text, "vpsrlq ${amount}, {value}, {to}\n\tvpor {sign}, {to}, {to}");
    }

    fn advance(&mut self) {
        if let Some(Reduction { accumulator, next, .. }) = self.vector.reduction {
            put!(self.text, "vmovdqa {}, {}", self.registers[next], self.registers[accumulator]);
        }
        for (id, node) in self.vector.nodes.entries() {
            if let Node::Counter { stride, .. } = *node {
                put!(self.text, "vpaddq {}, {1}, {1}", self.registers[stride], self.registers[id]);
            }
        }
        for (pointer, &direction) in POINTERS.iter().zip(&self.vector.streams) {
            if direction == Direction::Descending {
                put!(self.text, "subq ${VECTOR_BYTES}, {pointer}");
            }
        }
    }

    /// Combines the upper two lanes with the lower two, and then those with each other.
    fn combine_lanes(&mut self, Reduction { combine, accumulator, .. }: Reduction) {
        let (lanes, [other, mask]) = (self.registers[accumulator], SCRATCH);
        for permutation in ["$0x0e", "$0x01"] {
            put!(self.text, "vpermq {permutation}, {lanes}, {other}");
            if combine == Combine::Sum {
                put!(self.text, "vpaddq {other}, {lanes}, {lanes}");
                continue;
            }
            let [yes, no] =
                if combine == Combine::Maximum { [lanes, other] } else { [other, lanes] };
            put!(
                self.text,
                "vpcmpgtq {other}, {lanes}, {mask}\n\tvblendvpd {mask}, {yes}, {no}, {lanes}"
            );
        }
        put!(self.text, "vmovq {}, %rax", lanes.xmm());
    }
}

fn mnemonic(op: BinOp) -> &'static str {
    match op {
        BinOp::Add => "vpaddq",
        BinOp::Sub => "vpsubq",
        BinOp::And => "vpand",
        BinOp::ShiftLeft => "vpsllq",
        BinOp::ShiftRight => "vpsrlq",
        _ => unreachable!("no vector instruction does {op:?}"),
    }
}
