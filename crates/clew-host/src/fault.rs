//! The ways in which a host fails us, and what to tell its owner.

use clew_index::Error;

use crate::{Failure, STALL};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    Failed(Failure),
    Status(u16),
    /// HTML came in place of data.
    WebPage,
    WrongLength {
        expected: u64,
        found: u64,
    },
    /// A large file came whole, though a range of it was asked for.
    RangeIgnored,
}

impl Fault {
    /// How many attempts, in all, are worth making.
    pub(crate) fn attempts(&self) -> u32 {
        match self {
            Self::Failed(Failure::Unreachable(_) | Failure::Broken) => 5,
            Self::Status(408 | 425 | 429 | 500 | 502..=504) => 5,
            Self::Failed(Failure::Stalled) => 3,
            // The second attempt goes past the caches.
            Self::WebPage | Self::WrongLength { .. } | Self::Status(404) => 2,
            Self::Status(_) | Self::Failed(Failure::TooLarge) | Self::RangeIgnored => 1,
        }
    }

    /// Whether the trouble lies with the host or the connection as a whole, and not with one file.
    pub(crate) fn is_passing(&self) -> bool {
        self.attempts() > 2
    }

    /// Whether asking without `Range` might go better, as it does where a host cuts ranges out of a gzipped file.
    /// Chromium reports a gzipped range as it does an unreachable host.
    pub(crate) fn may_come_from_range(&self) -> bool {
        matches!(
            self,
            Self::Failed(Failure::Broken | Failure::Unreachable(_))
                | Self::WrongLength { .. }
                | Self::Status(400 | 416 | 501)
        )
    }

    /// Whether the file is absent or another, as it is after a redeploy. Object stores answer 403 for absent files.
    pub(crate) fn may_come_from_redeploy(&self) -> bool {
        matches!(self, Self::Status(403 | 404 | 410 | 416) | Self::WebPage | Self::WrongLength { .. })
    }

    /// Whether a browser may have had a reply, and withheld it: many hosts leave the CORS header off their 404s.
    pub(crate) fn may_hide_a_status(&self) -> bool {
        matches!(self, Self::Failed(Failure::Unreachable(_)))
    }

    pub(crate) fn explain(&self, url: &str) -> Error {
        const UPLOAD: &str = "Check the address, and that every file of the site was uploaded.";
        const PARTS: &str = "Publish the graph with `clew site`, whose small parts work on any host.";
        Error::Source(match self {
            Self::Failed(Failure::Unreachable(reason)) => format!(
                "Could not reach {url} ({reason}). Check the connection. If a page reads it from another origin, \
                 its host must send the header Access-Control-Allow-Origin."
            ),
            Self::Failed(Failure::Broken) => format!(
                "The host's reply for {url} kept breaking off. Check the connection, and that the host does not \
                 compress replies to Range requests."
            ),
            Self::Failed(Failure::Stalled) => format!(
                "The host sent nothing of {url}, or next to nothing, for {} seconds, several times. Check the \
                 connection and try again.",
                STALL.as_secs()
            ),
            Self::Failed(Failure::TooLarge) => format!("The host sent far more than {url} should hold. {UPLOAD}"),
            Self::Status(status @ (404 | 410)) => format!("The host does not have {url} (HTTP {status}). {UPLOAD}"),
            Self::Status(status @ (401 | 403)) => format!(
                "The host refuses to serve {url} (HTTP {status}). Check that the file was uploaded and is public."
            ),
            Self::Status(416) => {
                format!("{url} is shorter than it should be (HTTP 416); some hosts cut files off at 25 MiB. {PARTS}")
            }
            Self::Status(429) => {
                format!("The host limits how often {url} may be asked for (HTTP 429). Wait a minute and try again.")
            }
            Self::Status(status) => {
                format!("The host could not serve {url} (HTTP {status}). Try again later, or tell the site's owner.")
            }
            Self::WebPage => {
                format!("The host sent a web page in place of {url}, as some do for a missing file. {UPLOAD}")
            }
            Self::WrongLength { expected, found } => format!(
                "The host sent {found} bytes of {url} where {expected} were due, so the file was cut off or changed \
                 on its way. Upload it again as a binary file; some hosts cut files off at 25 MiB."
            ),
            Self::RangeIgnored => {
                format!("The host ignores or garbles Range requests, and {url} is too large to fetch whole. {PARTS}")
            }
        })
    }
}

pub(crate) fn republished() -> Error {
    Error::Source("The graph was published again while it was being read. Reload to read the new version.".into())
}

pub(crate) fn is_web_page(body: &[u8]) -> bool {
    let start = body.strip_prefix(b"\xef\xbb\xbf").unwrap_or(body).trim_ascii_start();
    let starts_with = |tag: &str| start.get(..tag.len()).is_some_and(|it| it.eq_ignore_ascii_case(tag.as_bytes()));
    ["<!doctype html", "<html", "<head", "<!--"].into_iter().any(starts_with)
}
