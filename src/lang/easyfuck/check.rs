//! Traps in Easyfuck code that compiles.

use std::collections::HashSet;
use std::iter;

use super::op::{Op, is_command, is_name};
use super::source::Parts;
use crate::cart::{Cart, SourceError};
use crate::text;

/// Commands after which the flag can be set. A `(` sees its caller's flag, and `` ` `` may skip another.
const MAY_FLAG: &str = "><UP+-=_*M}{(`";
const ON_ORIGINAL: &str = "on the original interpreter";

pub fn check(cart: &Cart) -> Vec<SourceError> {
    let options = cart.settings.easyfuck;
    let parts = Parts::of(&cart.source, 0, options.paired_comments);
    let code: Vec<_> = parts.code().collect();
    let mut warnings = Vec::from_iter(code_in_data(parts, &code));
    warnings.extend(undefined_calls(&code));
    warnings.extend(flag_tests(&code, options.original_quirks));
    if !options.paired_comments {
        warnings.extend(second_hashes(&cart.source, &code, parts.code_end()));
    }
    if !options.original_quirks {
        warnings.extend(remainders_by_zero(&code));
    }
    warnings.extend(lambdas_that_start_a_body(&code));
    warnings.extend(data_differences(cart, parts));
    warnings
}

fn code_in_data(parts: Parts<'_>, code: &[(usize, char)]) -> Option<SourceError> {
    let at_sign = parts.data_start? - 1;
    let data = || parts.data_as_code();
    let is_guarded = matches!(code, [.., (_, '`'), _]) && data().next().is_some();
    let symbols = data().filter(|&c| is_command(c) && !c.is_alphanumeric()).count();
    let reads_as_code = data().all(is_command) && symbols >= 2 && symbols * 2 >= data().count();
    let cause = "this last `@` turns the rest into data; if that is code, end it with another `@`";
    (is_guarded || reads_as_code).then(|| SourceError::new(at_sign, cause))
}

/// One warning for each word, as it is most often prose.
fn undefined_calls(code: &[(usize, char)]) -> Vec<SourceError> {
    let defined: HashSet<char> =
        code.windows(2).filter(|pair| pair[1].1 == '(').map(|pair| pair[0].1).collect();
    let words = code.chunk_by(|before, after| is_name(before.1) && is_name(after.1));
    let undefined =
        words.filter_map(|word| word.iter().find(|&&(_, c)| is_name(c) && !defined.contains(&c)));
    let warn = |&(offset, name)| {
        SourceError::new(
            offset,
            format!("`{name}` is called but never defined; prose needs a `#` before it"),
        )
    };
    undefined.map(warn).collect()
}

fn flag_tests(code: &[(usize, char)], every_character_counts: bool) -> Vec<SourceError> {
    let mut warnings = Vec::new();
    for (index, &(offset, _)) in code.iter().enumerate().filter(|(_, (_, c))| *c == '`') {
        let mut before = code[..index].iter().map(|&(_, c)| c);
        let cause = match before.rfind(|&c| every_character_counts || is_command(c)) {
            None => {
                "nothing comes before this `` ` `` to set the flag, so it always skips".to_owned()
            }
            Some(c) if !MAY_FLAG.contains(c) => {
                format!("`{c}` never leaves the flag set, so this `` ` `` always skips")
            }
            Some(c) if c != '`' && !is_command(code[index - 1].1) => {
                format!("{ON_ORIGINAL}, the gap before this `` ` `` drops the flag")
            }
            _ if !every_character_counts
                && code.get(index + 1).is_some_and(|&(_, c)| !is_command(c)) =>
            {
                format!("{ON_ORIGINAL}, this `` ` `` skips the gap after it and not the command")
            }
            _ => continue,
        };
        warnings.push(SourceError::new(offset, cause));
    }
    warnings.extend(gaps_before_flag_takers(code).filter(|_| !every_character_counts));
    warnings
}

/// A gap between a command that sets the flag and a function or lambda that tests it first.
fn gaps_before_flag_takers(code: &[(usize, char)]) -> impl Iterator<Item = SourceError> {
    let testers: HashSet<char> = code
        .windows(3)
        .filter(|run| run[1].1 == '(' && run[2].1 == '`')
        .map(|run| run[0].1)
        .collect();
    (1..code.len()).filter(|&index| !is_command(code[index - 1].1)).filter_map(move |index| {
        let ((offset, c), next) = (code[index], code.get(index + 1).map(|&(_, next)| next));
        let tests = if c == '(' {
            next == Some('`')
        } else {
            is_name(c) && testers.contains(&c) && next != Some('(')
        };
        let before = tests.then(|| code[..index].iter().rfind(|&&(_, c)| is_command(c)))??.1;
        (before != '`' && MAY_FLAG.contains(before)).then(|| {
            SourceError::new(
                offset,
                format!("{ON_ORIGINAL}, the gap before this drops the flag that it tests"),
            )
        })
    })
}

fn second_hashes(source: &str, code: &[(usize, char)], end: usize) -> Vec<SourceError> {
    // What lies between one character of the code and the next is comments.
    let starts = [0].into_iter().chain(code.iter().map(|&(offset, c)| offset + c.len_utf8()));
    let gaps = starts.zip(code.iter().map(|&(offset, _)| offset).chain([end]));
    let comments = gaps.flat_map(|(from, to)| {
        text::lines(&source[from..to]).map(move |(start, line)| (from + start, line))
    });
    let warn = |(start, comment): (usize, &str)| {
        let mut hashes = comment.match_indices('#').map(|(index, _)| index).skip(1).step_by(2);
        let closer = hashes.find(|&index| {
            comment[index + 1..].chars().take_while(|&c| c != '#').any(is_command)
        })?;
        let cause = "an older page ends a comment at this second `#` and runs what follows; for that, set comments = \"paired\"";
        Some(SourceError::new(start + closer, cause))
    };
    comments.filter_map(warn).collect()
}

/// Those that can be seen without a run: the storage cell is as it started, or has just been zeroed.
fn remainders_by_zero(code: &[(usize, char)]) -> Vec<SourceError> {
    let (mut storage_is_zero, mut previous, mut warnings) = (true, ' ', Vec::new());
    for &(offset, c) in code.iter().filter(|&&(_, c)| is_command(c)) {
        match Op::simple(c) {
            Some(Op::Store | Op::Swap) => storage_is_zero = previous == '0',
            Some(Op::Remainder) if storage_is_zero => {
                warnings.push(SourceError::new(offset, format!("the storage cell is 0 here; {ON_ORIGINAL} this `%` gives 0, and here it keeps the cell")));
            }
            Some(_) => {}
            None => storage_is_zero = false,
        }
        previous = c;
    }
    warnings
}

fn lambdas_that_start_a_body(code: &[(usize, char)]) -> impl Iterator<Item = SourceError> {
    let before = iter::once('(').chain(code.iter().map(|&(_, c)| c));
    let doubled = code.iter().zip(before).filter(|&(&(_, c), before)| c == '(' && before == '(');
    doubled.map(|(&(offset, _), _)| SourceError::new(offset, format!("{ON_ORIGINAL}, a program or body that starts with a lambda crashes; put a space before this `(`")))
}

/// Whether the code can tell where the tape ends, other than by walking to a zero.
fn finds_last_cell(parts: Parts<'_>) -> bool {
    let commands: String = parts.code().map(|(_, c)| c).filter(|&c| is_command(c)).collect();
    commands.starts_with('<')
        || ["U", "J<", ">`", "<`", "P`"].iter().any(|way| commands.contains(way))
}

fn data_differences(cart: &Cart, parts: Parts<'_>) -> Option<SourceError> {
    let (start, data) = (parts.data_start?, parts.exact_data());
    if data.is_empty() {
        return Some(SourceError::new(
            start - 1,
            format!("{ON_ORIGINAL}, an `@` with no data after it leaves cell 0 undefined"),
        ));
    }
    let is_changed =
        !cart.packed && !cart.settings.easyfuck.original_quirks && parts.typed_data() != data;
    // Editors add one to nearly every file, and most carts at worst print it.
    let matters = parts.typed_data().is_empty() || finds_last_cell(parts);
    let cause = format!(
        "{ON_ORIGINAL}, the file's final line ending is one more cell of data; save it without one"
    );
    (is_changed && matters).then(|| SourceError::new(start + parts.typed_data().len(), cause))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn found(source: &str) -> Vec<(usize, String)> {
        let cart = Cart { source: source.into(), ..Cart::default() };
        check(&cart).into_iter().map(|warning| (warning.offset, warning.cause)).collect()
    }

    #[test]
    fn each_trap_is_found_at_its_place() {
        for (source, offset, says) in [
            ("+`@>.<", 2, "into data"),
            ("1'@2'>.", 2, "into data"),
            ("1'@\n2'>. # Zero: stop!\n", 2, "into data"),
            ("(+)", 0, "starts with a lambda"),
            ("f(+)f word", 6, "`w` is called"),
            ("1$`'", 2, "`$` never"),
            ("f(-)f`'", 5, "`f` never"),
            ("`'", 0, "nothing comes before"),
            ("- `'", 2, "gap before"),
            ("-` '", 1, "gap after"),
            ("f(`')- f", 7, "flag that it tests"),
            ("+ #a#+\n'", 4, "second `#`"),
            ("1$F%0$F%", 7, "`%` gives 0"),
            ("'@", 1, "undefined"),
            ("J<.@Hi\r\n", 6, "final line ending"),
            ("f((+))f", 2, "starts with a lambda"),
        ] {
            let found = found(source);
            assert!(
                matches!(&found[..], [(at, cause)] if *at == offset && cause.contains(says)),
                "{source}: {found:?}"
            );
        }
    }

    #[test]
    fn sound_code_gets_no_warning() {
        for source in [
            "[.>]@Hello, World!\n",
            " ( (+))",
            "f(`')0-f -``' # a note ##\n",
            "g(f) f(1$F%) g",
            "-#why\n`'",
            "",
        ] {
            assert_eq!(found(source), [], "{source}");
        }
    }
}
