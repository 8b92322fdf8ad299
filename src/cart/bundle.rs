//! A cart's files as one value.

/// Each file byte for byte. It holds no file name, so unpacking can never be steered to a path.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Bundle {
    /// The source's, in lower case. It names the language.
    pub extension: String,
    pub source: Vec<u8>,
    pub settings: Option<Vec<u8>>,
    pub script: Option<Vec<u8>>,
    pub tiles: Option<Vec<u8>>,
    pub map: Option<Vec<u8>>,
}

/// A file that goes with a source, and shares its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Companion {
    Settings,
    Script,
    Tiles,
    Map,
}

impl Companion {
    pub const ALL: [Self; 4] = [Self::Settings, Self::Script, Self::Tiles, Self::Map];
    /// All but the key script, which no run depends on.
    pub const OF_A_RUN: [Self; 3] = [Self::Settings, Self::Tiles, Self::Map];

    pub fn extension(self) -> &'static str {
        match self {
            Self::Settings => "toml",
            Self::Script => "keys",
            Self::Tiles => "tiles.png",
            Self::Map => "tmj",
        }
    }
}

impl Bundle {
    pub fn companion(&self, companion: Companion) -> Option<&[u8]> {
        match companion {
            Companion::Settings => self.settings.as_deref(),
            Companion::Script => self.script.as_deref(),
            Companion::Tiles => self.tiles.as_deref(),
            Companion::Map => self.map.as_deref(),
        }
    }

    pub fn set_companion(&mut self, companion: Companion, bytes: Vec<u8>) {
        match companion {
            Companion::Settings => self.settings = Some(bytes),
            Companion::Script => self.script = Some(bytes),
            Companion::Tiles => self.tiles = Some(bytes),
            Companion::Map => self.map = Some(bytes),
        }
    }
}
