//! The runtime's routines, as the interpreter has them.

use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};

use super::Stop;
use super::heap::{self, Heap, Object};
use crate::ir::{Kind, Routine};

/// The program's standard input and output, both buffered.
pub struct Console<'a> {
    input: BufReader<&'a mut dyn Read>,
    output: BufWriter<&'a mut dyn Write>,
}

impl<'a> Console<'a> {
    pub fn new(input: &'a mut dyn Read, output: &'a mut dyn Write) -> Self {
        Console { input: BufReader::new(input), output: BufWriter::new(output) }
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }

    /// Input that cannot be read counts as ended.
    fn read_byte(&mut self) -> io::Result<Option<u8>> {
        // A prompt must be seen before the program waits for its answer.
        if self.input.buffer().is_empty() {
            self.flush()?;
        }
        let byte = self.input.fill_buf().ok().and_then(|bytes| bytes.first().copied());
        self.input.consume(byte.iter().len());
        Ok(byte)
    }
}

/// The words that a call is about to allocate.
pub fn allocation(routine: Routine, args: &[i64], heap: &Heap) -> usize {
    match routine {
        Routine::Substring => args[2] as usize / 8,
        Routine::Concat => (heap.bytes(args[0]).len() + heap.bytes(args[1]).len()) / 8,
        Routine::NewArray(_) => args[0] as usize,
        _ => 0,
    }
}

/// Calls a routine. One that has no result gives 0.
pub fn call(
    routine: Routine,
    args: &[i64],
    heap: &mut Heap,
    console: &mut Console,
) -> Result<i64, Stop> {
    let done = |written: io::Result<()>| written.map(|()| 0).map_err(Stop::Output);
    match routine {
        Routine::Print => done(console.output.write_all(heap.bytes(args[0]))),
        Routine::PrintInt => done(write!(console.output, "{}", args[0])),
        Routine::Flush => done(console.flush()),
        Routine::GetChar => {
            let byte = console.read_byte().map_err(Stop::Output)?;
            Ok(byte.map_or(heap::EMPTY_STRING, heap::character))
        }
        Routine::Exit => Err(Stop::Exit(args[0] as u8)),
        Routine::Substring => {
            let bytes = heap.bytes(args[0])[args[1] as usize..][..args[2] as usize].to_vec();
            Ok(heap.add_string(bytes))
        }
        Routine::Concat => {
            let bytes = [heap.bytes(args[0]), heap.bytes(args[1])].concat();
            Ok(heap.add_string(bytes))
        }
        Routine::Compare => Ok(heap.bytes(args[0]).cmp(heap.bytes(args[1])) as i64),
        Routine::Equal => Ok(i64::from(heap.bytes(args[0]) == heap.bytes(args[1]))),
        Routine::Clear => {
            (args[1]..args[1] + args[2]).for_each(|index| *heap.word(args[0], index) = 0);
            Ok(0)
        }
        Routine::Copy => {
            let words =
                Vec::from_iter((args[3]..args[3] + args[4]).map(|at| *heap.word(args[2], at)));
            (args[1]..).zip(words).for_each(|(index, word)| *heap.word(args[0], index) = word);
            Ok(0)
        }
        Routine::HasVectors => Ok(1),
        Routine::NewArray(kind) => {
            let words = vec![args[1]; args[0] as usize];
            let pointers = if kind == Kind::Pointer { words.len() } else { 0 };
            Ok(heap.add(Object::Words { words, pointers }))
        }
    }
}
