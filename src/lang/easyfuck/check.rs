//! Traps in Easyfuck code that compiles.

use std::collections::HashSet;
use std::iter;

use super::glyphs::H_TABLE;
use super::kit;
use super::op::{Op, is_command, is_name};
use super::source::Parts;
use crate::cart::Cart;
use crate::lang::Findings;
use crate::text;

/// Commands after which the flag can be set. A `(` sees its caller's flag, and `` ` `` may skip another.
const MAY_FLAG: &str = "><UP+-=_*M}{(`";
const ON_ORIGINAL: &str = "on the original interpreter";
/// Up to here, characters are the usual way to write each value of a cell that cannot be typed.
const LAST_PLAIN_DATA: char = '\u{1ff}';

/// The characters outside comments, with their offsets.
type Code = [(u32, char)];

pub fn check(cart: &Cart, findings: &mut Findings) {
    let options = cart.settings.easyfuck;
    let parts = Parts::of(&cart.source, cart.code().start, options.paired_comments);
    let code: Vec<_> = parts.code().map(|(offset, c)| (offset as u32, c)).collect();
    code_in_data(parts, &code, findings);
    undefined_calls(&code, findings);
    flag_tests(&code, options.original_quirks, findings);
    if !options.paired_comments {
        second_hashes(cart, &code, parts.code_end(), findings);
    }
    if !options.original_quirks {
        gaps_before_flag_takers(&code, findings);
        remainders_by_zero(&code, findings);
    }
    lambdas_that_start_a_body(&code, findings);
    wide_data(cart, parts, findings);
    trailing_spaces(cart, parts, findings);
    data_differences(cart, parts, findings);
    kit::check(cart, parts, &code, findings);
}

fn code_in_data(parts: Parts<'_>, code: &Code, findings: &mut Findings) {
    let Some(data_start) = parts.data_start else { return };
    let data = || parts.data_as_code();
    let is_guarded = matches!(code, [.., (_, '`'), _]) && data().next().is_some();
    let symbols = data().filter(|&c| is_command(c) && !c.is_alphanumeric()).count();
    let reads_as_code = data().all(is_command) && symbols >= 2 && symbols * 2 >= data().count();
    // Dots are the usual way to make room for cells.
    let has_placeholders =
        parts.exact_data().starts_with("..") || parts.exact_data().contains("....");
    if is_guarded || (reads_as_code && !has_placeholders) {
        let cause =
            "this last `@` turns the rest into data; if that is code, end it with another `@`";
        findings.add("code-in-data", data_start - 1, || cause.into());
    }
}

/// One warning for each word, as it is most often prose.
fn undefined_calls(code: &Code, findings: &mut Findings) {
    let defined: HashSet<char> =
        code.windows(2).filter(|pair| pair[1].1 == '(').map(|pair| pair[0].1).collect();
    let words = code.chunk_by(|before, after| is_name(before.1) && is_name(after.1));
    let undefined =
        words.filter_map(|word| word.iter().find(|&&(_, c)| is_name(c) && !defined.contains(&c)));
    for &(offset, name) in undefined {
        findings.add("undefined-call", offset as usize, || {
            format!("`{name}` is called but never defined; prose needs a `#` before it")
        });
    }
}

fn flag_tests(code: &Code, every_character_counts: bool, findings: &mut Findings) {
    for (index, &(offset, _)) in code.iter().enumerate().filter(|(_, (_, c))| *c == '`') {
        let (offset, mut before) = (offset as usize, code[..index].iter().map(|&(_, c)| c));
        let has_gap_after = code.get(index + 1).is_some_and(|&(_, c)| !is_command(c));
        match before.rfind(|&c| every_character_counts || is_command(c)) {
            None => findings.add("no-flag", offset, || {
                "nothing comes before this `` ` `` to set the flag, so it always skips".into()
            }),
            Some(c) if !MAY_FLAG.contains(c) => findings.add("no-flag", offset, || {
                format!("`{c}` never leaves the flag set, so this `` ` `` always skips")
            }),
            Some(c) if c != '`' && !is_command(code[index - 1].1) => {
                findings.add("flag-gap", offset, || {
                    format!("{ON_ORIGINAL}, the gap before this `` ` `` drops the flag")
                })
            }
            Some(_) if has_gap_after && !every_character_counts => {
                findings.add("flag-gap", offset, || {
                    format!(
                        "{ON_ORIGINAL}, this `` ` `` skips the gap after it and not the command"
                    )
                })
            }
            Some(_) => {}
        }
    }
}

/// A gap between a command that sets the flag and a function or lambda that tests it first.
fn gaps_before_flag_takers(code: &Code, findings: &mut Findings) {
    let starts_with_test = |run: &&[(u32, char)]| run[1].1 == '(' && run[2].1 == '`';
    let testers: HashSet<char> =
        code.windows(3).filter(starts_with_test).map(|run| run[0].1).collect();
    for index in (1..code.len()).filter(|&index| !is_command(code[index - 1].1)) {
        let ((offset, c), next) = (code[index], code.get(index + 1).map(|&(_, next)| next));
        let tests = if c == '(' {
            next == Some('`')
        } else {
            is_name(c) && testers.contains(&c) && next != Some('(')
        };
        let before = || code[..index].iter().map(|&(_, c)| c).rfind(|&c| is_command(c));
        if tests && before().is_some_and(|before| before != '`' && MAY_FLAG.contains(before)) {
            findings.add("call-gap", offset as usize, || {
                format!("{ON_ORIGINAL}, the gap before this drops the flag that it tests")
            });
        }
    }
}

fn second_hashes(cart: &Cart, code: &Code, end: usize, findings: &mut Findings) {
    // What lies between one character of the code and the next is comments.
    let ends = code.iter().map(|&(offset, c)| offset as usize + c.len_utf8());
    let starts = code.iter().map(|&(offset, _)| offset as usize);
    let gaps = iter::once(cart.code().start).chain(ends).zip(starts.chain([end]));
    let comments = gaps.filter(|(from, to)| from < to).flat_map(|(from, to)| {
        text::lines(&cart.source[from..to]).map(move |(start, line)| (from + start, line))
    });
    for (start, comment) in comments {
        let mut hashes = comment.match_indices('#').map(|(index, _)| index).skip(1).step_by(2);
        let hides_code =
            |&index: &usize| comment[index + 1..].chars().take_while(|&c| c != '#').any(is_command);
        if let Some(closer) = hashes.find(hides_code) {
            findings.add("second-hash", start + closer, || {
                "an older page ends a comment at this second `#` and runs what follows; \
                 for that, set comments = \"paired\""
                    .into()
            });
        }
    }
}

/// Those that can be seen without a run: the storage cell is as it started, or has just been zeroed.
fn remainders_by_zero(code: &Code, findings: &mut Findings) {
    let (mut storage_is_zero, mut previous) = (true, ' ');
    for &(offset, c) in code.iter().filter(|&&(_, c)| is_command(c)) {
        match Op::simple(c) {
            Some(Op::Store | Op::Swap) => storage_is_zero = previous == '0',
            Some(Op::Remainder) if storage_is_zero => findings.add("zero-divisor", offset as usize, || {
                format!("the storage cell is 0 here; {ON_ORIGINAL} this `%` gives 0, and here it keeps the cell")
            }),
            Some(_) => {}
            None => storage_is_zero = false,
        }
        previous = c;
    }
}

fn lambdas_that_start_a_body(code: &Code, findings: &mut Findings) {
    let before = iter::once('(').chain(code.iter().map(|&(_, c)| c));
    for (&(offset, _), _) in
        code.iter().zip(before).filter(|&(&(_, c), before)| c == '(' && before == '(')
    {
        findings.add("leading-lambda", offset as usize, || {
            format!("{ON_ORIGINAL}, a program or body that starts with a lambda crashes; put a space before this `(`")
        });
    }
}

/// Only the first is reported, since a cart that has one usually has many.
fn wide_data(cart: &Cart, parts: Parts<'_>, findings: &mut Findings) {
    let mut data = parts.exact_data().char_indices();
    let Some((index, c)) = data.find(|&(_, c)| c > LAST_PLAIN_DATA) else { return };
    let remedy = match H_TABLE.iter().position(|&glyph| glyph == c) {
        Some(number) => {
            let typed = char::from(number as u8);
            let is_awkward = typed.is_control() || typed.is_whitespace() || "@#".contains(typed);
            let typed = if is_awkward {
                char::from_u32(256 + number as u32).unwrap_or(typed)
            } else {
                typed
            };
            format!(
                "to print it, switch tables with `H` and use {number}, which is `{typed}` in the data"
            )
        }
        None => "`.` prints only Latin-1, and the glyphs of the `H` table".to_owned(),
    };
    findings.add("wide-data", cart.source.len() - parts.exact_data().len() + index, || {
        let cell = c.encode_utf16(&mut [0; 2])[0] % 256;
        format!("data is taken modulo 256, so `{c}` becomes {cell}; {remedy}; if you mean it, set allow = [\"wide-data\"]")
    });
}

/// Only the first is reported, since an editor or a web page that pads one line pads them all.
fn trailing_spaces(cart: &Cart, parts: Parts<'_>, findings: &mut Findings) {
    // A single line is most often a prompt, and the kit prints its lines of text as they are.
    let (data, has_kit) = (parts.typed_data(), kit::is_used(cart, parts));
    let is_padded = |line: &str| line.ends_with([' ', '\t']) && !(has_kit && kit::is_text(line));
    let padded = text::lines(data).find(|(_, line)| is_padded(line));
    let Some((start, line)) = padded.filter(|_| data.contains(['\n', '\r'])) else { return };
    let offset = parts.code_end() + start + line.trim_end_matches([' ', '\t']).len();
    findings.add("trailing-space", offset, || {
        "this line of data ends in white space, which is cells on the tape like any other \
         character; remove it, or if you mean it, set allow = [\"trailing-space\"]"
            .into()
    });
}

/// Whether the code can tell where the tape ends, other than by walking to a zero.
fn finds_last_cell(parts: Parts<'_>) -> bool {
    let commands: String = parts.code().map(|(_, c)| c).filter(|&c| is_command(c)).collect();
    commands.starts_with('<')
        || ["U", "J<", ">`", "<`", "P`"].iter().any(|way| commands.contains(way))
}

fn data_differences(cart: &Cart, parts: Parts<'_>, findings: &mut Findings) {
    let (Some(start), data) = (parts.data_start, parts.exact_data()) else { return };
    if data.is_empty() {
        return findings.add("no-data", start - 1, || {
            format!("{ON_ORIGINAL}, an `@` with no data after it leaves cell 0 undefined")
        });
    }
    let is_changed =
        !cart.packed && !cart.settings.easyfuck.original_quirks && parts.typed_data() != data;
    // Editors add one to nearly every file, and most carts at worst print it.
    if is_changed && (parts.typed_data().is_empty() || finds_last_cell(parts)) {
        findings.add("final-newline", start + parts.typed_data().len(), || {
            format!("{ON_ORIGINAL}, the file's final line ending is one more cell of data; save it without one")
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn found(source: &str) -> Vec<(usize, String)> {
        let cart = Cart { source: source.into(), ..Cart::default() };
        let mut findings = Findings::default();
        check(&cart, &mut findings);
        findings.finish().0.into_iter().map(|warning| (warning.offset, warning.cause)).collect()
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
            (
                "[.>]@a▄█★",
                6,
                "`▄` becomes 132; to print it, switch tables with `H` and use 56, which is `8`",
            ),
            ("[.>]@─", 5, "use 0, which is `Ā`"),
            ("[.>]@a\r\nb \t\r\nc \r\n", 9, "ends in white space"),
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
            "f(+@)f@....XZ\\_",
            "[.>]@Āéč",
            "[.>]@Your name: \n",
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
