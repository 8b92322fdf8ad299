//! Reading a cart and the files beside it.

use std::io::{self, Read};
use std::sync::{Arc, OnceLock};

use super::origin::EXPORTED;
use super::{LoadError, Loaded, Origin, Overrides};
use crate::cart::bundle::{self, Bundle};
use crate::cart::{Cart, Diagnostic, Settings, bundled, encoding, packed};
use crate::console::input::Script;
use crate::lang::Language;
use crate::{files, limits, text};

/// Placing a warning takes a pass over its file, and a few make the point.
const MOST_WARNINGS: usize = 20;

fn decode(bytes: &[u8], path: &str) -> Result<String, LoadError> {
    encoding::decode(bytes).map_err(|cause| LoadError::Encoding { path: path.to_owned(), cause })
}

fn parse_script(bytes: &[u8], path: &str) -> Result<Script, LoadError> {
    let source = decode(bytes, path)?;
    Ok(Script::parse(&source).map_err(|error| Box::new(Diagnostic::new(path, &source, &error)))?)
}

impl Origin {
    fn unreadable(&self, cause: io::Error) -> LoadError {
        LoadError::Unreadable { path: self.label(), cause }
    }

    fn read(&self) -> Result<Vec<u8>, LoadError> {
        // A picture cart has a picture besides.
        let most = if self.is_bundle() { 2 * bundle::MOST_BYTES } else { limits::CART_BYTES };
        let bytes = match self {
            Self::File(path) => files::read_at_most(path, most),
            Self::Bundled(file) => Ok(bundled::file(file).unwrap_or_default().to_vec()),
            Self::Exported => {
                Ok(EXPORTED.as_ref().map(|(_, sealed)| sealed.clone()).unwrap_or_default())
            }
            Self::Stdin => {
                let mut bytes = Vec::new();
                io::stdin().take(most as u64 + 1).read_to_end(&mut bytes).map(|_| bytes)
            }
        };
        let bytes = bytes.map_err(|cause| self.unreadable(cause))?;
        if bytes.len() > most { Err(LoadError::TooLarge(self.label())) } else { Ok(bytes) }
    }

    fn read_companion(&self, extension: &str) -> Result<Option<Vec<u8>>, LoadError> {
        self.companion(extension).map(|file| file.read()).transpose()
    }

    fn label_of_companion(&self, extension: &str) -> String {
        self.companion(extension)
            .map_or_else(|| format!("{} (.{extension})", self.label()), |file| file.label())
    }

    /// The cart's files as they are. A key script beside it is left to `read_whole_bundle`.
    pub fn read_bundle(&self, language: Option<&Language>) -> Result<Bundle, LoadError> {
        if let Self::File(path) = self
            && path.metadata().map_err(|cause| self.unreadable(cause))?.is_dir()
        {
            return Err(self.unreadable(io::Error::other("it is a folder")));
        }
        let mut extension = self.name().extension;
        if !self.is_bundle() {
            let language = language
                .or(self.language())
                .ok_or_else(|| LoadError::UnknownLanguage(self.label()))?;
            if !language.extensions.contains(&&*extension) {
                language.extensions[0].clone_into(&mut extension);
            }
            return Ok(Bundle {
                extension,
                source: self.read()?,
                settings: self.read_companion("toml")?,
                script: None,
            });
        }
        let open = if *self == Self::Exported { Bundle::open } else { Bundle::from_png };
        match open(&self.read()?)
            .map_err(|cause| LoadError::Bundle { path: self.label(), cause })?
        {
            bundle if bundle.source.len() > limits::CART_BYTES => {
                Err(LoadError::TooLarge(self.label()))
            }
            bundle if Language::with_extension(&bundle.extension).is_none() => {
                Err(LoadError::NewerLanguage(self.label()))
            }
            bundle => Ok(bundle),
        }
    }

    /// With the key script too, wherever that is.
    pub fn read_whole_bundle(&self, language: Option<&Language>) -> Result<Bundle, LoadError> {
        let bundle = self.read_bundle(language)?;
        Ok(Bundle { script: bundle.script.or(self.read_companion("keys")?), ..bundle })
    }

    fn script_bytes(&self) -> Result<Option<Vec<u8>>, LoadError> {
        if self.is_bundle() {
            Ok(self.read_bundle(None)?.script)
        } else {
            self.read_companion("keys")
        }
    }

    /// The cart's own key script, or an empty one.
    pub fn demo_script(&self) -> Result<Script, LoadError> {
        parse_script(&self.script_bytes()?.unwrap_or_default(), &self.label_of_companion("keys"))
    }

    /// This file as a key script.
    pub fn read_script(&self) -> Result<Script, LoadError> {
        parse_script(&self.read()?, &self.label())
    }

    /// The same, refusing a replay of another cart.
    pub fn read_replay(&self, loaded: &Loaded) -> Result<Script, LoadError> {
        let bytes = self.read()?;
        let script = match parse_script(&bytes, &self.label()) {
            Err(LoadError::Wrong(error)) if error.line > 1 || bytes.starts_with(b"replay") => {
                return Err(error.into());
            }
            script => script.unwrap_or_default(),
        };
        match &script.cart {
            Some(cart) if *cart != loaded.replay_fingerprint() => {
                Err(LoadError::OtherCart(self.label()))
            }
            None if script == Script::default() => Err(LoadError::NoReplay(self.label())),
            _ => Ok(script),
        }
    }

    /// Refuses pipes and devices, which could keep a window waiting for ever.
    pub fn load_without_waiting(self, overrides: &Overrides) -> Result<Loaded, LoadError> {
        let may_wait = match &self {
            Self::File(path) => {
                path.metadata().is_ok_and(|found| !found.is_file() && !found.is_dir())
            }
            Self::Bundled(_) | Self::Exported => false,
            Self::Stdin => true,
        };
        if may_wait {
            return Err(self.unreadable(io::Error::other("it is not an ordinary file")));
        }
        self.load(overrides)
    }

    pub fn load(self, overrides: &Overrides) -> Result<Loaded, LoadError> {
        let bundle = self.read_bundle(overrides.language)?;
        self.load_bundle(&bundle, overrides)
    }

    pub fn load_bundle(self, bundle: &Bundle, overrides: &Overrides) -> Result<Loaded, LoadError> {
        let path = self.label();
        let language = Language::with_extension(&bundle.extension)
            .ok_or_else(|| LoadError::UnknownLanguage(self.label()))?;
        let packed = bundle.extension == packed::EXTENSION;
        let source =
            if packed { packed::unpack(&bundle.source) } else { decode(&bundle.source, &path)? };
        let (mut settings, warnings) = self.settings(bundle)?;
        overrides.apply(&mut settings);
        let cart = Arc::new(Cart { path, source, packed, settings });
        Ok(Loaded {
            origin: self,
            cart,
            language,
            engine: overrides.engine,
            warnings,
            fingerprint: OnceLock::new(),
        })
    }

    /// The cart's own settings, and a warning for each unknown key.
    fn settings(&self, bundle: &Bundle) -> Result<(Settings, Vec<Diagnostic>), LoadError> {
        let (mut settings, mut warnings) = (Settings::default(), Vec::new());
        if let Some(bytes) = &bundle.settings {
            let path = self.label_of_companion("toml");
            let toml = decode(bytes, &path)?;
            let explain = |error| Diagnostic::new(&path, &toml, &error);
            let unknown = settings.read_toml(&toml).map_err(|error| Box::new(explain(error)))?;
            warnings.extend(unknown.into_iter().take(MOST_WARNINGS).map(explain));
        }
        if settings.title.is_empty() {
            settings.title = text::shorten(&self.name().stem.to_string_lossy(), 100);
        }
        Ok((settings, warnings))
    }
}
