//! Holds the modules to the order in docs/architecture.md, so that no circle of imports comes back.

use std::fs;
use std::path::{Path, PathBuf};

fn sources(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => {
            Vec::from_iter(Some(path.to_owned()).filter(|it| it.extension() == Some("rs".as_ref())))
        }
    }
}

/// The paths that a file's code names by `crate::` or `super::`, each from the crate's root. Tests may
/// use anything, and are left out.
fn imports(file: &Path, own: &[&str]) -> Vec<Vec<String>> {
    let text = fs::read_to_string(file).unwrap();
    let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let code =
        Vec::from_iter(code.lines().filter(|line| !line.trim_start().starts_with("//"))).join("\n");
    let mut found = Vec::new();
    for (word, root) in [("crate::", &own[..0]), ("super::", &own[..own.len() - 1])] {
        for rest in code.split(word).skip(1) {
            let end = rest.find(|c: char| !c.is_alphanumeric() && !"_:".contains(c)).unwrap();
            let group = rest[end..].strip_prefix('{').and_then(|group| group.split_once('}'));
            for last in group.map_or("", |(names, _)| names).split(',') {
                let path = format!("{}{}", &rest[..end], last.trim());
                found
                    .push(root.iter().copied().chain(path.split("::")).map(String::from).collect());
            }
        }
    }
    found
}

/// Each module of `parent` may import those before it in `order`, and none after.
fn assert_order(parent: &[&str], order: &str) {
    let order: Vec<_> = order.split_whitespace().collect();
    let src = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut checked = 0;
    for file in sources(&src.join(parent.join("/"))) {
        let name = file.strip_prefix(&src).unwrap().with_extension("");
        let own: Vec<_> =
            name.iter().map(|part| part.to_str().unwrap()).filter(|&it| it != "mod").collect();
        let is_test =
            own.iter().any(|part| ["tests", "testing", "oracle", "manual"].contains(part));
        let Some(&module) = own.get(parent.len()).filter(|_| !is_test) else { continue };
        let rank = |module: &str| order.iter().position(|&known| known == module);
        assert!(rank(module).is_some(), "{module} has no place in the order");
        for path in
            imports(&file, &own).iter().filter(|path| path.iter().take(parent.len()).eq(parent))
        {
            let imported = path.get(parent.len()).and_then(|it| rank(it));
            assert!(imported <= rank(module), "{} imports {}", file.display(), path.join("::"));
            checked += usize::from(imported.is_some());
        }
    }
    assert!(checked > order.len(), "too few imports were found");
}

#[test]
fn imports_point_one_way_through_the_crate() {
    assert_order(
        &[],
        "limits text cart lua lang console render formats seam loader embed fuzzing session studio ui \
         host cli benchmarks lib main",
    );
}

#[test]
fn imports_point_one_way_through_the_interface() {
    assert_order(
        &["ui"],
        "whole_console event seats hotkeys keymap widgets panels cartridge context links demo shelf studio play app",
    );
}

#[test]
fn no_pane_of_the_studio_imports_what_holds_it() {
    assert_order(
        &["ui", "studio"],
        "keys layout notices painting pane code help live map settings share tiles tunes debugging tabs input view",
    );
}
