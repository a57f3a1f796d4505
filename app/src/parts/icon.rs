//! Line icons on a grid of 20.

use leptos::prelude::*;

#[derive(Clone, Copy, PartialEq)]
pub enum Icon {
    Bars,
    Branches,
    Close,
    Copy,
    Download,
    Filter,
    Fit,
    Folder,
    Minus,
    Plus,
    Podium,
    Route,
    Search,
    Share,
    Theme,
    Thread,
}

impl Icon {
    fn path(self) -> &'static str {
        match self {
            Self::Bars => "M3.5 5h13M3.5 10h9M3.5 15h5",
            Self::Branches => "M5 3v11.5h6M5 8h6M11 6h5v4h-5zM11 12.5h5v4h-5z",
            Self::Close => "M5 5l10 10M15 5L5 15",
            Self::Copy => "M7 7h9v9H7zM4 13V4h9",
            Self::Download => "M10 3v10M6 9l4 4 4-4M4 16.5h12",
            Self::Filter => "M3 4h14l-5.5 6.5V16l-3-1.5v-4z",
            Self::Fit => "M3.5 7.5v-4h4M12.5 3.5h4v4M16.5 12.5v4h-4M7.5 16.5h-4v-4",
            Self::Folder => "M2.5 4.5h5l2 2h8v9h-15z",
            Self::Minus => "M4 10h12",
            Self::Plus => "M4 10h12M10 4v12",
            Self::Podium => "M7.5 16.5V4h5v12.5M2.5 16.5V9h5M12.5 11.5h5v5h-15",
            Self::Route => "M6.5 15a2 2 0 1 1-4 0 2 2 0 0 1 4 0c7 0 0-10 7-10a2 2 0 1 1 4 0 2 2 0 0 1-4 0",
            Self::Search => "M14 9A5 5 0 1 1 4 9a5 5 0 0 1 10 0M12.7 12.7L17 17",
            Self::Share => "M10 12V3M6.5 6.5L10 3l3.5 3.5M4 11v5.5h12V11",
            Self::Theme => "M10 3a7 7 0 1 0 0 14 7 7 0 0 0 0-14v14M10 6.5h5.5M10 10h7M10 13.5h5.5",
            Self::Thread => {
                "M9 16A7 7 0 1 1 9 2a7 7 0 0 1 0 14c4 0 5 3 9.5 1.5M3 5.5c4 0 8.5 3 10 9M7 2.5c4 1 7 4 8.5 8.5M2.2 10c3 0 6 2.5 7 6"
            }
        }
    }

    pub fn view(self) -> impl IntoView {
        view! {
            <svg class="icon" viewBox="0 0 20 20" aria-hidden="true">
                <path d=self.path() />
            </svg>
        }
    }
}

/// A button that shows only an icon. Give it its action with `on:click`.
#[component]
pub fn IconButton(icon: Icon, #[prop(into)] label: String) -> impl IntoView {
    view! {
        <button type="button" class="icon-button" title=label.clone() aria-label=label>
            {icon.view()}
        </button>
    }
}
