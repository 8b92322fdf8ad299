//! Linux and its kin: a desktop entry, MIME types and default handlers.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

use directories::BaseDirs;

use super::{InstallError, removed, write};
use crate::desktop::{APP_ID, icon};

const ENTRY: &str = include_str!("../../../assets/tapecade.desktop");
const MIME_TYPES: &str = include_str!("../../../assets/tapecade-mime.xml");
const DEFAULTS: &str = "[Default Applications]";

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
        let data = folders.data_dir().to_owned();
        Self {
            entry: data.join(format!("applications/{APP_ID}.desktop")),
            icon: data.join(format!("icons/hicolor/256x256/apps/{APP_ID}.png")),
            mime_types: data.join(format!("mime/packages/{APP_ID}.xml")),
            link: data.join(format!("applications/{APP_ID}-program")),
            defaults: folders.config_dir().join("mimeapps.list"),
            data,
        }
    }

    /// The user's data folder, then the system's.
    fn data_folders(&self) -> Vec<PathBuf> {
        let system = env::var_os("XDG_DATA_DIRS").filter(|list| !list.is_empty());
        let system = system.unwrap_or_else(|| "/usr/local/share:/usr/share".into());
        [self.data.clone()].into_iter().chain(env::split_paths(&system)).collect()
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
    let mut defaults = without_our_defaults(&read_defaults(&places)?);
    let rivals = Rivals::find(&places, &defaults);

    let (mut package, mut taken, mut current_type) = (String::new(), Vec::new(), "");
    let mut ours = Vec::new();
    for line in MIME_TYPES.lines() {
        current_type = quoted_after(line, "mime-type type=\"").unwrap_or(current_type);
        if let Some(extension) = quoted_after(line, "pattern=\"*.") {
            if rivals.open(extension, current_type) {
                taken.push(extension.to_owned());
                continue;
            }
            ours.push(format!("{current_type}={APP_ID}.desktop;"));
        }
        package += &format!("{line}\n");
    }
    ours.dedup();
    let section = defaults.iter().position(|line| line.trim() == DEFAULTS).unwrap_or_else(|| {
        defaults.push(DEFAULTS.to_owned());
        defaults.len() - 1
    });
    defaults.splice(section + 1..section + 1, ours);

    write(&places.icon, icon::PNG)?;
    write(&places.mime_types, package.as_bytes())?;
    let command = format!("Exec={} %f", launch_command(program, &places)?);
    write(&places.entry, ENTRY.replace("Exec=tapecade %f", &command).as_bytes())?;
    write(&places.defaults, (defaults.join("\n") + "\n").as_bytes())?;
    places.refresh_caches()?;
    Ok(taken)
}

pub fn uninstall(folders: &BaseDirs) -> Result<(), InstallError> {
    let places = Places::of(folders);
    let had_types = places.mime_types.exists();
    for file in [&places.entry, &places.icon, &places.mime_types, &places.link] {
        removed(fs::remove_file(file))?;
    }
    let before = read_defaults(&places)?;
    let after = without_our_defaults(&before);
    if after == [DEFAULTS] && !places.defaults.is_symlink() {
        fs::remove_file(&places.defaults)?;
    } else if after != before.lines().collect::<Vec<_>>() {
        write(&places.defaults, (after.join("\n") + "\n").as_bytes())?;
    }
    if had_types {
        places.refresh_caches()?;
    }
    Ok(())
}

fn read_defaults(places: &Places) -> io::Result<String> {
    match fs::read_to_string(&places.defaults) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(String::new()),
        text => text,
    }
}

fn without_our_defaults(list: &str) -> Vec<String> {
    let ours = |line: &&str| line.trim_end_matches(';').ends_with(&format!("={APP_ID}.desktop"));
    list.lines().filter(|line| !ours(line)).map(str::to_owned).collect()
}

fn quoted_after<'a>(line: &'a str, start: &str) -> Option<&'a str> {
    line.split_once(start)?.1.split('"').next()
}

/// What other programs have registered.
struct Rivals {
    /// Lines of `weight:type:pattern`.
    globs: String,
    /// Lines of `type=program;program;`.
    handlers: String,
}

impl Rivals {
    fn find(places: &Places, defaults: &[String]) -> Self {
        let read_all = |name| {
            let files = places.data_folders().into_iter().map(|folder| folder.join(name));
            files.filter_map(|file| fs::read_to_string(file).ok()).collect::<Vec<_>>().join("\n")
        };
        let lists = [
            read_all("applications/mimeinfo.cache"),
            read_all("applications/mimeapps.list"),
            defaults.join("\n"),
        ];
        Self { globs: read_all("mime/globs2"), handlers: lists.join("\n") }
    }

    fn open(&self, extension: &str, our_type: &str) -> bool {
        let pattern = format!("*.{extension}");
        let types = self.globs.lines().filter_map(|line| {
            let mut fields = line.split(':').skip(1);
            fields.next().filter(|_| fields.next() == Some(&pattern))
        });
        types.chain([our_type]).any(|mime_type| {
            let lists = self
                .handlers
                .lines()
                .filter_map(|line| line.strip_prefix(mime_type)?.strip_prefix('='));
            lists
                .flat_map(|list| list.split(';'))
                .any(|entry| !entry.is_empty() && entry != format!("{APP_ID}.desktop"))
        })
    }
}

/// The start of an `Exec` line. The specification's quoting is poorly followed: `xdg-open` splits
/// at every space, and GLib looks for the program before it has turned `%%` back into `%`.
fn launch_command(program: &Path, places: &Places) -> io::Result<String> {
    let is_plain = |text: &&str| text.chars().all(|c| c.is_alphanumeric() || "/._-+".contains(c));
    removed(fs::remove_file(&places.link))?;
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lang::Language;

    #[test]
    fn the_assets_name_every_extension_and_type() {
        let patterns = MIME_TYPES.lines().filter_map(|line| quoted_after(line, "pattern=\"*."));
        assert!(patterns.eq(Language::all_extensions()));
        let types = MIME_TYPES.lines().filter_map(|line| quoted_after(line, "mime-type type=\""));
        let listed: String = types.map(|name| format!("{name};")).collect();
        assert!(ENTRY.contains(&format!("MimeType={listed}\n")));
    }
}
