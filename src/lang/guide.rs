//! What an editor needs to know of a language.

use std::ops::Range;

use crate::cart::Cart;

/// A page of the manual, by its name. A game's web page has no editor, and so leaves it out.
macro_rules! manual {
    ($name:literal) => {
        if cfg!(game_player) {
            ""
        } else {
            include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/", $name, ".md"))
        }
    };
}
pub(crate) use manual;

#[derive(Debug)]
pub struct Guide {
    /// The language's page of the manual. Its table of commands is the only one.
    pub manual: &'static str,
    /// The character that stands for this one in that table.
    pub spelling: fn(char) -> char,
    /// It starts a comment, which runs to the end of the line.
    pub comment: Option<&'static str>,
    pub numbers: Option<Numbers>,
    /// It has the `H` table, colours and notes.
    pub has_devices: bool,
    /// The source need not compile.
    pub outline: fn(&Cart) -> Outline,
}

/// How a cell is given a value: by a run of digits, and then of commands that change it.
#[derive(Debug)]
pub struct Numbers {
    pub digits: &'static str,
    pub changes: &'static str,
    pub value: fn(&str) -> Option<i64>,
    pub shortest: fn(u8) -> String,
}

/// Places are offsets in the source.
#[derive(Clone, Debug, Default)]
pub struct Outline {
    pub data_start: Option<usize>,
    /// Where the author's own code starts, after any kit.
    pub kit_end: usize,
    /// Each definition's name and place, in order.
    pub functions: Vec<(char, usize)>,
    /// The functions that only go to a cell, with that cell.
    pub cell_names: Vec<(char, i64)>,
    /// The squares of a grid that the program can reach, in order.
    pub path: Vec<usize>,
}

/// What a run of `+` and `-` adds up to.
pub fn net_change(run: &str) -> i64 {
    run.matches('+').count() as i64 - run.matches('-').count() as i64
}

impl Numbers {
    /// The run that the command at `index` belongs to, and its value.
    pub fn run_at(&self, line: &str, index: usize) -> Option<(Range<usize>, i64)> {
        let (is_digit, is_change) = (|c| self.digits.contains(c), |c| self.changes.contains(c));
        let (before, rest) = line.split_at(index);
        let before = match rest.chars().next()? {
            c if is_digit(c) => before,
            c if is_change(c) => before.trim_end_matches(is_change),
            _ => return None,
        };
        let start = before.trim_end_matches(is_digit).len();
        let after = line[start..].trim_start_matches(is_digit).trim_start_matches(is_change);
        let run = start..line.len() - after.len();
        Some((run.clone(), (self.value)(&line[run])?))
    }
}

/// The rows of the tables under the manual's heading "Commands".
pub struct Commands {
    /// What a command starts with, and its row as plain text.
    rows: Vec<(String, String)>,
    spelling: fn(char) -> char,
    starts_one: [bool; 128],
}

/// Stands for a backtick that is text, while those that mark code are dealt with.
const TICK: &str = "´";

/// A piece of a line, without its marks for code, bold and links.
pub fn plain(markdown: &str) -> String {
    let mut text = markdown.replace('`', "").replace("**", "").replace("\\|", "|");
    while let Some(middle) = text.find("](")
        && let (Some(open), Some(close)) = (text[..middle].rfind('['), text[middle..].find(')'))
    {
        text.replace_range(middle..=middle + close, "");
        text.remove(open);
    }
    text.replace(TICK, "`")
}

/// What each command in a row's first column starts with. An `x` there stands for a number.
fn beginnings(column: &str) -> Vec<String> {
    let column = column.replace("digits", "`0`–`9`");
    let pieces: Vec<_> = column.split('`').collect();
    let mut found = Vec::new();
    for index in (1..pieces.len()).step_by(2) {
        let code = plain(pieces[index]);
        if pieces[index - 1] == "–" {
            let range = pieces[index - 2].chars().zip(code.chars());
            found.extend(range.flat_map(|(first, last)| first..last).map(String::from));
        }
        found.push(code.split('x').next().unwrap_or_default().to_owned());
    }
    found
}

impl Commands {
    pub fn of(guide: &Guide) -> Self {
        let section = guide.manual.lines().skip_while(|&line| line != "## Commands").skip(1);
        let mut rows = Vec::new();
        for line in section.take_while(|line| !line.starts_with('#') && !line.starts_with("| Line"))
        {
            let line = line.replace("`` ` ``", &format!("`{TICK}`"));
            let columns: Vec<_> = line.split(" |").map(str::trim).collect();
            let (Some(first), Some(effect)) = (columns[0].strip_prefix("| "), columns.get(1))
            else {
                continue;
            };
            let flag = columns.get(2).filter(|when| !when.is_empty());
            let flag = flag.map(|when| format!("; sets the flag {when}")).unwrap_or_default();
            let row = plain(&format!("{first}  {effect}{flag}"));
            rows.extend(beginnings(first).into_iter().map(|start| (start, row.clone())));
        }
        let starts_one = std::array::from_fn(|code| {
            rows.iter().any(|(start, _)| start.starts_with(code as u8 as char))
        });
        Self { rows, spelling: guide.spelling, starts_one }
    }

    pub fn starts_one(&self, c: char) -> bool {
        self.starts_one.get((self.spelling)(c) as usize) == Some(&true)
    }

    /// The manual's line on the command that `code` starts with.
    pub fn explain(&self, code: &str) -> Option<&str> {
        let spelt: String = code.chars().take(4).map(self.spelling).collect();
        let fitting = self.rows.iter().filter(|(start, _)| spelt.starts_with(start));
        fitting.max_by_key(|(start, _)| start.len()).map(|(_, row)| row.as_str())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::console::Time;
    use crate::console::tests::{console, run_until};
    use crate::lang::{LANGUAGES, Language};

    fn guide(extension: &str) -> &'static Guide {
        &Language::with_extension(extension).unwrap().guide
    }

    #[test]
    fn the_manual_explains_a_command_in_plain_text() {
        for (extension, code, line) in [
            ("ef", "`(+)", "`  Skip what comes next, unless the flag is set"),
            ("ef", "|", "& | ^  And, or, exclusive or with the storage"),
            ("ef", "H", "H  Switch . to the H table, or back"),
            ("ef", "+", "+ -  Add 1, subtract 1; sets the flag on wrapping"),
            ("ef", "λ(+)", "f(…)  Define the function f"),
            ("ef", "λ+", "f  Call it"),
            ("lbf", "42", "digits  Set the cell to that decimal number"),
            ("waru", "(~)1", "(~)  Go to the last cell"),
            ("waru", "C", "0–9, a–f  Write that digit"),
            ("fgs", "^", "v ^  Land one row down"),
        ] {
            let found = Commands::of(guide(extension)).explain(code).map(String::from);
            assert!(found.as_ref().is_some_and(|found| found.starts_with(line)), "{found:?}");
        }
    }

    #[test]
    fn the_manual_has_just_the_commands_that_compile() {
        for extension in ["ef", "lbf", "b"] {
            let commands = Commands::of(guide(extension));
            for c in ('!'..='~').filter(|c| !"[]()#".contains(*c)) {
                let compiles = console(extension, &format!("+{c}"), 9).inspect().is_command(1);
                assert_eq!(commands.starts_one(c), compiles, "{c} in {extension}");
            }
        }
    }

    #[test]
    fn the_shortest_code_gives_its_number_when_run_and_when_read() {
        for language in LANGUAGES {
            let Some(numbers) = &language.guide.numbers else { continue };
            for value in 0..=u8::MAX {
                let code = (numbers.shortest)(value);
                let mut run = console(language.extensions[0], &code, 999);
                run_until(&mut run, Time::FRAME);
                assert_eq!(run.inspect().tape().cell(0), i64::from(value), "{code}");
                let read = numbers.run_at(&code, code.len().saturating_sub(1));
                assert_eq!(read.map_or(0, |(_, read)| read as u8), value, "{code}");
            }
        }
    }
}
