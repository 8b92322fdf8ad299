//! The verifier and the back ends, on blocks that no optimiser made.

use std::fmt::Debug;
use std::ops::Range;

use proptest::collection::vec;
use proptest::option::weighted;
use proptest::prelude::*;
use proptest::sample::select;

use super::aarch64::Aarch64;
use super::compile::compile;
use super::part::Part;
use super::verify::{Aspect, Flaw};
use super::x86_64::X86_64;
use super::{Error, Native};
use crate::lang::fast::arithmetic::{Binary, CellType, Unary, Width};
use crate::lang::fast::block::{
    Block, Body, Exit, Instruction as I, Node, Offset, Operand, Reach, Register, Scan, TEMPS, Temp,
    Write,
};
use crate::lang::fast::frame::{Frame, Shortage};
use crate::lang::fast::{Stride, StrideTerm, interpret};
use crate::lang::tape::Tape;
use crate::lang::word::Word;
use crate::testing::seeded;

fn load(to: Temp, at: Offset) -> I {
    I::Load { to, at, plus: Operand::ZERO }
}

fn body(instruction: I, at: Offset) -> Body {
    let write = Write { at, is_increase: false, value: Operand::temp(0) };
    Body { code: [instruction].into(), writes: [write].into(), ..Body::default() }
}

fn sound() -> Block {
    let (reach, body) = (Reach { low: -1, high: 2 }, body(load(0, -1), 2));
    Block { reach, steps: 1, body, shift: 2, exit: Exit::Jump(1), otherwise: 1 }
}

#[test]
fn the_verifier_refuses_each_kind_of_flaw_before_any_code_is_made() {
    let with = |instruction, at| Block { body: body(instruction, at), ..sound() };
    let shift = |bits, value| I::Unary { to: 0, operator: Unary::ShiftRight(bits), value };
    let scan =
        |stride, steps| Exit::Scan { scan: Scan { stride, lift: 0, steps }, looping: 0, done: 0 };
    let ending = |exit| Block { exit, ..sound() };
    assert!(Native::<u16>::compile(&[Some(sound()), None], 0..2).is_ok());
    for (aspect, block) in [
        (Aspect::Reach, Block { reach: Reach { low: 1, high: 2 }, ..sound() }),
        (Aspect::Reach, Block { reach: Reach { low: -1, high: Offset::MAX }, ..sound() }),
        (Aspect::Steps, Block { steps: 0, ..sound() }),
        (Aspect::Steps, Block { steps: u32::MAX, ..sound() }),
        (Aspect::Offset, with(load(0, -2), 0)),
        (Aspect::Offset, with(load(0, 0), 3)),
        (Aspect::Temp, with(load(TEMPS as Temp, 0), 0)),
        (Aspect::Temp, with(load(1, 0), 0)),
        (Aspect::Temp, with(shift(1, Operand::temp(0)), 0)),
        (Aspect::Operator, with(shift(64, Operand::ZERO), 0)),
        (Aspect::Shift, Block { shift: 3, ..sound() }),
        (Aspect::Shift, ending(Exit::Wrap { back: 0, landed: 0, refused: 0 })),
        (Aspect::Scan, ending(scan(0, 1))),
        (Aspect::Scan, ending(scan(1, 0))),
        (Aspect::Width, ending(Exit::Leap { landed: 0, refused: 0 })),
        (Aspect::Target, ending(Exit::Branch { looping: 0, done: 2 })),
        (Aspect::Width, ending(Exit::Stride { stride: Stride::default(), landed: 0, refused: 0 })),
        (Aspect::Target, ending(Exit::Call { callee: 0, back: 2, refused: 0 })),
        (Aspect::Target, Block { otherwise: 2, ..sound() }),
    ] {
        let Err(Error::Flawed(flaw)) = Native::<u16>::compile(&[Some(block.clone()), None], 0..2)
        else {
            panic!("{block:?} was let through");
        };
        assert_eq!(flaw, Flaw { node: 0, aspect });
    }
}

#[test]
fn arm_code_of_over_a_mebibyte_still_reaches_its_labels() {
    let nodes = 30_000;
    let exit = Exit::Branch { looping: 0, done: nodes - 1 };
    let blocks = vec![Some(Block { exit, ..sound() }); nodes as usize];
    let (code, _) =
        compile::<Aarch64>(&Part::of(&blocks, 0..blocks.len()), CellType::of::<u8>()).unwrap();
    assert!(code.len() > 1 << 20);
}

/// More than any back end has registers for.
const TEMPS_USED: Temp = 11;
const BLOCKS: Node = 5;

fn number() -> impl Strategy<Value = i64> {
    let edges = [i64::MIN, i64::MAX, i32::MIN.into(), 1 << 32, 4095, 4096, -4096, 255, 65_535];
    prop_oneof![4 => -2..4_i64, 1 => select(edges.to_vec()), 1 => any::<i64>()]
}

fn operand() -> impl Strategy<Value = Operand> {
    let times = prop_oneof![Just(1), number()];
    (0..TEMPS_USED, times, prop_oneof![Just(0), number()]).prop_map(|(temp, times, plus)| Operand {
        temp,
        times: times as i32,
        plus: plus as i32,
    })
}

fn computation(at: impl Strategy<Value = Offset>) -> impl Strategy<Value = I> {
    use Binary::{And, Divide, Max, Multiply, Or, Remainder, UnsignedMin, Xor};
    let widths = [Width::Bits8, Width::Bits16, Width::Bits32, Width::Bits64];
    let unary = prop_oneof![
        select(widths.to_vec()).prop_map(Unary::Low),
        (0..64_u8).prop_map(Unary::ShiftRight),
        Just(Unary::Mirror),
    ];
    let binary = select(&[Multiply, Divide, Remainder, And, Or, Xor, UnsignedMin, Max][..]);
    let parts = (0..9, 0..TEMPS_USED, at, operand(), operand(), unary, binary);
    parts.prop_map(|(kind, to, at, left, right, unary, operator)| match kind {
        0 => I::Load { to, at, plus: Operand::ZERO },
        8 => I::Load { to, at, plus: left },
        1 => I::LoadRegister { to, register: [Register::First, Register::Second][at as usize % 2] },
        2 => I::LoadTurnLimit { to },
        3 | 4 => I::Sum { to, left, right },
        5 => I::Unary { to, operator: unary, value: left },
        _ => I::Binary { to, operator, left, right },
    })
}

/// A body for the cells from `low` to `high`. Every temp starts as a constant.
fn any_body(low: Offset, high: Offset) -> BoxedStrategy<Body> {
    let constants = vec(number(), usize::from(TEMPS_USED)).prop_map(|values| {
        Vec::from_iter((0..).zip(values).map(|(to, value)| I::Constant { to, value }))
    });
    let guard = (operand(), any::<bool>()).prop_map(|(value, is_zero)| I::Guard { value, is_zero });
    let code = (constants, vec(computation(low..=high), 0..8), weighted(0.2, guard)).prop_map(
        |(constants, work, guard)| constants.into_iter().chain(work).chain(guard).collect(),
    );
    let write = (low..=high, any::<bool>(), operand()).prop_map(|(at, is_increase, value)| Write {
        at,
        is_increase,
        value,
    });
    let register = (select(&[Register::First, Register::Second][..]), operand());
    (code, weighted(0.2, vec(operand(), 1..4)), vec(write, 0..5), vec(register, 0..3))
        .prop_map(|(code, charge, writes, registers)| Body {
            code,
            charge: charge.unwrap_or_default().into(),
            writes: writes.into(),
            registers: registers.into(),
        })
        .boxed()
}

fn any_exit() -> impl Strategy<Value = Exit> {
    let scan = (select(&[1, -1, 2, -2, 4, -4, 3, -9][..]), -2..3_i16, 1..6_u16)
        .prop_map(|(stride, lift, steps)| Scan { stride, lift, steps });
    let stride =
        (0..9_u32, 0..60_u32, 0..3_u16, 0..3_u16).prop_map(|(distance, steps, by, each)| {
            let terms = [StrideTerm { at: 0, distance: by, steps: each }, StrideTerm::default()];
            Stride { distance, steps, terms }
        });
    let parts = (0..17, 0..=BLOCKS, 0..=BLOCKS, scan, stride);
    parts.prop_map(|(kind, first, second, scan, stride)| match kind {
        8 => Exit::Stride { stride, landed: first, refused: BLOCKS },
        9 | 10 => Exit::Call { callee: first, back: second, refused: BLOCKS },
        12 | 13 => Exit::Output { next: first, refused: BLOCKS },
        14 => Exit::Input { next: first, refused: BLOCKS },
        15 => Exit::Wrap { back: 1 + 9 * second as u8, landed: first, refused: BLOCKS },
        11 | 16 => Exit::Return { outermost: first },
        0 => Exit::Jump(first),
        1 => Exit::Home(first),
        2 => Exit::Test { set: first, clear: second },
        3 => Exit::Leap { landed: first, refused: BLOCKS },
        4 | 5 => Exit::Branch { looping: first, done: second },
        _ => Exit::Scan { scan, looping: first, done: second },
    })
}

/// Sound, but for a leap or a stride on wide cells. Its `otherwise` is a later node, so none leads in a ring.
fn any_block(node: Node) -> BoxedStrategy<Block> {
    let far = || prop_oneof![8 => 0..4, 1 => 0..300, 1 => Just(4100)];
    let within = move |(left, high): (Offset, Offset)| {
        let reach = Reach { low: -left, high };
        (1..9_u32, any_body(-left, high), -left..=high, any_exit(), node + 1..=BLOCKS).prop_map(
            move |(steps, body, shift, exit, otherwise)| Block {
                reach,
                steps,
                body,
                shift,
                exit,
                otherwise,
            },
        )
    };
    (far(), far()).prop_flat_map(within).boxed()
}

/// Runs the blocks of `nodes` in every way. The interpreter panics on any cell beyond the tape.
fn compare<C: Word>(
    blocks: &[Block],
    nodes: Range<usize>,
    cells: &[i64],
    position: usize,
    fuel: u64,
) {
    let mut blocks: Vec<_> = blocks.iter().cloned().map(Some).chain([None]).collect();
    for block in blocks.iter_mut().flatten() {
        if let (Exit::Leap { landed, .. } | Exit::Stride { landed, .. }, 2..) =
            (block.exit, size_of::<C>())
        {
            block.exit = Exit::Jump(landed);
        }
    }
    let (part, first) = (Part::of(&blocks, nodes.clone()), nodes.start as Node);
    compile::<Aarch64>(&part, CellType::of::<C>()).unwrap();
    compile::<X86_64>(&part, CellType::of::<C>()).unwrap();

    let start = || {
        let mut tape = Tape::holding(cells.iter().map(|&cell| C::wrap(cell)).collect()).unwrap();
        tape.seek(position % cells.len());
        let (registers, room) = ([5, 0, 1], 3);
        let mut frame =
            Frame { fuel, reserve: 100, turn_limit: 77, registers, room, ..Frame::default() };
        frame.offer(&[200, 0, 7]);
        (tape, frame)
    };
    let (mut compiled, mut interpreted) = (start(), start());
    let native = Native::compile(&blocks, nodes.clone()).unwrap();
    let Some(stop) = Native::run(|_| Some(&native), first, &mut compiled.0, &mut compiled.1) else {
        return;
    };
    // The compiler may widen a reach, and fall back sooner for that.
    for (node, block) in blocks.iter_mut().enumerate() {
        let own = nodes.contains(&node).then(|| part.blocks[node - nodes.start].as_ref()).flatten();
        *block = block.take().zip(own).map(|(block, own)| Block { reach: own.reach, ..block });
    }
    let expected = interpret::run(&blocks, first, &mut interpreted.0, &mut interpreted.1);
    let expected = outcome(expected, interpreted);
    assert_eq!(outcome(stop, compiled), expected);

    #[cfg(target_arch = "x86_64")]
    {
        let (mut tape, mut frame) = start();
        let stop = super::wasm::testing::run(&part, &mut tape, &mut frame);
        assert_eq!(outcome(stop, (tape, frame)), expected, "in WebAssembly");
    }
}

fn outcome<C: Word>(
    stop: (Node, Shortage),
    (tape, frame): (Tape<C>, Frame),
) -> impl Debug + PartialEq {
    let (accounts, calls) = ((frame.fuel, frame.reserve, frame.taken), frame.calls().to_vec());
    let outputs = Vec::from_iter(frame.outputs_since(3).copied());
    (stop, tape.position(), accounts, calls, outputs, frame.registers, tape.cells().to_vec())
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn machine_code_does_what_the_interpreter_does_with_any_sound_blocks(
        blocks in Vec::from_iter((0..BLOCKS).map(any_block)),
        nodes in prop_oneof![3 => Just(0..6), 1 => Just(0..3), 1 => Just(2..5)],
        pattern in vec(prop_oneof![4 => Just(1), 1 => number()], 1..80),
        length in prop_oneof![1..40_usize, 1..700_usize, Just(9000)],
        position in 0..9000_usize,
        fuel in 0..400_u64,
    ) {
        let cells = Vec::from_iter(pattern.into_iter().cycle().take(length));
        for compare in [compare::<u8>, compare::<u16>, compare::<u32>, compare::<u64>, compare::<i64>] {
            compare(&blocks, nodes.clone(), &cells, position, fuel);
        }
    }
}
