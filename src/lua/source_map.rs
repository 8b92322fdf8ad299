//! The way back from compiled Easyfuck to the Lua that it came from.
//!
//! A running cart spends nothing on knowing its line. It fails inside the run time, and Easyfuck's
//! own stack of calls then says which operations were under way.

use std::ops::Range;

use super::ir::SiteId;
use super::symbols::{Statement, Symbols};
use super::syntax::Offset;

/// The run time's code for a failure that is the fault of the function's caller.
const CALLER_AT_FAULT: u8 = 4;

/// An operation that calls the run time or another function.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Site {
    /// `None` inside the library.
    pub at: Option<Offset>,
    /// The function that it is in, as in "function 'move'".
    pub function: String,
    /// Its operands in the author's words, as in "field 'x'".
    pub operands: [Option<String>; 2],
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SourceMap {
    /// The offset in the Easyfuck of each call that has a site, in order.
    pub(super) calls: Vec<(usize, SiteId)>,
    pub(super) sites: Vec<Site>,
    /// The offset in the Easyfuck at which each statement starts, and of each routine's end, in order.
    pub(super) starts: Vec<(usize, Option<usize>)>,
    pub symbols: Symbols,
}

/// Why a run stopped, in terms of the Lua source.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure<'a> {
    pub at: Offset,
    pub cause: String,
    /// Each function that was under way and the place that it had reached, innermost first.
    pub calls: Vec<(&'a str, Offset)>,
}

impl SourceMap {
    pub fn is_empty(&self) -> bool {
        self.starts.is_empty()
    }

    /// Each statement with its Easyfuck, which ends where the next starts. The first command is a `J`.
    pub fn statements(&self) -> impl Iterator<Item = (&Statement, Range<usize>)> {
        self.starts.array_windows().filter_map(|&[(start, index), (end, _)]| {
            Some((&self.symbols.statements[index?], start..end))
        })
    }

    /// The statement that is under way when the command at this offset is next.
    pub fn statement_at(&self, offset: usize) -> Option<&Statement> {
        let after = self.starts.partition_point(|&(start, _)| start < offset);
        Some(&self.symbols.statements[self.starts[after.checked_sub(1)?].1?])
    }

    fn site(&self, call: usize) -> Option<&Site> {
        let index = self.calls.binary_search_by_key(&call, |&(offset, _)| offset).ok()?;
        self.sites.get(self.calls[index].1)
    }

    /// `calls` are the offsets of Easyfuck's calls, innermost first. `code` is what the cell
    /// [`ERROR_CELL`](super::ERROR_CELL) holds, and `message` what was printed since it was set.
    pub fn explain(&self, calls: &[usize], code: u8, message: &str) -> Failure<'_> {
        let sites = || calls.iter().filter_map(|&call| self.site(call));
        let operand = usize::from(code).checked_sub(2);
        let culprit =
            sites().next().zip(operand).and_then(|(site, index)| site.operands.get(index));
        let cause = match culprit {
            Some(Some(culprit)) => format!("{message} ({culprit})"),
            _ => message.to_owned(),
        };
        let calls = Vec::from_iter(sites().filter_map(|site| Some((&*site.function, site.at?))));
        let blamed = calls.get(usize::from(code == CALLER_AT_FAULT)).or(calls.first());
        Failure { at: blamed.map_or(0, |&(_, at)| at), cause, calls }
    }
}
