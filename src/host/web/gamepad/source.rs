//! The things on a pad that can be on or off, by their numbers in the Gamepad API.

use std::fmt;

/// An axis counts as pushed beyond this.
const PUSHED: f32 = 0.55;
const HAT_WAYS: [&str; 4] = ["up", "right", "down", "left"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    Button(usize),
    Negative(usize),
    Positive(usize),
    /// An axis that is a whole d-pad, and a quarter turn clockwise from up.
    Hat(usize, usize),
}

/// A hat at rest reports a value that no other axis can have.
pub fn is_resting_hat(value: f32) -> bool {
    value.abs() > 1.1
}

/// A hat's eight directions are spread evenly from -1 to 1, clockwise from up.
fn hat_points(value: f32, way: usize) -> bool {
    let eighths = (value + 1.0) * 3.5;
    let is_near = |eighth: usize| (eighths - (eighth % 8) as f32).abs() < 0.25;
    // A diagonal counts for both of its neighbours.
    [7, 8, 9].into_iter().any(|turn| is_near(2 * way + turn))
}

impl Source {
    pub fn hat(axis: usize) -> [Self; 4] {
        [0, 1, 2, 3].map(|way| Self::Hat(axis, way))
    }

    /// Whether it is one side of an ordinary axis.
    pub fn is_side(&self) -> bool {
        matches!(self, Self::Negative(_) | Self::Positive(_))
    }

    pub fn axis(self) -> Option<usize> {
        match self {
            Self::Button(_) => None,
            Self::Negative(axis) | Self::Positive(axis) | Self::Hat(axis, _) => Some(axis),
        }
    }

    pub fn is_on(self, buttons: &[bool], axes: &[f32]) -> bool {
        let value = |axis: usize| axes.get(axis).copied().unwrap_or(0.0);
        match self {
            Self::Button(button) => buttons.get(button) == Some(&true),
            Self::Negative(axis) => value(axis) < -PUSHED,
            Self::Positive(axis) => value(axis) > PUSHED,
            Self::Hat(axis, way) => hat_points(value(axis), way),
        }
    }

    /// Reads what `Display` writes, which is how the settings file has it.
    pub fn parse(text: &str) -> Option<Self> {
        let mut words = text.split(' ');
        let (kind, number) = (words.next()?, words.next()?.parse().ok()?);
        match (kind, words.next()) {
            ("button", None) => Some(Self::Button(number)),
            ("axis", Some("-")) => Some(Self::Negative(number)),
            ("axis", Some("+")) => Some(Self::Positive(number)),
            ("hat", Some(way)) => Some(Self::Hat(number, HAT_WAYS.iter().position(|&w| w == way)?)),
            _ => None,
        }
    }
}

impl fmt::Display for Source {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Button(button) => write!(out, "button {button}"),
            Self::Negative(axis) => write!(out, "axis {axis} -"),
            Self::Positive(axis) => write!(out, "axis {axis} +"),
            Self::Hat(axis, way) => write!(out, "hat {axis} {}", HAT_WAYS[way]),
        }
    }
}
