//! One run of a cart.

use std::sync::Arc;

use super::{LoadError, Loaded};
use crate::cart::settings::PortsError;
use crate::cart::{Buttons, Diagnostic, Settings, Size, SourceError};
use crate::console::Console;
use crate::console::input::{Input, Keyboard, TimedKey};
use crate::formats::script::Script;
use crate::lang::{Findings, Machine, PortCells};
use crate::limits;

/// A cart that has compiled, on its console.
pub struct Started {
    /// The version and the settings that it runs with.
    pub loaded: Loaded,
    pub seed: u64,
    pub console: Console,
    pub warnings: Vec<Diagnostic>,
}

impl Loaded {
    pub fn live_keyboard(&self) -> Input {
        Input::Keys(Keyboard::live(self.cart.settings.buttons, Vec::new()))
    }

    /// For somebody at a keyboard, who has pressed nothing yet.
    pub fn start_live(&self, seed: u64) -> Result<Started, LoadError> {
        self.start(seed, self.live_keyboard())
    }

    pub fn start(&self, seed: u64, input: Input) -> Result<Started, LoadError> {
        let (cart, code) = (&self.cart, self.cart.code());
        let mut machine = (self.language.machine)(cart, seed, self.engine);
        let loaded = machine.load(&cart.source[..code.end], code.start);
        let notices = loaded.map_err(|error| Box::new(cart.explain(&error)))?;
        self.prepare_ports(&mut *machine)
            .map_err(|cause| LoadError::Ports { path: cart.path.clone(), cause })?;
        let notices =
            self.fence_notice().into_iter().chain(notices).map(|notice| cart.explain(&notice));
        Ok(Started {
            loaded: self.clone(),
            seed,
            console: Console::new(machine, cart, self.ipf(), input, self.has_unused_input()),
            warnings: self.warnings.iter().cloned().chain(notices).collect(),
        })
    }

    fn prepare_ports(&self, machine: &mut dyn Machine) -> Result<(), PortsError> {
        let Settings { ports, id, .. } = &self.cart.settings;
        let Some((port, last)) = ports.furthest() else { return Ok(()) };
        match self.language.ports {
            PortCells::None => return Err(PortsError::Unsupported(self.language.name)),
            _ if last >= limits::TAPE_CELLS => return Err(PortsError::BeyondTape(port, last)),
            PortCells::Anywhere => machine.tape_mut().explore_through(last),
            PortCells::WithinData(data_cells) => {
                let cells = data_cells(&self.cart);
                if last >= cells {
                    return Err(PortsError::BeyondData { port, last, missing: last + 1 - cells });
                }
            }
        }
        ports.check_overlap()?;
        if !ports.keep.is_empty() && id.is_empty() { Err(PortsError::NoId) } else { Ok(()) }
    }

    fn fence_notice(&self) -> Option<SourceError> {
        let is_allowed = self.cart.settings.allow.contains(&"code-fence");
        let cause = "this Markdown code fence is taken as part of the program; remove the first and the last line [code-fence]";
        self.cart.code_fence().filter(|_| !is_allowed).map(|offset| SourceError::new(offset, cause))
    }

    /// Whether a program that reads is followed by a `!` and some text.
    fn has_unused_input(&self) -> bool {
        let (cart, source) = (&self.cart, &self.cart.source);
        let splits_well = |bang| {
            let (code, rest) = (&source[..bang], &source[bang + 1..]);
            let ends_a_comment = code.ends_with(char::is_alphanumeric);
            code.contains(',') && !ends_a_comment && !rest.trim().is_empty()
        };
        self.language.takes_bang && !cart.settings.bang && cart.bang().is_some_and(splits_well)
    }

    /// Starts with a script's settings and keys, on that kind of `keyboard`. `seed` is for a script
    /// that has none.
    pub fn start_script(
        &self,
        script: Script,
        seed: u64,
        keyboard: fn(Buttons, Vec<TimedKey>) -> Keyboard,
    ) -> Result<Started, LoadError> {
        let loaded = match script.cart {
            Some(_) => self.with_recorded_settings(&script.settings)?,
            None => self.with_settings(&script.settings)?,
        };
        let input = Input::Keys(keyboard(loaded.cart.settings.buttons, script.keys));
        loaded.start(script.seed.unwrap_or(seed), input)
    }
}

impl Started {
    /// A new run of the same version, with no keys.
    pub fn afresh(&self, seed: u64) -> Self {
        self.loaded.start_live(seed).expect("it has started before")
    }

    /// Those of loading, then the traps that the language's check finds, and then a borrowed id.
    pub fn all_warnings(&self) -> Vec<Diagnostic> {
        let Loaded { cart, language, .. } = &self.loaded;
        let mut findings = Findings::allowing(&cart.settings.allow);
        (language.check)(cart, &mut findings);
        let (mut traps, more) = findings.finish();
        if let Some(last) = traps.last_mut().filter(|_| more > 0) {
            last.cause += &format!(" (and {more} more warnings follow)");
        }
        let traps = traps.iter().map(|trap| cart.explain(trap));
        self.warnings.iter().cloned().chain(traps).chain(self.loaded.borrowed_id()).collect()
    }

    /// One line that shows the cells around the pointer.
    pub fn describe_mark(&self, offset: usize) -> String {
        const REACH: i64 = 4;
        let tape = self.console.inspect().tape();
        let pointer = tape.pointer();
        let shown = |cell| match tape.cell(cell) {
            value if cell == pointer => format!(" [{value}]"),
            value => format!(" {value}"),
        };
        let cells: String = (pointer - REACH..=pointer + REACH).map(shown).collect();
        let cause = format!("step {}, at cell {pointer}:{cells}", self.console.steps());
        self.loaded.cart.explain(&SourceError::new(offset, cause)).headline()
    }

    /// Adds a line to the source, to be run next on a fresh screen of this size. Earlier lines stay,
    /// since their functions can still fail.
    pub fn enter_line(&mut self, line: &str, size: Size) -> Result<(), LoadError> {
        let cart = Arc::make_mut(&mut self.loaded.cart);
        if cart.source.len() + line.len() > limits::CART_BYTES {
            return Err(LoadError::TooLarge { path: cart.path.clone(), most: limits::CART_BYTES });
        }
        let from = cart.source.len();
        cart.source += line;
        let entered = self.console.enter(&cart.source, from, size);
        cart.source.push('\n');
        Ok(entered.map_err(|error| Box::new(cart.explain(&error)))?)
    }
}
