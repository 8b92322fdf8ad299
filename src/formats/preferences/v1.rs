//! Version 1 of the settings file. Its keys are frozen. Optional ones may be added, because every
//! release keeps the keys that it does not know.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

pub const VERSION: i64 = 1;

#[derive(Serialize, Deserialize)]
#[serde(default)]
pub struct Preferences {
    pub volume: u8,
    pub muted: bool,
    pub fullscreen: bool,
    pub scaling: Scaling,
    pub crt: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub rerun: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub window: Option<[u32; 2]>,
    pub recent: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub favourites: Vec<String>,
    pub buttons: BTreeMap<String, BTreeMap<String, char>>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub options: BTreeMap<String, BTreeMap<String, String>>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub pads: BTreeMap<String, BTreeMap<String, String>>,
    #[serde(flatten)]
    pub unknown: toml::Table,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Scaling {
    Fit,
    Whole,
}

impl Default for Preferences {
    fn default() -> Self {
        Self {
            volume: 80,
            muted: false,
            fullscreen: false,
            scaling: Scaling::Fit,
            crt: false,
            rerun: false,
            window: None,
            recent: Vec::new(),
            favourites: Vec::new(),
            buttons: BTreeMap::new(),
            options: BTreeMap::new(),
            pads: BTreeMap::new(),
            unknown: toml::Table::new(),
        }
    }
}
