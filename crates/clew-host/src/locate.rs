//! From the address that someone gave, to the index that it means.

use std::cmp::Reverse;
use std::rc::Rc;

use clew_index::{Error, Preamble, Result};
use futures::StreamExt;
use futures::stream::FuturesUnordered;
use serde::de::IgnoredAny;

use crate::cache::Chunk;
use crate::client::{Client, Retry};
use crate::fault::{Fault, is_web_page};
use crate::{Failure, Manifest, Reply, Request};

/// The largest file that is fetched whole from a host whose ranges do not work.
pub(crate) const LARGEST_WHOLE: u64 = 64 << 20;
/// What the reader asks for first.
const HEAD: u64 = 32 << 10;
/// Leaves room for a web page that comes in place of a small file, so that it can be recognised.
pub(crate) const LARGEST_PAGE: u64 = 1 << 20;

/// The one URL whose content changes when a graph is published again.
#[derive(Clone)]
pub(crate) enum Entry {
    Manifest { folder: String },
    File { url: String },
}

pub(crate) struct Located {
    pub(crate) entry: Entry,
    pub(crate) manifest: Manifest,
    /// What was read of the index on the way.
    pub(crate) head: Option<Chunk>,
    pub(crate) ranges_work: bool,
}

/// Finds the index at the absolute URL of a site, a graph folder, a manifest or a `.clew` file.
pub(crate) async fn locate(client: &Client, url: &str) -> Result<Located> {
    let entries = candidates(url);
    let mut misses: Vec<Option<Miss>> = entries.iter().map(|_| None).collect();
    // All but one of the candidates are absent, so none is waited for until each manifest has been asked for once.
    for (entry, miss) in entries.iter().zip(&mut misses).filter(|(entry, _)| matches!(entry, Entry::Manifest { .. })) {
        match entry.read(client, Retry::IfReachable).await {
            Ok(located) => return Ok(located),
            Err(Miss::Fault(fault)) if fault.may_hide_a_status() => {}
            Err(Miss::Fault(fault)) if fault.is_passing() => return Err(fault.explain(&entry.url())),
            Err(other) => *miss = Some(other),
        }
    }
    let undecided = entries.iter().zip(&mut misses).filter(|(_, miss)| miss.is_none());
    let mut reads: FuturesUnordered<_> =
        undecided.map(async |(entry, miss)| (entry.read(client, Retry::Always).await, miss)).collect();
    while let Some((outcome, miss)) = reads.next().await {
        match outcome {
            Ok(located) => return Ok(located),
            Err(other) => *miss = Some(other),
        }
    }
    drop(reads);
    let misses = entries.iter().zip(misses.into_iter().flatten());
    let most_telling = misses.min_by_key(|(entry, miss)| Reverse(miss.evidence(entry)));
    Err(most_telling.map_or(Error::NotAnIndex, |(entry, miss)| miss.explain(&entry.url())))
}

/// What `url` may mean, likeliest first.
fn candidates(url: &str) -> Vec<Entry> {
    let url = url.split('#').next().unwrap_or(url);
    let path = url.split('?').next().unwrap_or(url);
    let folder_of = |file: &str| path.strip_suffix(file).filter(|folder| folder.ends_with('/'));
    if let Some(folder) = folder_of(Manifest::FILE) {
        return vec![
            Entry::Manifest { folder: folder.to_owned() },
            Entry::Manifest { folder: format!("{folder}graph/") },
        ];
    }
    let (path, mut entries) = (folder_of("index.html").unwrap_or(path), Vec::new());
    if !path.ends_with(".clew") {
        let folder = path.trim_end_matches('/');
        entries.extend((!folder.ends_with("/graph")).then(|| Entry::Manifest { folder: format!("{folder}/graph/") }));
        entries.push(Entry::Manifest { folder: format!("{folder}/") });
    }
    entries.extend((!path.ends_with('/')).then(|| Entry::File { url: url.to_owned() }));
    entries
}

/// Why a candidate is not the index.
enum Miss {
    Fault(Fault),
    CutOffManifest,
    NotAManifest,
    Index(Error),
}

impl Miss {
    /// How strongly this suggests that the candidate is the one that was meant.
    fn evidence(&self, entry: &Entry) -> u8 {
        match (self, entry) {
            (
                Self::CutOffManifest | Self::Index(_) | Self::Fault(Fault::WrongLength { .. } | Fault::RangeIgnored),
                _,
            ) => 2,
            (Self::Fault(Fault::WebPage), Entry::Manifest { .. }) => 1,
            _ => 0,
        }
    }

    fn explain(self, url: &str) -> Error {
        match self {
            Self::Fault(fault) => fault.explain(url),
            Self::CutOffManifest => Error::Source(format!("{url} is cut off. Upload it again.")),
            Self::NotAManifest => Error::Source(format!(
                "{url} is not the manifest of a Clew graph. Check the address, or publish again with `clew site`."
            )),
            Self::Index(error) => error,
        }
    }
}

impl Entry {
    pub(crate) fn url(&self) -> String {
        match self {
            Self::Manifest { folder } => format!("{folder}{}", Manifest::FILE),
            Self::File { url } => url.clone(),
        }
    }

    pub(crate) fn part_url(&self, manifest: &Manifest, part: u64) -> String {
        match self {
            Self::Manifest { folder } => {
                let folder = manifest.base.as_ref().unwrap_or(folder);
                format!("{}/{}", folder.trim_end_matches('/'), manifest.part_name(part))
            }
            Self::File { url } => url.clone(),
        }
    }

    /// The build that the host has now, if it says.
    pub(crate) async fn current_build(&self, client: &Client) -> Option<String> {
        Some(self.read(client, Retry::IfReachable).await.ok()?.manifest.build)
    }

    async fn read(&self, client: &Client, retry: Retry) -> Result<Located, Miss> {
        let mut request = Request { url: self.url(), range: None, fresh: true, limit: LARGEST_PAGE };
        if matches!(self, Self::Manifest { .. }) {
            let body = client.get(request, retry, data).await.map_err(Miss::Fault)?.body;
            let manifest = Manifest::parse(&body).map_err(Miss::Index)?.ok_or_else(|| {
                let is_cut_off = serde_json::from_slice::<IgnoredAny>(&body).is_err_and(|error| error.is_eof());
                if is_cut_off { Miss::CutOffManifest } else { Miss::NotAManifest }
            })?;
            return Ok(Located { entry: self.clone(), manifest, head: None, ranges_work: true });
        }

        request.limit = LARGEST_WHOLE;
        let reply = match client.get(Request { range: Some(0..HEAD), ..request.clone() }, retry, head).await {
            Err(fault) if fault.may_come_from_range() => client.get(request, retry, head).await,
            reply => reply,
        };
        let reply = reply.map_err(|fault| match fault {
            Fault::Failed(Failure::TooLarge) => Miss::Fault(Fault::RangeIgnored),
            fault => Miss::Fault(fault),
        })?;
        let manifest = Manifest::whole(&Preamble::parse(&reply.body).map_err(Miss::Index)?);
        let head = Some(Chunk { start: 0, bytes: Rc::new(reply.body) });
        Ok(Located { entry: self.clone(), manifest, head, ranges_work: reply.status == 206 })
    }
}

fn data(reply: Reply) -> Result<Reply, Fault> {
    if is_web_page(&reply.body) { Err(Fault::WebPage) } else { Ok(reply) }
}

/// Checks the length of a file's start, where its preamble says what that should be.
fn head(reply: Reply) -> Result<Reply, Fault> {
    let reply = data(reply)?;
    let found = reply.body.len() as u64;
    let expected = match Preamble::parse(&reply.body) {
        Ok(preamble) if reply.status == 206 => preamble.size.min(HEAD),
        Ok(preamble) => preamble.size,
        Err(_) => found,
    };
    if found == expected { Ok(reply) } else { Err(Fault::WrongLength { expected, found }) }
}
