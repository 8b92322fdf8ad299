//! Linux and its kin: a desktop entry, MIME types and default handlers.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

use directories::BaseDirs;

use super::mimeapps::{ADDED, CACHE, MimeApps, REMOVED};
use super::{InstallError, file_types, write};
use crate::host::desktop::APP_ID;
use crate::host::native::icon;
use crate::seam::allow_missing;

const ENTRY_NAME: &str = "tapecade.desktop";

struct Places {
    data: PathBuf,
    entry: PathBuf,
    icon: PathBuf,
    mime_types: PathBuf,
    /// Stands in for a program whose path desktops would misread.
    link: PathBuf,
    defaults: PathBuf,
}

impl Places {
    fn of(folders: &BaseDirs) -> Self {
        Self::under(folders.data_dir().to_owned(), folders.config_dir())
    }

    fn under(data: PathBuf, config: &Path) -> Self {
        Self {
            entry: data.join(format!("applications/{ENTRY_NAME}")),
            icon: data.join(format!("icons/hicolor/256x256/apps/{APP_ID}.png")),
            mime_types: data.join(format!("mime/packages/{APP_ID}.xml")),
            link: data.join(format!("applications/{APP_ID}-program")),
            defaults: config.join("mimeapps.list"),
            data,
        }
    }

    /// The user's data folder, then the system's.
    fn data_folders(&self) -> Vec<PathBuf> {
        [vec![self.data.clone()], system_folders("XDG_DATA_DIRS", "/usr/local/share:/usr/share")]
            .concat()
    }

    fn refresh_caches(&self) -> io::Result<()> {
        // Desktops that have no such cache read the entries themselves.
        _ = Command::new("update-desktop-database").arg(self.data.join("applications")).output();
        let mime = Command::new("update-mime-database").arg(self.data.join("mime")).output();
        mime.map(drop).map_err(|cause| {
            io::Error::other(format!(
                "cannot run update-mime-database, from the package shared-mime-info: {cause}"
            ))
        })
    }
}

/// Returns the extensions that are left to other programs.
pub fn install(folders: &BaseDirs, program: &Path) -> Result<Vec<String>, InstallError> {
    let places = Places::of(folders);
    let mut defaults = read_defaults(&places)?;
    let mut types = file_types::all();
    let others = OtherPrograms::find(&places, &defaults);
    let mut taken = Vec::new();
    for file_type in &mut types {
        let is_taken = |extension: &mut &str| others.open(extension, &file_type.mime);
        taken.extend(file_type.extensions.extract_if(.., is_taken).map(String::from));
        if file_type.extensions.is_empty() {
            defaults.remove_default(&file_type.mime, ENTRY_NAME);
        }
    }
    for file_type in types.iter().filter(|file_type| !file_type.extensions.is_empty()) {
        if !others.is_chosen(&file_type.mime) {
            defaults.set_default(&file_type.mime, ENTRY_NAME);
        }
    }

    write(&places.icon, icon::PNG)?;
    write(&places.mime_types, file_types::mime_package(&types).as_bytes())?;
    write(&places.entry, file_types::desktop_entry(&launch_command(program, &places)?).as_bytes())?;
    write(&places.defaults, defaults.to_string().as_bytes())?;
    places.refresh_caches()?;
    let chosen = types.iter().filter(|file_type| others.is_chosen(&file_type.mime));
    taken.extend(chosen.flat_map(|file_type| &file_type.extensions).map(|&name| name.to_owned()));
    Ok(taken)
}

/// The launcher, the icon and the cart types under `prefix`, for a package whose program is on the path.
pub fn stage(prefix: &Path) -> Result<(), InstallError> {
    let places = Places::under(prefix.join("share"), Path::new(""));
    write(&places.icon, icon::PNG)?;
    write(&places.mime_types, file_types::mime_package(&file_types::all()).as_bytes())?;
    Ok(write(&places.entry, file_types::desktop_entry(APP_ID).as_bytes())?)
}

pub fn uninstall(folders: &BaseDirs) -> Result<(), InstallError> {
    let places = Places::of(folders);
    let had_types = places.mime_types.exists();
    for file in [&places.entry, &places.icon, &places.mime_types, &places.link] {
        allow_missing(fs::remove_file(file))?;
    }
    let before = read_defaults(&places)?;
    let mut after = before.clone();
    file_types::all()
        .iter()
        .for_each(|file_type| after.remove_default(&file_type.mime, ENTRY_NAME));
    if after.is_bare() && !places.defaults.is_symlink() {
        fs::remove_file(&places.defaults)?;
    } else if after != before {
        write(&places.defaults, after.to_string().as_bytes())?;
    }
    if had_types {
        places.refresh_caches()?;
    }
    Ok(())
}

fn read_defaults(places: &Places) -> io::Result<MimeApps> {
    match fs::read_to_string(&places.defaults) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(MimeApps::parse("")),
        text => Ok(MimeApps::parse(&text?)),
    }
}

/// What other programs have registered.
struct OtherPrograms {
    /// Lines of `weight:type:pattern`.
    globs: String,
    /// Every `mimeapps.list` in order of precedence, and then the caches of what programs offer.
    lists: Vec<MimeApps>,
}

impl OtherPrograms {
    fn find(places: &Places, own_list: &MimeApps) -> Self {
        let read = |file: PathBuf| fs::read_to_string(file).ok();
        let in_data = |name| places.data_folders().into_iter().map(move |folder| folder.join(name));
        let system = system_folders("XDG_CONFIG_DIRS", "/etc/xdg").into_iter();
        let others = (system.map(|folder| folder.join("mimeapps.list")))
            .chain(in_data("applications/mimeapps.list"))
            .chain(in_data("applications/mimeinfo.cache"));
        let others = others.filter_map(read).map(|text| MimeApps::parse(&text));
        Self {
            globs: in_data("mime/globs2").filter_map(read).collect::<Vec<_>>().join("\n"),
            lists: [own_list.clone()].into_iter().chain(others).collect(),
        }
    }

    /// Whether another program has been made the default for a type.
    fn is_chosen(&self, mime: &str) -> bool {
        let first = self.lists.iter().flat_map(|list| list.defaults(mime)).next();
        first.is_some_and(|program| program != ENTRY_NAME)
    }

    /// Whether the extension also has another type than ours, which another program opens.
    fn open(&self, extension: &str, our_type: &str) -> bool {
        let pattern = format!("*.{extension}");
        let types = self.globs.lines().filter_map(|line| {
            let mut fields = line.split(':').skip(1);
            fields.next().filter(|_| fields.next() == Some(&pattern))
        });
        types.filter(|&mime| mime != our_type).any(|mime| {
            let listed =
                |section| self.lists.iter().flat_map(move |list| list.listed(section, mime));
            let is_rival =
                |program| program != ENTRY_NAME && listed(REMOVED).all(|hidden| hidden != program);
            self.is_chosen(mime) || listed(ADDED).chain(listed(CACHE)).any(is_rival)
        })
    }
}

fn system_folders(variable: &str, usual: &str) -> Vec<PathBuf> {
    let list = env::var_os(variable).filter(|list| !list.is_empty());
    env::split_paths(&list.unwrap_or_else(|| usual.into())).collect()
}

/// The start of an `Exec` line. The specification's quoting is poorly followed: `xdg-open` splits
/// at every space, and GLib looks for the program before it has turned `%%` back into `%`.
fn launch_command(program: &Path, places: &Places) -> io::Result<String> {
    let is_plain = |text: &&str| text.chars().all(|c| c.is_alphanumeric() || "/._-+".contains(c));
    allow_missing(fs::remove_file(&places.link))?;
    if let Some(plain) = program.to_str().filter(is_plain) {
        return Ok(plain.to_owned());
    }
    fs::create_dir_all(places.link.with_file_name(""))?;
    std::os::unix::fs::symlink(program, &places.link)?;
    let link = places
        .link
        .to_str()
        .ok_or_else(|| io::Error::other("the home folder's path is not UTF-8"))?;
    Ok(if is_plain(&link) { link.to_owned() } else { format!("env {}", quote(link)) })
}

/// Escaped once as an argument, and again as a value in the file.
fn quote(argument: &str) -> String {
    let escape = |c| match c {
        '"' | '`' | '$' => format!(r"\\{c}"),
        '\\' => r"\\\\".to_owned(),
        '%' => "%%".to_owned(),
        '\n' => r"\n".to_owned(),
        c => c.to_string(),
    };
    format!("\"{}\"", argument.chars().map(escape).collect::<String>())
}
