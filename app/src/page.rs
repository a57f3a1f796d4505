//! What every component shares.

use std::str::FromStr;

use clew_wire::Thing;
use leptos::prelude::*;

use crate::activity::Activity;
use crate::route::{LANGUAGE, SHOW, State};
use crate::shell::{Settings, Shell, parse};

/// Where the open graph came from.
#[derive(Clone, Debug, PartialEq)]
pub enum Origin {
    None,
    /// The site's own graph, or the embed's.
    Published,
    /// Opened by the reader. The number tells one opening from the next.
    Opened {
        name: String,
        serial: u32,
    },
}

#[derive(Clone, Copy)]
pub struct Page {
    shell: StoredValue<Shell, LocalStorage>,
    settings: StoredValue<Settings>,
    id: StoredValue<String>,
    pub state: RwSignal<State>,
    pub origin: RwSignal<Origin>,
    /// The languages that labels are asked for in, best first.
    pub language: Memo<String>,
    /// Whether the reader wants the tidy reading. An index that has only one reading answers in that.
    pub is_tidy: Memo<bool>,
    pub activity: Activity,
    pub outside_pictures: RwSignal<OutsidePictures>,
}

/// Fetching a picture tells its host what the reader is looking at, so an opened file's pictures wait for consent.
#[derive(Clone, Copy, PartialEq)]
pub enum OutsidePictures {
    Allowed,
    NoneMet,
    Withheld,
    Declined,
}

impl Page {
    pub fn provide(shell: Shell, state: RwSignal<State>) {
        let settings: Settings = parse(&shell.settings()).unwrap_or_default();
        let browser_languages =
            window().navigator().languages().iter().filter_map(|tag| tag.as_string()).collect::<Vec<_>>();
        let fallback = settings.language.iter().cloned().chain(browser_languages).collect::<Vec<_>>().join(",");
        let language = Memo::new(move |_| match state.read().get(LANGUAGE) {
            Some(chosen) => format!("{chosen},{fallback}"),
            None => fallback.clone(),
        });
        provide_context(Self {
            shell: StoredValue::new_local(shell),
            origin: RwSignal::new(if settings.has_graph { Origin::Published } else { Origin::None }),
            settings: StoredValue::new(settings),
            id: StoredValue::new(crate::browser::unique_id()),
            state,
            language,
            is_tidy: Memo::new(move |_| state.read().is_tidy()),
            activity: Activity::default(),
            outside_pictures: RwSignal::new(OutsidePictures::Allowed),
        });
    }

    pub fn get() -> Self {
        expect_context()
    }

    /// Tells this page from other embeds, which may share its workers.
    pub fn id(self) -> String {
        self.id.get_value()
    }

    pub fn shell(self) -> Shell {
        self.shell.get_value()
    }

    /// The publisher's words are about the published graph, so they go when another is opened.
    pub fn settings(self) -> Settings {
        let settings = self.settings.get_value();
        match *self.origin.read() {
            Origin::Opened { .. } => {
                Settings { embedded: settings.embedded, accent: settings.accent, ..Settings::default() }
            }
            Origin::None | Origin::Published => settings,
        }
    }

    pub fn is_embedded(self) -> bool {
        self.settings.read_value().embedded
    }

    /// False in an embed of one view, where a link to another would lead nowhere.
    pub fn has_all_views(self) -> bool {
        self.settings.read_value().view.is_none()
    }

    /// One value of the state. It is `None` if it is absent or makes no sense.
    pub fn param<T: FromStr + PartialEq + Send + Sync + 'static>(self, key: &'static str) -> Memo<Option<T>> {
        Memo::new(move |_| self.state.read().get(key)?.parse().ok())
    }

    pub fn params(self, key: &'static str) -> Memo<Vec<String>> {
        Memo::new(move |_| self.state.read().all(key))
    }

    /// Changes the state as a step that Back undoes.
    pub fn go(self, change: impl FnOnce(&mut State)) {
        self.change(change, false);
    }

    /// Changes the state without a new step, as while a slider moves.
    pub fn adjust(self, change: impl FnOnce(&mut State)) {
        self.change(change, true);
    }

    /// Opens an entity in the panel.
    pub fn show(self, thing: &Thing) {
        self.shell().chose(&thing.node, &thing.label);
        self.go(|state| state.set(SHOW, &thing.node));
    }

    fn change(self, change: impl FnOnce(&mut State), replace: bool) {
        let mut state = self.state.get_untracked();
        change(&mut state);
        if state != *self.state.read_untracked() {
            self.shell().navigate(&state.to_string(), replace);
            self.state.set(state);
        }
    }
}
