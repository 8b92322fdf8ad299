//! Telling the visitor of a browser that does not keep what a page stores.

use crate::seam::{Browser, Files, Folders, Retention};

/// In the settings folder. The browser forgets it with all the rest, and the visitor is told again.
const HAS_BEEN_TOLD: &str = "told-of-retention";

/// A message's title and text, if the visitor should have one now.
pub fn warning(
    browser: &Browser,
    files: &dyn Files,
    folders: &Folders,
) -> Option<(&'static str, String)> {
    let when = match browser.retention {
        _ if !browser.has_storage => {
            let text = "This browser lets the page store nothing, so saves, records and settings last only until it is closed.";
            return Some(("No storage", text.to_owned()));
        }
        Retention::Lasting => return None,
        Retention::Week => "after seven days without a visit",
        Retention::Session => "when it closes, since the page is framed by another site",
    };
    let mark = folders.settings.join(HAS_BEEN_TOLD);
    if files.is_file(&mark) {
        return None;
    }
    // Without the mark the visitor is only told once more.
    _ = files.write(&mark, &[]);
    let carts = browser
        .link_base
        .as_ref()
        .map_or("", |_| " The studio's Share tab downloads a cart of your own.");
    let text = format!(
        "This browser forgets your saves and records {when}. To keep them, choose \"Download this game\" in a game's menu, and open that file another day.{carts}"
    );
    Some(("Saves do not last here", text))
}
