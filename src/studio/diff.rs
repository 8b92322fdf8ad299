//! Comparing and merging texts by their lines, in bounded time.

use std::ops::Range;

use imara_diff::{Algorithm, Diff, InternedInput};

use crate::text;

/// The search for shared lines takes time that grows as their number to the power 1.5. A longer
/// stretch between the first change and the last counts as one change.
const MOST_LINES: usize = 1 << 18;

/// Some lines of an old text, and the lines of a new one that take their place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hunk {
    pub old: Range<usize>,
    pub new: Range<usize>,
}

/// Each line with its ending.
pub fn lines(text: &str) -> Vec<&str> {
    let whole = |(start, line): (usize, &str)| {
        let end = start + line.len();
        &text[start..end + text::line_ending(&text[end..])]
    };
    text::lines(text).map(whole).collect()
}

pub fn hunks(old: &[&str], new: &[&str]) -> Vec<Hunk> {
    let is_same = |(one, other): &(&&str, &&str)| one == other;
    let start = old.iter().zip(new).take_while(is_same).count();
    let end = old[start..].iter().rev().zip(new[start..].iter().rev()).take_while(is_same).count();
    let whole = Hunk { old: start..old.len() - end, new: start..new.len() - end };
    if whole.old.len() + whole.new.len() > MOST_LINES {
        return vec![whole];
    }
    let mut input = InternedInput::default();
    input.update_before(old[whole.old].iter().copied());
    input.update_after(new[whole.new].iter().copied());
    let placed = |lines: Range<u32>| start + lines.start as usize..start + lines.end as usize;
    let diff = Diff::compute(Algorithm::Myers, &input);
    diff.hunks().map(|hunk| Hunk { old: placed(hunk.before), new: placed(hunk.after) }).collect()
}

/// Joins two sets of changes to `base`, and says whether they needed no choice. Where they touch the
/// same lines, or lines next to each other, `preferred` is kept.
pub fn merge(base: &str, preferred: &str, other: &str) -> (String, bool) {
    // A change of all the line endings would otherwise be a change of every line.
    let new_ending = |side| only_ending(side).filter(|&ending| only_ending(base) != Some(ending));
    match new_ending(other).or(new_ending(preferred)) {
        Some(ending) => {
            let converted = |text| text::with_lf_endings(text).replace('\n', ending);
            merge_lines(&converted(base), [&converted(preferred), &converted(other)])
        }
        None => merge_lines(base, [preferred, other]),
    }
}

/// The line ending of a text that has one kind.
fn only_ending(text: &str) -> Option<&str> {
    let mut endings =
        lines(text).into_iter().map(|line| &line[line.trim_end_matches(['\r', '\n']).len()..]);
    let first = endings.next().filter(|first| !first.is_empty())?;
    endings.all(|ending| ending == first || ending.is_empty()).then_some(first)
}

/// One side of a merge: its lines, and those of its changes that have yet to be merged.
struct Side<'a> {
    lines: Vec<&'a str>,
    hunks: std::iter::Peekable<std::vec::IntoIter<Hunk>>,
    /// Where the last change that has been merged ends, in the base and in this side.
    passed: (usize, usize),
}

impl Side<'_> {
    /// Where a line of the base, at or after the last merged change, is in this side.
    fn place(&self, line: usize) -> usize {
        line - self.passed.0 + self.passed.1
    }

    /// Passes the next change if it starts no later than this line of the base, and returns its end.
    fn pass(&mut self, line: usize) -> Option<usize> {
        let hunk = self.hunks.next_if(|hunk| hunk.old.start <= line)?;
        self.passed = (hunk.old.end, hunk.new.end);
        Some(hunk.old.end)
    }
}

fn merge_lines(base: &str, sides: [&str; 2]) -> (String, bool) {
    let base = lines(base);
    let mut sides = sides.map(|text| {
        let lines = lines(text);
        Side { hunks: hunks(&base, &lines).into_iter().peekable(), lines, passed: (0, 0) }
    });
    let (mut merged, mut is_clean, mut done) = (String::new(), true, 0);
    while let Some(start) = sides.iter_mut().filter_map(|it| Some(it.hunks.peek()?.old.start)).min()
    {
        let starts = sides.each_ref().map(|side| side.place(start));
        // Changes that touch one another make one stretch.
        let mut end = start;
        while let Some(passed) = sides.iter_mut().find_map(|side| side.pass(end)) {
            end = end.max(passed);
        }
        let [preferred, other] = [0, 1].map(|n| &sides[n].lines[starts[n]..sides[n].place(end)]);
        let unchanged = &base[start..end];
        is_clean &= preferred == unchanged || other == unchanged || preferred == other;
        let chosen = if preferred == unchanged { other } else { preferred };
        merged.extend(base[done..start].iter().chain(chosen).copied());
        done = end;
    }
    merged.extend(base[done..].iter().copied());
    (merged, is_clean)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    const TEXT: &str = "([abc]?\n){0,8}[ab]?";

    #[test]
    fn a_conflict_costs_only_its_own_lines() {
        let merged = merge("a\n2\n3\nz", "mine\n2\n3\nz", "theirs\n2\n3\nnew");
        assert_eq!(merged, ("mine\n2\n3\nnew".into(), false));
    }

    #[test]
    fn a_change_of_all_the_line_endings_is_no_conflict() {
        let merged = merge("a\nb\nc\n", "a\nmine\nb\nc\n", "a\r\nb\r\ntheirs\r\n");
        assert_eq!(merged, ("a\r\nmine\r\nb\r\ntheirs\r\n".into(), true));
    }

    #[test]
    fn a_stretch_that_is_too_long_to_compare_is_one_change() {
        let old: Vec<_> = ["first", "same"].into_iter().chain(vec!["a"; MOST_LINES]).collect();
        let new: Vec<_> = ["first", "other"].into_iter().chain(vec!["a"; MOST_LINES]).collect();
        assert_eq!(hunks(&old, &new), [Hunk { old: 1..2, new: 1..2 }]);
        let new = [&new[..], &["last"]].concat();
        assert_eq!(hunks(&old, &new), [Hunk { old: 1..old.len(), new: 1..new.len() }]);
    }

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn a_change_on_one_side_alone_or_on_both_alike_is_taken(base in TEXT, changed in TEXT) {
            for (preferred, other) in [(&base, &changed), (&changed, &base), (&changed, &changed)] {
                prop_assert_eq!(merge(&base, preferred, other), (changed.clone(), true));
            }
        }

        #[test]
        fn changes_on_either_side_of_a_kept_line_are_both_taken(
            [top, my_top] in [TEXT, TEXT], [bottom, their_bottom] in ["([xy]\n){0,5}", "([xy]\n){0,5}"],
        ) {
            let joined = |top: &str, bottom: &str| format!("{top}\nkept\n{bottom}");
            let merged = merge(&joined(&top, &bottom), &joined(&my_top, &bottom), &joined(&top, &their_bottom));
            prop_assert_eq!(merged, (joined(&my_top, &their_bottom), true));
        }
    }
}
