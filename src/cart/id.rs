//! A cart's `id`, which names what it stores. Two games with one id share their records.

use super::{Settings, SourceError};
use crate::text;

const BUNDLED_PREFIX: &str = "tapecade.";
/// The first release gave a new cart its file's name, and suggested these.
const COMMON: [&str; 5] = ["game", "my-game", "mygame", "cart", "main"];

/// Whether unrelated carts are likely to have it too, unless the cart is a bundled one.
pub fn is_borrowed(id: &str) -> bool {
    id.starts_with(BUNDLED_PREFIX) || COMMON.contains(&id)
}

/// For a cart with this file name, from a random number.
pub fn fresh(stem: &str, random: u64) -> String {
    format!("{}-{:012x}", text::file_name(stem), random % (1 << 48))
}

/// For a cart whose id has been made from its title. A common one is no name, so its place is added.
pub fn tell_apart(settings: &mut Settings, identity: &str) {
    if !settings.id.is_empty() && COMMON.contains(&&*settings.title.to_lowercase()) {
        settings.id += &format!(".{}", text::short_hash(identity));
    }
}

/// `toml` is the settings file that has the id.
pub fn warn_of_borrowing(id: &str, toml: &str) -> SourceError {
    let is_id = |line: &str| line.split('=').next().is_some_and(|key| key.trim() == "id");
    let offset = text::lines(toml).find(|(_, line)| is_id(line)).map_or(0, |(offset, _)| offset);
    let others = if id.starts_with(BUNDLED_PREFIX) {
        "belongs to a bundled cart"
    } else {
        "is a common one"
    };
    let id = text::shorten(id, 40);
    SourceError::new(
        offset,
        format!(
            "the id `{id}` {others}, and carts with one id share their records; \
             choose your own, such as `your-name.your-game` [borrowed-id]"
        ),
    )
}
