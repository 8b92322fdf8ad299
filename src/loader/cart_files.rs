//! A cart's files, as bytes. They are read here, and parsed elsewhere.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use sha2::{Digest, Sha256};

use super::{LoadError, Loaded, Origin, Stamp, folder, records};
use crate::cart::{Bundle, CartName, Companion, bundled};
use crate::formats::packed_cart;
use crate::formats::script::Script;
use crate::lang::Language;
use crate::seam::{FileKind, Files};
use crate::{limits, text};

/// In the saves folder. It holds the sandboxes.
pub const LINKS_FOLDER: &str = "links";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CartFiles {
    pub origin: Origin,
    /// How preferences name it: a bundled cart's name, or an absolute path.
    pub identity: Option<String>,
    /// A key script that is a file of its own is only here after `with_script`. The bytes are
    /// shared, so that every [`Loaded`] can keep its files without copying them.
    pub bundle: Arc<Bundle>,
    /// Those that are stored files of their own.
    pub companions: BTreeMap<Companion, PathBuf>,
    /// Taken before the reading, so that no change can fall in between.
    pub stamp: Stamp,
    /// A cart from a link has a saves folder of its own, with this name. It can then touch no other
    /// cart's saves or kept cells, whatever source and `id` it has.
    pub sandbox: Option<String>,
}

fn most_bytes(companion: Companion) -> usize {
    match companion {
        Companion::Settings => limits::SETTINGS_BYTES,
        Companion::Script => limits::SCRIPT_BYTES,
        Companion::Tiles => limits::TILES_BYTES,
        Companion::Map => limits::MAP_BYTES,
    }
}

pub(super) fn check_size(
    bytes: &[u8],
    most: usize,
    path: impl Fn() -> String,
) -> Result<(), LoadError> {
    if bytes.len() > most { Err(LoadError::TooLarge { path: path(), most }) } else { Ok(()) }
}

pub(super) fn unreadable(path: &Path, cause: io::Error) -> LoadError {
    LoadError::Unreadable { path: text::printable_path(path), cause }
}

fn read_file(files: &dyn Files, path: &Path, most: usize) -> Result<Vec<u8>, LoadError> {
    let bytes = files.read(path, most).map_err(|cause| unreadable(path, cause))?;
    check_size(&bytes, most, || text::printable_path(path))?;
    Ok(bytes)
}

/// The extension that a source is known by: its own, unless that is not one of the language's.
fn source_extension(origin: &Origin, language: Option<&Language>) -> Result<String, LoadError> {
    let language = language.or(origin.language());
    let known = language.ok_or_else(|| LoadError::UnknownLanguage(origin.label()))?.extensions;
    let own = origin.name().extension;
    Ok(if known.contains(&&*own) { own } else { known[0].to_owned() })
}

impl CartFiles {
    /// Every cart passes through here, so the limits hold for packed files too.
    pub fn from_bundle(origin: Origin, bundle: Bundle) -> Result<Self, LoadError> {
        if Language::with_extension(&bundle.extension).is_none() {
            return Err(LoadError::NewerLanguage(origin.label()));
        }
        check_size(&bundle.source, limits::CART_BYTES, || origin.label())?;
        let cart = Self::unchecked(origin, bundle);
        for companion in Companion::ALL {
            let bytes = cart.bundle.companion(companion).unwrap_or_default();
            check_size(bytes, most_bytes(companion), || cart.label_of(companion))?;
        }
        Ok(cart)
    }

    fn unchecked(origin: Origin, bundle: impl Into<Arc<Bundle>>) -> Self {
        Self {
            origin,
            identity: None,
            bundle: bundle.into(),
            companions: BTreeMap::new(),
            stamp: Stamp::default(),
            sandbox: None,
        }
    }

    /// It copies the bytes if they are shared.
    pub fn bundle_mut(&mut self) -> &mut Bundle {
        Arc::make_mut(&mut self.bundle)
    }

    /// A source or a picture cart, by the origin's extension. `language` overrules a source's.
    pub fn from_bytes(
        origin: Origin,
        bytes: Vec<u8>,
        language: Option<&Language>,
    ) -> Result<Self, LoadError> {
        let bundle = if origin.is_picture() {
            packed_cart::from_png(&bytes)
                .map_err(|cause| LoadError::Bundle { path: origin.label(), cause })?
        } else {
            let extension = source_extension(&origin, language)?;
            Bundle { extension, source: bytes, ..Bundle::default() }
        };
        Self::from_bundle(origin, bundle)
    }

    pub fn from_link(name: &str, bundle: Bundle) -> Result<Self, LoadError> {
        let Bundle { extension, source, settings, tiles, map, .. } = &bundle;
        let parts =
            [Some(extension.as_bytes()), Some(source), settings.as_deref(), tiles.as_deref()];
        let digests = parts.map(|part| Sha256::digest(part.unwrap_or_default()));
        // A link with no map has the sandbox that it had before there were maps.
        let digests = Vec::from_iter(digests.into_iter().chain(map.iter().map(Sha256::digest)));
        let sandbox = text::hex(&Sha256::digest(digests.concat())[..16]);
        let name = format!("{}.{}", text::file_name(name), text::file_name(extension));
        Ok(Self {
            sandbox: Some(sandbox),
            ..Self::from_bundle(Origin::Bytes(name.into()), bundle)?
        })
    }

    /// For files that can be read only for a moment, as by a drop on a web page.
    pub fn detached(self) -> Self {
        let name = self.origin.path().file_name().unwrap_or_default();
        Self::unchecked(Origin::Bytes(name.into()), self.bundle)
    }

    /// Where its saves and kept cells go, given the user's folder of them.
    pub fn saves_folder(&self, saves: &Path) -> PathBuf {
        self.sandbox
            .as_ref()
            .map_or_else(|| saves.to_owned(), |own| saves.join(LINKS_FOLDER).join(own))
    }

    /// `file` is a source's path in `carts/`.
    pub fn bundled(file: &'static str) -> Self {
        let CartName { stem, extension } = CartName::of(Path::new(file));
        let source = bundled::file(file).unwrap_or_default().to_vec();
        let start = file.trim_end_matches(&extension);
        let mut bundle = Bundle { extension, source, ..Bundle::default() };
        for companion in Companion::ALL {
            if let Some(bytes) = bundled::file(&format!("{start}{}", companion.extension())) {
                bundle.set_companion(companion, bytes.to_vec());
            }
        }
        Self {
            identity: Some(bundled::identity(&stem)),
            ..Self::unchecked(Origin::Bundled(file), bundle)
        }
    }

    /// It may wait for ever on a pipe. `language` overrules the extension.
    pub fn read(
        files: &dyn Files,
        origin: Origin,
        language: Option<&Language>,
    ) -> Result<Self, LoadError> {
        let path = match &origin {
            Origin::File(path) => path.clone(),
            Origin::Bundled(file) => {
                let mut cart = Self::bundled(file);
                cart.bundle_mut().extension = source_extension(&origin, language)?;
                return Ok(cart);
            }
            Origin::Bytes(name) => return Err(unreadable(name, io::ErrorKind::NotFound.into())),
        };
        if files.metadata(&path).map_err(|cause| unreadable(&path, cause))?.kind == FileKind::Folder
        {
            return Err(unreadable(&path, io::Error::other("it is a folder")));
        }
        let (companions, most) = if origin.is_picture() {
            // A picture cart has a picture besides.
            (BTreeMap::new(), 2 * packed_cart::MOST_BYTES)
        } else {
            source_extension(&origin, language)?;
            (folder::companions(files, &path), limits::CART_BYTES)
        };
        let stamp = Stamp::of(files, watched(&origin, &companions));
        let mut cart = Self::from_bytes(origin, read_file(files, &path, most)?, language)?;
        cart.identity = files.absolute(&path).ok().and_then(|path| path.to_str().map(String::from));
        cart.companions = companions;
        cart.stamp = stamp;
        Companion::OF_A_RUN
            .into_iter()
            .try_fold(cart, |cart, companion| cart.with(files, companion))
    }

    /// As `read`, but it refuses pipes and devices.
    pub fn read_without_waiting(
        files: &dyn Files,
        origin: Origin,
        language: Option<&Language>,
    ) -> Result<Self, LoadError> {
        if let Origin::File(path) = &origin {
            refuse_stream(files, path)?;
        }
        Self::read(files, origin, language)
    }

    /// Takes a file that belongs beside the source. `path` names it in errors.
    pub fn add_companion(
        &mut self,
        companion: Companion,
        path: PathBuf,
        bytes: Vec<u8>,
    ) -> Result<(), LoadError> {
        check_size(&bytes, most_bytes(companion), || text::printable_path(&path))?;
        self.companions.insert(companion, path);
        self.bundle_mut().set_companion(companion, bytes);
        Ok(())
    }

    fn with(mut self, files: &dyn Files, companion: Companion) -> Result<Self, LoadError> {
        if let Some(path) = self.companions.get(&companion) {
            let bytes = read_file(files, path, most_bytes(companion))?;
            self.bundle_mut().set_companion(companion, bytes);
        }
        Ok(self)
    }

    /// A run needs no key script, so a broken one must not stop it.
    pub fn with_script(self, files: &dyn Files) -> Result<Self, LoadError> {
        self.with(files, Companion::Script)
    }

    /// The cart's own key script, or an empty one.
    pub fn script(&self) -> Result<Script, LoadError> {
        let bytes = self.bundle.script.as_deref().unwrap_or_default();
        records::parse_script(bytes, &self.label_of(Companion::Script))
    }

    /// All in one envelope, for a picture cart or an exported game.
    pub fn sealed(&self) -> Result<Vec<u8>, LoadError> {
        packed_cart::seal(&self.bundle)
            .map_err(|cause| LoadError::Bundle { path: self.origin.label(), cause })
    }

    /// With settings, so that the title does not change with the name of a file that holds it.
    pub fn titled(mut self, loaded: &Loaded) -> Self {
        let title = toml::Value::from(&*loaded.cart.settings.title);
        if self.bundle.settings.is_none() {
            self.bundle_mut().settings = Some(format!("title = {title}\n").into_bytes());
        }
        self
    }

    /// As errors name it.
    pub fn label_of(&self, companion: Companion) -> String {
        match self.companions.get(&companion) {
            Some(path) => text::printable_path(path),
            None => format!("{} (.{})", self.origin.label(), companion.extension()),
        }
    }
}

pub(super) fn refuse_stream(files: &dyn Files, path: &Path) -> Result<(), LoadError> {
    if files.metadata(path).is_ok_and(|found| found.kind == FileKind::Stream) {
        return Err(unreadable(path, io::Error::other("it is not an ordinary file")));
    }
    Ok(())
}

/// The files that a run depends on, and the names under which a missing one would be found.
fn watched(origin: &Origin, found: &BTreeMap<Companion, PathBuf>) -> Vec<PathBuf> {
    let mut paths = vec![origin.path().to_owned()];
    for companion in Companion::OF_A_RUN {
        match found.get(&companion) {
            Some(path) => paths.push(path.clone()),
            None if origin.is_picture() => {}
            None => paths.extend(folder::usual_paths(origin.path(), companion)),
        }
    }
    paths
}
