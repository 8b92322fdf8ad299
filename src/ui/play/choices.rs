//! The lines of the pause menu that are about the running cart.

use super::Play;
use super::capture::Capture;

use crate::cart::settings::{Assignment, Players};
use crate::session::{Slot, Speed, Version, remapped_buttons, stored_name};
use crate::ui::context::Context;
use crate::ui::event::Press;
use crate::ui::panels::Panel;
use crate::ui::panels::how_to_play::how_to_play;
use crate::ui::panels::items::{Item, PlayItem};
use crate::ui::panels::menu::{Menu, adjusted};
use crate::ui::panels::message::Message;
use crate::ui::panels::options::{CartOption, PendingSettings};
use crate::ui::panels::remap::{Change, Remap};

const SPEEDS: [u32; 5] = [25, 50, 100, 200, 400];

impl Play {
    /// `step` is -1 or 1 for left or right, and 0 for Enter.
    pub fn choose(&mut self, item: PlayItem, step: isize, context: &mut Context) {
        let session = &mut self.session;
        match item {
            PlayItem::Restart => session.restart(),
            PlayItem::StartAgain => session.start_again(),
            PlayItem::PreviousGame => session.load(Slot::Previous),
            PlayItem::Controls => {
                context.show(Panel::Message(how_to_play(session.game(), &context.seats)))
            }
            PlayItem::Buttons => context.show(Panel::Remap(Remap::default())),
            PlayItem::Save | PlayItem::Load if step != 0 => {
                self.slot = adjusted(&Slot::CHOICES, self.slot, step)
            }
            PlayItem::Save => self.save(self.slot, context),
            PlayItem::Load => session.load(self.slot),
            PlayItem::TakeRecords => {
                context.panels.clear();
                session.take_records_of_loaded_file();
            }
            PlayItem::SaveToFile | PlayItem::Download => {
                context.panels.clear();
                let save = Capture::Save(Box::new(session.save_for_a_file()));
                self.captures.start(save, &session.game().settings().title, context);
            }
            PlayItem::CopyLink => context.copy_link(&session.cart().files, None),
            PlayItem::CopyLinkWithReplay if session.is_earlier_version() => {
                let cause = "This game is of an earlier version of the cart. Restart it first.";
                context.show(Panel::Message(Message::error("No link to this replay", cause)));
            }
            PlayItem::CopyLinkWithReplay => {
                context.copy_link(&session.cart().files, Some(session.game().replay()))
            }
            PlayItem::ControlsPage => context.show(Panel::Menu(controls_menu(
                session.game().settings().ports.players,
                context.pad_setup_item(),
            ))),
            PlayItem::SavesPage => context.show(Panel::Menu(self.saves_menu())),
            PlayItem::OptionsPage => {
                self.pending_settings = PendingSettings::default();
                context.show(Panel::Menu(self.options_menu()));
            }
            PlayItem::Option(option) => self.pending_settings.step(option, step, session.cart()),
            PlayItem::ApplyOptions => {
                self.change_settings(self.pending_settings.0.clone(), context)
            }
            PlayItem::ResetOptions => self.choose_settings(Vec::new(), &[], context),
            PlayItem::AskToClear => {
                let answers = vec![Item::Close("Keep them"), Item::Play(PlayItem::ClearKept)];
                context
                    .show(Panel::Menu(Menu::new("Clear this cart's records for good?", [answers])));
            }
            PlayItem::ClearKept => session.clear_kept_cells(),
            PlayItem::Speed => {
                session.pace.chosen = Speed(adjusted(&SPEEDS, session.pace.chosen.0, step))
            }
        }
    }

    /// What the menu shows beside an item that has a value.
    pub fn value(&self, item: PlayItem) -> String {
        match (item, self.session.saves().version_in(self.slot)) {
            (PlayItem::Speed, _) => format!("{}%", self.session.pace.chosen.0),
            (PlayItem::Option(option), _) => {
                self.pending_settings.describe(option, self.session.cart())
            }
            (_, None) => self.slot.to_string(),
            (_, Some(Version::Present)) => format!("{} ●", self.slot),
            (_, Some(Version::Earlier)) => format!("{} ● earlier version", self.slot),
        }
    }

    fn previous_game(&self) -> Option<Item> {
        self.session.saves().version_in(Slot::Previous).map(|_| Item::Play(PlayItem::PreviousGame))
    }

    /// Shown over the game that was left, which is ready to go on.
    pub(super) fn continue_menu(&self) -> Menu {
        let is_earlier = self.session.is_earlier_version();
        let title = if is_earlier {
            "You left an earlier version in mid-game"
        } else {
            "You left in mid-game"
        };
        let choices = [Item::Close("Continue"), Item::Play(PlayItem::StartAgain)];
        Menu::offer(title, choices.into_iter().chain(self.previous_game()).collect())
    }

    /// In a browser that forgets, the file may hold the only copy of the player's records.
    pub(super) fn offer_records(&self, context: &mut Context) {
        if context.forgets_saves() && self.session.loaded_file_has_other_records() {
            let answers =
                vec![Item::Close("Keep those that are here"), Item::Play(PlayItem::TakeRecords)];
            context
                .show(Panel::Menu(Menu::new("The file has other records and progress", [answers])));
        }
    }

    fn saves_menu(&self) -> Menu {
        let slots = [PlayItem::Save, PlayItem::Load]
            .map(Item::Play)
            .into_iter()
            .chain(self.previous_game());
        let clearing = self.session.keeps_cells().then_some(Item::Play(PlayItem::AskToClear));
        let files = vec![
            Item::Play(PlayItem::SaveToFile),
            Item::Hotkey("Open a save or a replay", Press::Open),
            Item::AllSaves,
        ];
        Menu::new("Saves", [slots.collect(), Vec::from_iter(clearing), files])
    }

    fn options_menu(&self) -> Menu {
        let options =
            CartOption::for_cart(self.session.cart()).map(PlayItem::Option).map(Item::Play);
        let actions = [PlayItem::ApplyOptions, PlayItem::ResetOptions].map(Item::Play);
        Menu::new("Cart options", [options.collect(), actions.into()])
    }

    /// Restarts the cart with some settings changed.
    pub(super) fn change_settings(&mut self, changed: Vec<Assignment>, context: &mut Context) {
        let mut all = self.session.chosen_settings().to_vec();
        all.retain(|(key, _)| changed.iter().all(|(other, _)| other != key));
        self.choose_settings([all, changed.clone()].concat(), &changed, context);
    }

    fn choose_settings(
        &mut self,
        all: Vec<Assignment>,
        changed: &[Assignment],
        context: &mut Context,
    ) {
        self.session.choose_settings(all.clone(), changed);
        let Some(cart) = self.session.cart().identity.clone() else { return };
        context.preferences.change(move |chosen| {
            chosen.options.insert(cart.clone(), all.iter().cloned().collect());
            chosen.options.retain(|_, settings| !settings.is_empty());
        });
    }

    pub fn remap(&mut self, change: Change, context: &mut Context) {
        let store = &mut context.preferences;
        match (change, self.session.cart().identity.clone()) {
            (Change::Close, _) => {
                context.panels.pop();
                return;
            }
            (_, None) => return context.notify("Only a cart in a file can keep its own buttons."),
            (Change::Reset, Some(cart)) => {
                store.change(move |chosen| _ = chosen.buttons.remove(&cart))
            }
            (Change::Set(player, button, key), Some(cart)) => store.change(move |chosen| {
                chosen
                    .buttons
                    .entry(cart.clone())
                    .or_default()
                    .insert(stored_name(player, button), key);
            }),
        }
        self.session.remap(remapped_buttons(store.get(), self.session.cart().identity.as_ref()));
    }
}

fn controls_menu(players: Players, pad_setup: Option<Item>) -> Menu {
    let items = vec![
        Item::Play(PlayItem::Controls),
        Item::Play(PlayItem::Buttons),
        Item::Keyboard,
        Item::Hotkeys,
    ];
    let seats = players.all().filter(|_| players > Players::One).map(Item::Seat);
    Menu::new("Controls", [items, seats.chain(pad_setup).collect()])
}
