//! A map's text. Each row of tiles is a line, so that two people's changes can be merged.

use std::fmt::Write;

use serde_json::Value;

use super::TileMap;
use crate::cart::SourceError;

pub fn explain(text: &str, error: &serde_json::Error) -> SourceError {
    let lines = text.split_inclusive('\n').take(error.line().saturating_sub(1));
    let offset = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    SourceError::new(offset, format!("this is not a map in Tiled's JSON format: {cause}"))
}

impl TileMap {
    pub fn to_text(&self) -> String {
        let whole = serde_json::to_value(self).expect("every key is text");
        let mut text = String::new();
        self.write(&mut text, &whole, 0);
        text + "\n"
    }

    fn write(&self, text: &mut String, value: &Value, depth: usize) {
        let (brackets, entries): (_, Vec<_>) = match value {
            Value::Array(items) => (['[', ']'], items.iter().map(|item| (None, item)).collect()),
            Value::Object(fields) => {
                (['{', '}'], fields.iter().map(|(key, value)| (Some(&**key), value)).collect())
            }
            // A place that is whole needs no point.
            Value::Number(number) => return *text += number.to_string().trim_end_matches(".0"),
            _ => return *text += &value.to_string(),
        };
        let is_layer = entries.len() == self.width * self.height && value[0].is_u64();
        let new_line = |text: &mut String, depth| _ = write!(text, "\n{:depth$}", "");
        text.push(brackets[0]);
        for (index, &(key, value)) in entries.iter().enumerate() {
            *text += if index > 0 { "," } else { "" };
            if !is_layer || index % self.width == 0 {
                new_line(text, depth + 1);
            }
            key.into_iter().for_each(|key| _ = write!(text, "{}: ", Value::from(key)));
            self.write(text, value, depth + 1);
        }
        if !entries.is_empty() {
            new_line(text, depth);
        }
        text.push(brackets[1]);
    }
}
