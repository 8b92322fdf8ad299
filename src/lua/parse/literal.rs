//! The values of numerals and strings.
//!
//! ```text
//! before          after
//! 0x10            16
//! 0.1             6554 / 65536, which is the nearest
//! "a\u{e9}\n"     the bytes 61 c3 a9 0a
//! ```

use std::iter::Peekable;

use crate::lua::syntax::{Fixed, LARGEST, ONE};

const MALFORMED: &str = "this number is malformed";
const NEVER_CLOSED: &str = "this string is never closed";
/// Beyond this, an exponent makes any numeral too large or too small.
const LARGEST_EXPONENT: i32 = 400;

pub fn number(numeral: &str) -> Result<Fixed, &'static str> {
    let numeral = numeral.to_ascii_lowercase();
    let (rest, radix, mark) =
        numeral.strip_prefix("0x").map_or((&*numeral, 10, 'e'), |rest| (rest, 16, 'p'));
    let (mantissa, exponent) = rest.split_once(mark).unwrap_or((rest, "0"));
    let exponent = exponent.parse::<i32>().map_err(|_| MALFORMED)?;
    let exponent = exponent.clamp(-LARGEST_EXPONENT, LARGEST_EXPONENT);
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = whole.chars().chain(fraction.chars()).map(|digit| digit.to_digit(radix));
    let digits: Vec<u32> = digits.collect::<Option<_>>().ok_or(MALFORMED)?;
    if digits.is_empty() {
        return Err(MALFORMED);
    }
    // A double has five bits more than any result, so it rounds as exact arithmetic would.
    let value = if radix == 10 {
        format!("{mantissa}e{exponent}").parse::<f64>().map_err(|_| MALFORMED)?
    } else {
        let sum = digits.iter().fold(0.0, |sum, &digit| sum * 16.0 + f64::from(digit));
        sum * 2_f64.powi(exponent - 4 * fraction.len() as i32)
    };
    match (value * ONE as f64).round() as Fixed {
        0 if digits.iter().any(|&digit| digit != 0) => {
            Err("this number is too small: the least above 0 is 1/65536, or 0.00002")
        }
        fixed @ 0..=LARGEST => Ok(fixed),
        _ => Err("this number is too large: numbers lie between -2147483648 and 2147483648"),
    }
}

/// A string as it is written, with its quotation marks or brackets.
pub fn string(written: &str) -> Result<Vec<u8>, &'static str> {
    let brackets = written.strip_prefix('[').and_then(|rest| rest.find('[')).map(|level| level + 2);
    let marks = brackets.unwrap_or(1);
    let text = written.get(marks..written.len().saturating_sub(marks)).ok_or(NEVER_CLOSED)?;
    if brackets.is_some() { Ok(long_string(text)) } else { short_string(text) }
}

fn long_string(text: &str) -> Vec<u8> {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    text.strip_prefix('\n').unwrap_or(&text).into()
}

fn short_string(text: &str) -> Result<Vec<u8>, &'static str> {
    let (mut rest, mut bytes) = (text.bytes().peekable(), Vec::new());
    while let Some(byte) = rest.next() {
        match byte {
            b'\\' => escape(&mut rest, &mut bytes).ok_or("this string has a wrong `\\` escape")?,
            b'\n' | b'\r' => return Err(NEVER_CLOSED),
            _ => bytes.push(byte),
        }
    }
    Ok(bytes)
}

fn escape(rest: &mut Peekable<impl Iterator<Item = u8>>, bytes: &mut Vec<u8>) -> Option<()> {
    if rest.peek()?.is_ascii_digit() {
        bytes.push(digits(rest, 10, 1, 3)?.try_into().ok()?);
        return Some(());
    }
    match rest.next()? {
        b'x' => bytes.push(digits(rest, 16, 2, 2)? as u8),
        b'z' => while rest.next_if(u8::is_ascii_whitespace).is_some() {},
        b'u' => {
            rest.next_if_eq(&b'{')?;
            bytes.extend(char::from_u32(digits(rest, 16, 1, 8)?)?.to_string().bytes());
            rest.next_if_eq(&b'}')?;
        }
        ending @ (b'\n' | b'\r') => {
            rest.next_if_eq(&(b'\n' + b'\r' - ending));
            bytes.push(b'\n');
        }
        letter => {
            let index = b"abfnrtv\\\"'".iter().position(|&known| known == letter)?;
            bytes.push(b"\x07\x08\x0c\n\r\t\x0b\\\"'"[index]);
        }
    }
    Some(())
}

fn digits(
    rest: &mut Peekable<impl Iterator<Item = u8>>,
    radix: u32,
    fewest: usize,
    most: usize,
) -> Option<u32> {
    let mut next = || rest.next_if(|&byte| char::from(byte).is_digit(radix)).map(char::from);
    let text: String = (0..most).map_while(|_| next()).collect();
    u32::from_str_radix(&text, radix).ok().filter(|_| text.len() >= fewest)
}
