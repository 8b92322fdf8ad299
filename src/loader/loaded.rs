//! A cart that has been parsed.

use std::sync::{Arc, OnceLock};

use sha2::{Digest, Sha256};

use super::{CartFiles, LoadError, Origin, built, misreads};
use crate::cart::map::MapFile;
use crate::cart::settings::{Assignment, SettingError};
use crate::cart::{
    Cart, Companion, Diagnostic, Settings, SourceError, Tiles, bundled, encoding, id, packed,
};
use crate::formats::script;
use crate::lang::{Engine, Language, lua};
use crate::text;

/// Placing a warning takes a pass over its file, and a few make the point.
const MOST_WARNINGS: usize = 20;

/// What the command line says in place of the cart.
#[derive(Clone, Debug, Default)]
pub struct Overrides {
    pub language: Option<&'static Language>,
    /// Keys and values that [`Settings::set`] is known to take.
    pub settings: Vec<Assignment>,
    pub seed: Option<u64>,
    pub engine: Engine,
}

/// A cart with its language, ready to be started any number of times.
#[derive(Clone, Debug)]
pub struct Loaded {
    pub origin: Origin,
    /// How preferences name it: a bundled cart's name, or an absolute path.
    pub identity: Option<String>,
    /// What it was parsed from.
    pub files: Arc<CartFiles>,
    pub cart: Arc<Cart>,
    pub language: &'static Language,
    pub engine: Engine,
    /// As its settings file has them, before any overrides.
    pub(super) own_settings: Arc<Settings>,
    /// About its settings file and its map.
    pub(super) warnings: Vec<Diagnostic>,
    /// Worked out once for all the copies that have this source.
    fingerprint: Arc<OnceLock<[u8; 32]>>,
}

pub(super) fn decode(bytes: &[u8], path: &str) -> Result<String, LoadError> {
    encoding::decode(bytes).map_err(|cause| LoadError::Encoding { path: path.to_owned(), cause })
}

/// The cart's own settings, and a warning for each unknown key.
pub(super) fn parse_settings(files: &CartFiles) -> Result<(Settings, Vec<Diagnostic>), LoadError> {
    let mut settings = Settings::default();
    let mut warnings = Vec::new();
    if let Some(bytes) = &files.bundle.settings {
        let path = files.label_of(Companion::Settings);
        let toml = decode(bytes, &path)?;
        let toml = if files.is_lua() { built::without_marked_part(&toml) } else { toml };
        let explain = |error| Diagnostic::new(&path, &toml, &error);
        let read =
            settings.read_toml(&toml).map_err(|error| misreads::explain(bytes, &toml, error));
        let unknown = read.map_err(|error| Box::new(explain(error)))?;
        warnings.extend(misreads::foreign_encoding(bytes, &toml).map(explain));
        warnings.extend(unknown.into_iter().take(MOST_WARNINGS).map(explain));
    }
    if settings.title.is_empty() {
        settings.title = text::shorten(&files.origin.name().stem.to_string_lossy(), 100);
    }
    Ok((settings, warnings))
}

/// It adds a warning for each part that a cart cannot use.
fn parse_map(
    files: &CartFiles,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Option<Arc<MapFile>>, LoadError> {
    let Some(bytes) = files.bundle.map.as_ref().filter(|bytes| !bytes.is_empty()) else {
        return Ok(None);
    };
    let path = files.label_of(Companion::Map);
    let text = decode(bytes, &path)?;
    let explain = |error| Diagnostic::new(&path, &text, &error);
    let (file, unused) = lua::read_map(text.clone()).map_err(|error| Box::new(explain(error)))?;
    warnings.extend(
        unused.into_iter().take(MOST_WARNINGS).map(|cause| explain(SourceError::new(0, cause))),
    );
    Ok(Some(file))
}

fn apply(
    assignments: &[Assignment],
    settings: &mut Settings,
    language: &Language,
) -> Result<(), SettingError> {
    assignments.iter().try_for_each(|(key, value)| settings.set(key, value))?;
    settings.bang &= language.takes_bang;
    Ok(())
}

impl Loaded {
    pub fn parse(files: &CartFiles, overrides: &Overrides) -> Result<Self, LoadError> {
        let (path, bundle) = (files.origin.label(), &files.bundle);
        let language = Language::with_extension(&bundle.extension)
            .ok_or_else(|| LoadError::UnknownLanguage(path.clone()))?;
        let packed = bundle.extension == packed::EXTENSION;
        let source =
            if packed { packed::unpack(&bundle.source) } else { decode(&bundle.source, &path)? };
        let (mut settings, mut warnings) = parse_settings(files)?;
        let mut map = None;
        if files.is_lua() {
            let has_id = !settings.id.is_empty();
            lua::settle(&source, &mut settings)
                .map_err(|error| Box::new(Diagnostic::new(&path, &source, &error)))?;
            if let Some(identity) = files.identity.as_ref().filter(|_| !has_id) {
                id::tell_apart(&mut settings, identity);
            }
            map = parse_map(files, &mut warnings)?;
        }
        let own_settings = Arc::new(settings.clone());
        apply(&overrides.settings, &mut settings, language)?;
        let tiles = bundle.tiles.as_deref().map(Tiles::decode).transpose();
        let tiles = tiles
            .map_err(|cause| LoadError::Tiles { path: files.label_of(Companion::Tiles), cause })?;
        Ok(Self {
            origin: files.origin.clone(),
            identity: files.identity.clone(),
            files: Arc::new(files.clone()),
            cart: Arc::new(Cart {
                path,
                source,
                packed,
                settings,
                tiles: tiles.map(Arc::new),
                map,
            }),
            language,
            engine: overrides.engine,
            own_settings,
            warnings,
            fingerprint: Arc::default(),
        })
    }

    /// Another version of this cart, under the same name.
    pub(super) fn with_version(&self, language: &'static Language, version: Cart) -> Self {
        let cart = Arc::new(Cart { path: self.cart.path.clone(), ..version });
        Self { cart, language, fingerprint: Arc::default(), ..self.clone() }
    }

    pub fn with_settings(&self, assignments: &[Assignment]) -> Result<Self, SettingError> {
        self.changed(self.cart.settings.clone(), assignments)
    }

    /// With other overrides in place of those that it was parsed with.
    pub fn with_own_settings(&self, overrides: &[Assignment]) -> Result<Self, SettingError> {
        self.changed(Settings::clone(&self.own_settings), overrides)
    }

    /// With the settings of a save or a replay, and none of the cart's own that a run depends on.
    pub fn with_recorded_settings(&self, assignments: &[Assignment]) -> Result<Self, SettingError> {
        self.changed(self.cart.settings.baseline(), assignments)
    }

    fn changed(
        &self,
        mut settings: Settings,
        assignments: &[Assignment],
    ) -> Result<Self, SettingError> {
        apply(assignments, &mut settings, self.language)?;
        let mut changed = self.clone();
        if settings != self.cart.settings {
            Arc::make_mut(&mut changed.cart).settings = settings;
        }
        Ok(changed)
    }

    /// The settings for a save or a replay. Those that came after the first release are left out
    /// where they change nothing, so that such a replay still plays there.
    pub fn recorded_settings(&self) -> Vec<Assignment> {
        let mut settings = Settings { ipf: Some(self.ipf()), ..self.cart.settings.clone() };
        settings.shebang_is_code |= !self.cart.has_shebang();
        let baseline = settings.baseline().assignments();
        let mut all = settings.assignments();
        all.retain(|setting| {
            script::always_lists_setting(&setting.0) || !baseline.contains(setting)
        });
        all
    }

    pub(super) fn ipf(&self) -> u64 {
        self.cart.settings.ipf.unwrap_or(self.language.ipf)
    }

    /// A warning if the cart's `id` is likely to be another cart's too.
    pub(super) fn borrowed_id(&self) -> Option<Diagnostic> {
        let Settings { id, allow, .. } = &self.cart.settings;
        let name = self.origin.path().file_name()?.to_str()?;
        let is_bundled = bundled::file(name) == Some(&self.files.bundle.source);
        if !id::is_borrowed(id) || is_bundled || allow.contains(&"borrowed-id") {
            return None;
        }
        let path = self.files.label_of(Companion::Settings);
        let toml = encoding::decode(self.files.bundle.settings.as_deref()?).ok()?;
        Some(Diagnostic::new(&path, &toml, &id::warn_of_borrowing(id, &toml)))
    }

    /// Its language, and its author if it names one.
    pub fn credit(&self) -> String {
        match &*self.cart.settings.author {
            "" => self.language.name.to_owned(),
            author => format!("{} · {author}", self.language.name),
        }
    }

    /// What tells this version from any other. A save holds places in the source, so every byte counts.
    pub fn fingerprint(&self) -> [u8; 32] {
        *self.fingerprint.get_or_init(|| self.hash(&self.cart.source))
    }

    /// What a replay knows the cart by. It holds no places, so it plays with any line endings.
    pub(super) fn replay_fingerprint(&self) -> String {
        text::hex(&self.hash(&text::with_lf_endings(&self.cart.source)))
    }

    fn hash(&self, source: &str) -> [u8; 32] {
        let name = Sha256::new().chain_update(self.language.name).chain_update([0]);
        // A map is a part of the program that it is compiled into.
        let map =
            self.cart.map.as_ref().map(|file| format!("\0{}", text::with_lf_endings(&file.text)));
        name.chain_update(source).chain_update(map.unwrap_or_default()).finalize().into()
    }
}
