//! A Lua cart as an Easyfuck cart, which needs no compiler.
//!
//! `game.lua` and `game.ef` share `game.toml`. So the settings that the compiler works out stand in
//! a marked part at the file's start, which only the Easyfuck cart reads.

use super::loaded::decode;
use super::{CartFiles, LoadError, Loaded};
use crate::cart::settings::{SETTINGS, Values};
use crate::cart::{Bundle, Companion, Diagnostic, Settings, SourceError};
use crate::lang::{easyfuck, lua};

const START: &str =
    "# `tapecade build` writes these lines for the Easyfuck. The Lua does not read them.";
const END: &str = "# The lines that `tapecade build` writes end here.";

/// The marked part of a settings file, if it has one, and the rest.
fn split(toml: &str) -> (&str, &str) {
    let marked = toml.find(END).filter(|_| toml.starts_with(START));
    toml.split_at(marked.map_or(0, |end| end + END.len()))
}

/// With the marked part made blank, so that errors keep their places.
pub(super) fn without_marked_part(toml: &str) -> String {
    let (marked, rest) = split(toml);
    let blank = |byte| if matches!(byte, b'\n' | b'\r') { char::from(byte) } else { ' ' };
    marked.bytes().map(blank).chain(rest.chars()).collect()
}

impl CartFiles {
    pub fn is_lua(&self) -> bool {
        lua::LANGUAGE.extensions.contains(&&*self.bundle.extension)
    }
}

impl Loaded {
    /// The cart's files, with a Lua source replaced by its Easyfuck.
    pub fn built(&self, files: &CartFiles) -> Result<Bundle, LoadError> {
        if !files.is_lua() {
            return Ok(Bundle::clone(&files.bundle));
        }
        let source = lua::build(&self.cart).map_err(|error| Box::new(self.cart.explain(&error)))?;
        Ok(Bundle {
            extension: easyfuck::LANGUAGE.extensions[0].to_owned(),
            source: source.into_bytes(),
            settings: Some(self.built_settings(files)?.into_bytes()),
            map: None,
            ..Bundle::clone(&files.bundle)
        })
    }

    fn built_settings(&self, files: &CartFiles) -> Result<String, LoadError> {
        let path = files.label_of(Companion::Settings);
        let toml = decode(files.bundle.settings.as_deref().unwrap_or_default(), &path)?;
        let (own, wanted) = (split(&toml).1, &*self.own_settings);
        let mut written = Settings::default();
        _ = written.read_toml(own);
        let mut lines = format!("{START}\n");
        for setting in SETTINGS.iter().filter(|it| wanted.get(it.key) != written.get(it.key)) {
            let value = wanted.get(setting.key).unwrap_or_default();
            let is_bare = setting.values != Values::Text && value.parse::<toml::Value>().is_ok();
            let value = if is_bare { value } else { toml::Value::from(value).to_string() };
            lines += &format!("{} = {value}\n", setting.key);
        }
        let whole =
            format!("{lines}{END}{}{own}", if own.starts_with(['\n', '\r']) { "" } else { "\n" });
        let mut read = Settings::default();
        match read.read_toml(&whole) {
            Ok(_) if read == *wanted => Ok(whole),
            result => {
                let at = result
                    .err()
                    .map_or(0, |error| (error.offset + toml.len()).saturating_sub(whole.len()));
                let cause = "a Lua cart's ports, `ipf`, `input`, `waves`, `quirks` and `comments` are worked out for it; remove them from this file";
                Err(Box::new(Diagnostic::new(&path, &toml, &SourceError::new(at, cause))).into())
            }
        }
    }
}
