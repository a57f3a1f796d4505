//! An opening under way, and what it leaves.

use clew_wire::{BuildReport, Error};
use js_sys::{Function, Promise};
use leptos::ev::DragEvent;
use leptos::html::Input;
use leptos::prelude::*;
use leptos::task::spawn_local;
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;
use web_sys::{AbortController, AbortSignal, File, FileList};

use crate::page::{Origin, OutsidePictures, Page};
use crate::route::FILE;
use crate::shell::{Shell, parse, resolved, to_json};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct ReadOptions {
    columns: Option<String>,
    encoding: Option<String>,
    label_property: Vec<String>,
}

/// How far an opening has come.
#[derive(Clone, PartialEq)]
pub(super) struct Progress {
    pub(super) phase: String,
    pub(super) share: Option<f64>,
}

#[derive(Clone, Deserialize)]
pub(super) struct KeptGraph {
    pub(super) id: String,
    pub(super) name: String,
    pub(super) bytes: u64,
    pub(super) triples: u64,
}

#[derive(Clone, Copy)]
pub struct Opener {
    pub(super) page: Page,
    pub is_dropping: RwSignal<bool>,
    pub(super) is_dialog_open: RwSignal<bool>,
    pub(super) file_input: NodeRef<Input>,
    pub(super) progress: RwSignal<Option<Progress>>,
    controller: StoredValue<Option<AbortController>, LocalStorage>,
    pub(super) error: RwSignal<Option<Error>>,
    /// What was read for the open graph.
    pub(super) report: RwSignal<Option<BuildReport>>,
    pub(super) kept: RwSignal<Vec<KeptGraph>>,
    /// What the command line takes as `--columns` and `--encoding`.
    pub(super) columns: RwSignal<String>,
    pub(super) encoding: RwSignal<String>,
    /// Those of the open graph, if it was built here, so that it can be read again in another way.
    files: RwSignal<Vec<File>, LocalStorage>,
}

impl Opener {
    pub fn provide() -> Self {
        let opener = Self {
            page: Page::get(),
            is_dropping: RwSignal::default(),
            is_dialog_open: RwSignal::default(),
            file_input: NodeRef::new(),
            progress: RwSignal::default(),
            controller: StoredValue::new_local(None),
            error: RwSignal::default(),
            report: RwSignal::default(),
            kept: RwSignal::default(),
            columns: RwSignal::default(),
            encoding: RwSignal::default(),
            files: RwSignal::new_local(Vec::new()),
        };
        provide_context(opener);
        opener
    }

    pub fn drag_over(self, event: &DragEvent) {
        if self.takes(event) {
            event.prevent_default();
            self.is_dropping.set(true);
        }
    }

    pub fn drop(self, event: &DragEvent) {
        if self.takes(event) {
            event.prevent_default();
            self.is_dropping.set(false);
            self.open_list(event.data_transfer().and_then(|data| data.files()));
        }
    }

    fn takes(self, event: &DragEvent) -> bool {
        !self.page.is_embedded() && event.data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0))
    }

    pub(super) fn open_list(self, list: Option<FileList>) {
        self.open_files(list.iter().flat_map(|list| (0..list.length()).filter_map(|at| list.get(at))).collect());
    }

    pub(super) fn open_files(self, files: Vec<File>) {
        self.read(files, None);
    }

    pub fn can_read_again(self) -> bool {
        !self.files.read().is_empty()
    }

    /// Reads the open files again, with things named by this property, or else as Clew sees fit.
    pub fn name_by(self, property: Option<String>) {
        self.read(self.files.get_untracked(), property);
    }

    fn read(self, files: Vec<File>, label_property: Option<String>) {
        let name = match &files[..] {
            [] => return,
            [file] => file.name(),
            [file, others @ ..] => format!("{} and {} more", file.name(), others.len()),
        };
        let given = |field: RwSignal<String>| Some(field.get()).filter(|value| !value.trim().is_empty());
        let options = ReadOptions {
            columns: given(self.columns),
            encoding: given(self.encoding),
            label_property: Vec::from_iter(label_property),
        };
        let options = to_json(&options).unwrap_or_default();
        self.open(name, files.clone(), |shell, signal, progress| shell.open_files(files, &options, signal, progress));
    }

    pub(super) fn open_url(self, url: &str) {
        let name = url.trim_end_matches('/').rsplit('/').next().unwrap_or(url).to_owned();
        self.open(name, Vec::new(), |shell, signal, progress| shell.open_url(url, signal, progress));
    }

    /// The graph that is open stays so until the new one has been read.
    pub(super) fn open(
        self,
        name: String,
        files: Vec<File>,
        start: impl FnOnce(&Shell, &AbortSignal, &Function) -> Promise,
    ) {
        self.cancel();
        let Ok(controller) = AbortController::new() else { return };
        let (signal, still_wanted) = (controller.signal(), controller.signal());
        self.controller.set_value(Some(controller));
        self.error.set(None);
        self.progress.set(Some(Progress { phase: format!("Opening {name}"), share: None }));
        self.is_dialog_open.set(*self.page.origin.read_untracked() != Origin::None);
        let on_progress = Closure::<dyn Fn(f64, f64, String)>::new(move |done: f64, total: f64, phase| {
            if !still_wanted.aborted() {
                self.progress.try_set(Some(Progress { phase, share: (total > 0.0).then(|| done / total) }));
            }
        });
        let promise = start(&self.page.shell(), &signal, on_progress.into_js_value().unchecked_ref());
        spawn_local(async move {
            let outcome = resolved(promise).await;
            if signal.aborted() || self.progress.try_set(None).is_some() {
                return;
            }
            match outcome {
                Ok(report) => {
                    self.files.set(if report.is_empty() { Vec::new() } else { files });
                    self.opened(name, parse(&report).ok());
                }
                Err(error) => self.error.set(Some(error)),
            }
        });
    }

    fn opened(self, name: String, report: Option<BuildReport>) {
        let Self { page, .. } = self;
        let serial = match page.origin.get_untracked() {
            Origin::Opened { serial, .. } => serial + 1,
            _ => 0,
        };
        // A question that came with a link, or from before a reload, is for the file that is opened first.
        let is_for_this_file =
            page.origin.get_untracked() == Origin::None || page.state.read_untracked().get(FILE) == Some(&name);
        page.adjust(|state| {
            if !is_for_this_file {
                *state = state.blank();
                state.set_tidy(true);
            }
            state.set(FILE, &name);
        });
        self.is_dialog_open.set(report.as_ref().is_some_and(|report| !report.warnings.is_empty()));
        self.report.set(report);
        page.outside_pictures.set(OutsidePictures::NoneMet);
        page.activity.fetched_bytes.set(0);
        page.origin.set(Origin::Opened { name, serial });
    }

    pub(super) fn cancel(self) {
        self.controller.update_value(|controller| controller.take().iter().for_each(AbortController::abort));
        self.progress.set(None);
    }
}
