//! What the code tab does only for Lua.

use std::ops::Range;

use super::syntax::{COMMENT, DATA, NUMBER};
use crate::console::screen::Rgb;
use crate::studio::lua::{Kind, Reading};
use crate::studio::{Buffer, TextRevision};
use crate::ui::panels::Panel;
use crate::ui::panels::message::Message;
use crate::ui::studio::pane::{Help, PaneContext};
use crate::ui::widgets::theme::{COOL, NAME, QUIET, STRIPES, TEXT};

/// The colour of the token that an offset is in, and where that token ends.
pub fn ink(reading: &Reading, offset: usize) -> (Rgb, usize) {
    let Some(token) = reading.token_at(offset) else { return (TEXT, offset + 1) };
    let ink = match token.kind {
        Kind::Keyword if matches!(reading.text(&token.range), "true" | "false" | "nil") => NUMBER,
        Kind::Keyword => STRIPES[1],
        Kind::Number => NUMBER,
        Kind::String => DATA,
        Kind::Comment => COMMENT,
        Kind::Symbol => QUIET,
        Kind::Name
            if reading
                .token_at(token.range.end)
                .is_none_or(|next| reading.text(&next.range) != "(") =>
        {
            TEXT
        }
        Kind::Name if reading.entry_at(offset).is_some() => COOL,
        Kind::Name => NAME,
    };
    (ink, token.range.end)
}

/// What there is to say of the number or the name at the cursor, and of the call that it is in.
pub fn explain(reading: &Reading, code: &Buffer) -> Help {
    let describe = |offset| match (reading.entry_at(offset), reading.definition_at(offset)) {
        (Some(entry), _) => Some((format!("{}  {}", entry.heading, entry.meaning), TEXT)),
        (None, Some(own)) => {
            let (comment, line) = (reading.comment_on(own), code.line_of(own.name.start) + 1);
            let name = reading.text(own.heading.as_ref().unwrap_or(&own.name));
            let is_worth_a_line = own.heading.is_some() || !comment.is_empty();
            is_worth_a_line.then(|| (format!("{name}, line {line}  {comment}"), NAME))
        }
        (None, None) => None,
    };
    let advice = "Hold Ctrl and drag this number sideways to change it.";
    let number = reading.number_at(code.cursor()).map(|_| (advice.to_owned(), QUIET));
    reading.names_around(code.cursor()).find_map(describe).into_iter().chain(number).collect()
}

/// Whether the line before the cursor starts a block that it does not end.
pub fn opens_block(reading: &Reading, code: &Buffer) -> bool {
    let before = code.line(code.line_of(code.selected().start)).start..code.selected().start;
    let starts =
        before.filter_map(|offset| reading.token_at(offset).filter(|it| it.range.start == offset));
    let depth = starts.fold(0_usize, |depth, token| match reading.text(&token.range) {
        "function" | "do" | "then" | "else" | "repeat" | "{" => depth + 1,
        "end" | "until" | "}" => depth.saturating_sub(1),
        _ => depth,
    });
    depth > 0
}

/// A word that closes a block goes back a level as it is typed, unless it is there already.
pub fn unindent_closing_word(code: &mut Buffer) {
    let line = code.line_of(code.cursor());
    let (own, whole) = (code.indentation(line), code.line(line));
    let is_closing = whole.len() < 200
        && matches!(&*code.text(own.end..whole.end), "end" | "else" | "until" | "}");
    let above = (0..line).rev().find(|&above| code.indentation(above) != code.line(above));
    if is_closing
        && own.len() >= 2
        && above.is_some_and(|above| code.indentation(above).len() <= own.len())
    {
        code.replace(own.end - 2..own.end, "");
    }
}

/// Shows the Easyfuck that the cursor's line became.
pub fn show_compiled(cx: &mut PaneContext<'_>) {
    let code = &cx.workspace.project.code;
    let line = code.line_of(code.cursor());
    let mut offsets = code.line(line).filter_map(|offset| cx.workspace.text_to_run(offset));
    let span = offsets.next().map(|first| first..offsets.next_back().unwrap_or(first) + 1);
    let cart = cx.session.game().console().inspect().symbolic();
    match cart.zip(span).map(|(cart, span)| cart.compiled(span)).filter(|text| !text.is_empty()) {
        Some(text) => {
            let title = format!("Line {} as Easyfuck", line + 1);
            let note =
                "A letter calls the run time or a shared step. `tapecade build` writes them all.";
            cx.window.show(Panel::Message(Message::listing(&title, &text, note)));
        }
        None => cx.window.notify("No statement of Lua starts on this line."),
    }
}

/// A number that follows the mouse. Each column changes its last digit by one.
pub struct NumberDrag {
    place: Range<usize>,
    /// The text that `place` is in.
    revision: TextRevision,
    first_value: f64,
    decimals: usize,
    first_column: usize,
}

impl NumberDrag {
    pub fn new(reading: &Reading, code: &Buffer, column: usize) -> Option<Self> {
        let place = reading.number_at(code.cursor())?;
        let text = reading.text(&place);
        let decimals = text.split_once('.').map_or(0, |(_, digits)| digits.len().min(5));
        Some(Self {
            first_value: text.parse().ok()?,
            decimals,
            place,
            revision: code.revision(),
            first_column: column,
        })
    }

    pub fn drag_to(&mut self, column: usize, code: &mut Buffer) {
        let Self { decimals, ref place, .. } = *self;
        let scale = 10_f64.powi(decimals as i32);
        let units = (self.first_value * scale).round() + column as f64 - self.first_column as f64;
        // Two minus signs would start a comment.
        let follows_minus = place.start > 0 && code.char_at(place.start - 1) == Some('-');
        let text =
            format!("{:.decimals$}", if follows_minus { units.max(0.0) } else { units } / scale);
        if self.revision == code.revision() && text != code.text(place.clone()) {
            code.replace(place.clone(), &text);
            (self.place.end, self.revision) = (self.place.start + text.len(), code.revision());
        }
    }
}
