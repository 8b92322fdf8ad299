//! `tapecade run`, through pipes.

use std::io::Read;
use std::process::Stdio;
use std::time::Duration;

use crate::harness::{Home, TAPECADE};
use crate::measure::{Running, median, megabytes, timed};

/// The median time of a cart that prints and then reads, and its peak memory when it has printed.
fn run(name: &str, source: &str, runs: usize) -> (Duration, f64) {
    let home = Home::new();
    home.write(name, source);
    let mut command = home.command(TAPECADE);
    command.args(["run", name]).stdout(Stdio::null());
    let time = median((0..runs).map(|_| timed(|| assert!(command.status().unwrap().success()))));

    let mut waiting = Running::start(command.stdin(Stdio::piped()).stdout(Stdio::piped()));
    waiting.0.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    (time, megabytes(waiting.0.id(), "VmHWM"))
}

pub fn hello() {
    let (time, memory) = run("hello.ef", "[.>],@Hello, world!\0", 201);
    println!("  {time:.2?}, {memory:.1} MB");
}

pub fn loading() {
    for (name, start, filler) in [
        ("big.ef", "+.,X", "+[->+<]>"),
        ("big.lbf", "1.,0[", "+[->+<]>"),
        ("big.fgs", ">..^\n", "..+v.*.\n"),
        ("big.waru", "r\n", "1(+1)2.\n"),
        ("big.b", "+.,[-][", "+[->+<]>"),
    ] {
        for mebibytes in [1, 10] {
            let end = if start.ends_with('[') { "]" } else { "" };
            let source = [start, &filler.repeat((mebibytes << 20) / filler.len()), end].concat();
            let (time, memory) = run(name, &source, 5);
            println!("  {name}, {mebibytes} MiB: {time:.0?}, {memory:.0} MB");
        }
    }
}
