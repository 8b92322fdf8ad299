//! The style that the next character gets, and the escape sequence (SGR) that changes it.

use super::{Rgb, Style};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Pen {
    pub ink: Option<Colour>,
    pub paper: Option<Colour>,
    pub bold: bool,
    pub inverse: bool,
    pub blink: bool,
    pub underline: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    Indexed(u8),
    Exact(Rgb),
}

/// The sixteen named colours.
const NAMED: [[u8; 3]; 16] = [
    [0, 0, 0],
    [192, 32, 32],
    [32, 176, 32],
    [192, 160, 0],
    [48, 80, 224],
    [176, 48, 176],
    [0, 176, 176],
    [192, 192, 192],
    [112, 112, 112],
    [255, 96, 96],
    [96, 255, 96],
    [255, 255, 96],
    [112, 144, 255],
    [255, 96, 255],
    [96, 255, 255],
    [255, 255, 255],
];

impl Colour {
    #[inline(always)]
    pub fn rgb(self) -> Rgb {
        let level = |step: u8| if step == 0 { 0 } else { 55 + 40 * step };
        match self {
            Self::Exact(rgb) => rgb,
            Self::Indexed(index @ 0..16) => Rgb(NAMED[usize::from(index)]),
            Self::Indexed(index @ 16..232) => Rgb([36, 6, 1].map(|n| level((index - 16) / n % 6))),
            Self::Indexed(grey) => Rgb([8 + 10 * (grey - 232); 3]),
        }
    }

    /// What follows a 38 or a 48.
    fn extended(numbers: &mut impl Iterator<Item = u16>) -> Option<Self> {
        let mut byte = || u8::try_from(numbers.next()?).ok();
        match byte()? {
            5 => Some(Self::Indexed(byte()?)),
            2 => Some(Self::Exact(Rgb([byte()?, byte()?, byte()?]))),
            _ => None,
        }
    }
}

impl Pen {
    #[inline]
    pub fn style(&self) -> Style {
        let ink = match self.ink.unwrap_or(Colour::Indexed(7)) {
            Colour::Indexed(index @ 0..8) if self.bold => Colour::Indexed(index + 8).rgb(),
            colour => colour.rgb(),
        };
        let (ink, paper) = if self.inverse { (self.paper(), ink) } else { (ink, self.paper()) };
        Style { ink, paper, blink: self.blink, underline: self.underline }
    }

    /// The colour that erasing leaves.
    pub fn paper(&self) -> Rgb {
        self.paper.map_or(Rgb::BLACK, Colour::rgb)
    }

    pub fn choose(&mut self, ink: Rgb, blink: bool, underline: bool) {
        self.ink = Some(Colour::Exact(ink));
        self.blink = blink;
        self.underline = underline;
    }

    pub fn apply_sgr(&mut self, params: &vte::Params) {
        let mut params = params.iter();
        while let Some(&[code, ref rest @ ..]) = params.next() {
            let mut extended = || match *rest {
                [] => Colour::extended(&mut params.by_ref().map(|param| param[0])),
                // The form with colons may name a colour space first.
                [2, _, red, green, blue] => {
                    Colour::extended(&mut [2, red, green, blue].into_iter())
                }
                _ => Colour::extended(&mut rest.iter().copied()),
            };
            let indexed = |first: u16| Some(Colour::Indexed((code - first) as u8));
            match code {
                0 => *self = Self::default(),
                1 | 22 => self.bold = code == 1,
                4 | 24 => self.underline = code == 4 && rest != [0],
                5 | 6 | 25 => self.blink = code != 25,
                7 | 27 => self.inverse = code == 7,
                30..=37 => self.ink = indexed(30),
                40..=47 => self.paper = indexed(40),
                90..=97 => self.ink = indexed(90 - 8),
                100..=107 => self.paper = indexed(100 - 8),
                38 => self.ink = extended().or(self.ink),
                48 => self.paper = extended().or(self.paper),
                39 => self.ink = None,
                49 => self.paper = None,
                _ => {}
            }
        }
    }
}
