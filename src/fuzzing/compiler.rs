//! The Lua compiler, on any text.

use crate::cart::Cart;
use crate::lang::{Engine, Stop, lua};

/// Compiles the text, and runs what compiles for a while.
pub fn lua(data: &[u8]) {
    let cart = Cart { source: String::from_utf8_lossy(data).into_owned(), ..Cart::default() };
    let mut machine = (lua::LANGUAGE.machine)(&cart, 0, Engine::Portable);
    if let Err(error) = machine.load(&cart.source, 0) {
        cart.explain(&error);
        return;
    }
    for _ in 0..100 {
        match machine.run(100_000).stop {
            Stop::Need(_) | Stop::Seconds => machine.answer(None),
            Stop::Fault(fault) => return drop(cart.explain(&fault)),
            _ => {}
        }
    }
}
