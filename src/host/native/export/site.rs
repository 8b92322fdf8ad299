//! A page as the zip file that game hosts take, which a phone can install and play offline.

use std::io::{Cursor, Write};

use serde_json::json;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::page::{Head, WebPage};
use crate::console::screen::{Grid, Rgb};
use crate::host::native::Disk;
use crate::loader::{LoadError, Loaded, Overrides};
use crate::render::{Canvas, Layer, Rect};
use crate::text;
use crate::ui::{BEZEL, cartridge};

const SERVICE_WORKER: &str = include_str!("../../web/offline/service-worker.js");
/// What itch.io asks for, in pixels.
const COVER: (usize, usize) = (630, 500);
/// The sides that a browser wants before it offers to install a page.
const ICONS: [usize; 2] = [192, 512];

/// The page may load its own manifest, pictures and service worker, and still nothing else.
const POLICY: &str = " 'self'; manifest-src 'self'; worker-src 'self'";
const LINKS: &str = r#"<link rel="manifest" href="manifest.json">
<link rel="apple-touch-icon" href="icon-192.png">
<meta property="og:image" content="cover.png">
<script>
// A page on a disk or in a sandboxed frame may have no service worker, and plays without.
addEventListener("load", async () => { try { await navigator.serviceWorker.register("service-worker.js"); } catch {} });
</script>
"#;

/// The same page always gives the same bytes.
pub fn zipped(page: &WebPage) -> Result<Vec<u8>, LoadError> {
    let cart = Loaded::parse(&page.cover, &Overrides::default())?;
    let screen = &cartridge::screenshot(&cart, page.cover.script()?)?.finish(&Disk);
    let mut files = vec![
        ("index.html".to_owned(), page.html(Head { policy: POLICY, links: LINKS }).into_bytes()),
        ("manifest.json".to_owned(), manifest(&page.title).into_bytes()),
        ("cover.png".to_owned(), picture(screen, COVER)),
    ];
    files.extend(ICONS.map(|side| (icon_name(side), picture(screen, (side, side)))));
    files.push(("service-worker.js".to_owned(), service_worker(&files).into_bytes()));

    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let written = files.iter().try_for_each(|(name, bytes)| {
        zip.start_file(name, SimpleFileOptions::default())?;
        Ok(zip.write_all(bytes)?)
    });
    Ok(written.and_then(|()| zip.finish()).expect("a vector has room for anything").into_inner())
}

fn icon_name(side: usize) -> String {
    format!("icon-{side}.png")
}

fn picture(screen: &Grid, (width, height): (usize, usize)) -> Vec<u8> {
    let bounds = Rect::sized(width, height);
    let mut canvas = Canvas::new(bounds, BEZEL);
    canvas.draw(vec![Layer::new(screen.clone(), bounds.fit(screen.size()))]);
    canvas.to_png(None).expect("a vector has room for anything")
}

fn manifest(title: &str) -> String {
    let (Rgb(levels), title) = (BEZEL, text::printable(title));
    let colour = format!("#{}", text::hex(&levels));
    let icon = |side| json!({ "src": icon_name(side), "sizes": format!("{side}x{side}"), "type": "image/png" });
    let manifest = json!({
        "name": title,
        "start_url": "./index.html",
        "display": "fullscreen",
        "background_color": colour,
        "theme_color": colour,
        "icons": ICONS.map(icon),
    });
    format!("{manifest:#}\n")
}

/// A browser installs a worker again only if its text has changed, so that holds a hash of the files.
fn service_worker(files: &[(String, Vec<u8>)]) -> String {
    let names = Vec::from_iter(files.iter().map(|(name, _)| &**name)).join(" ");
    let hashes: String = files.iter().map(|(_, bytes)| text::short_hash(bytes)).collect();
    SERVICE_WORKER.replace("@FILES@", &names).replace("@HASH@", &text::short_hash(hashes))
}
