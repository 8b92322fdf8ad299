//! Runs this back end's code with no browser.

use wasmi::{Engine, Instance, Memory, MemoryType, Module, Store};

use super::Wasm;
use crate::lang::fast::arithmetic::CellType;
use crate::lang::fast::block::Node;
use crate::lang::fast::frame::{Frame, Shortage};
use crate::lang::fast::native::compile::{compile, decode_stop};
use crate::lang::fast::native::part::Part;
use crate::lang::tape::Tape;
use crate::lang::word::Word;

const FRAME_AT: usize = 64;
const PAGES: u32 = 2;
/// The tape ends where the memory does, so a cell beyond it is a trap.
const END: usize = PAGES as usize * (1 << 16);

/// As `Native::run`, from the part's first node.
pub fn run<C: Word>(part: &Part, tape: &mut Tape<C>, frame: &mut Frame) -> (Node, Shortage) {
    let (code, entries) = compile::<Wasm>(part, CellType::of::<C>()).unwrap();
    let mut store = Store::new(&Engine::default(), ());
    let module = Module::new(store.engine(), code).unwrap();
    let memory = Memory::new(&mut store, MemoryType::new(PAGES, None)).unwrap();
    let instance = Instance::new(&mut store, &module, &[memory.into()]).unwrap();

    let first = END - size_of_val(tape.cells());
    frame.addresses = [first + tape.position() * size_of::<C>(), first, END].map(|at| at as u64);
    memory.write(&mut store, FRAME_AT, bytes_of(frame)).unwrap();
    for (bytes, cell) in
        memory.data_mut(&mut store)[first..].chunks_mut(size_of::<C>()).zip(tape.cells())
    {
        bytes.copy_from_slice(&cell.widen().to_le_bytes()[..size_of::<C>()]);
    }

    let run = instance.get_typed_func::<(u32, u32), u32>(&store, "run").unwrap();
    let stop = run.call(&mut store, (FRAME_AT as u32, entries[0].unwrap().place)).unwrap();

    memory.read(&store, FRAME_AT, bytes_of(frame)).unwrap();
    for (bytes, cell) in memory.data(&store)[first..].chunks(size_of::<C>()).zip(tape.cells_mut()) {
        *cell = C::wrap(bytes.iter().rev().fold(0, |cell, &byte| cell << 8 | i64::from(byte)));
    }
    tape.seek((frame.addresses[0] as usize - first) / size_of::<C>());
    decode_stop(stop)
}

#[allow(unsafe_code)]
fn bytes_of(frame: &mut Frame) -> &mut [u8] {
    // SAFETY: a frame is integers with no padding between them, and any bits are valid for those.
    unsafe { std::slice::from_raw_parts_mut(std::ptr::from_mut(frame).cast(), size_of::<Frame>()) }
}
