//! From the address that someone gave, to the index that it means.

use std::rc::Rc;

use clew_index::{Error, Preamble, Result};

use crate::cache::Chunk;
use crate::client::Client;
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
    let url = url.split('#').next().unwrap_or(url);
    let path = url.split('?').next().unwrap_or(url);
    let page = path.strip_suffix("index.html").filter(|folder| folder.ends_with('/'));
    let folder = page.or(path.strip_suffix(Manifest::FILE).filter(|folder| folder.ends_with('/'))).unwrap_or(path);
    let folders = [folder.trim_end_matches('/').to_owned() + "/", folder.trim_end_matches('/').to_owned() + "/graph/"];

    let mut candidates = Vec::new();
    if !path.ends_with(".clew") {
        let count = if folders[0].ends_with("/graph/") { 1 } else { 2 };
        candidates.extend(folders.into_iter().take(count).map(|folder| Entry::Manifest { folder }));
    }
    if !folder.ends_with('/') {
        candidates.push(Entry::File { url: url.to_owned() });
    }

    let mut first_miss = None;
    for entry in candidates {
        let asked = entry.url();
        match entry.read(client).await {
            Ok(located) => return Ok(located),
            Err(Miss::Fault(fault)) if fault.is_passing() => return Err(fault.explain(&asked)),
            Err(Miss::Index(newer @ Error::Newer { .. })) => return Err(newer),
            Err(miss) => first_miss.get_or_insert(miss.explain(&asked)),
        };
    }
    Err(first_miss.unwrap_or(Error::NotAnIndex))
}

enum Miss {
    Fault(Fault),
    NotAManifest,
    Index(Error),
}

impl Miss {
    fn explain(self, url: &str) -> Error {
        match self {
            Self::Fault(fault) => fault.explain(url),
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
        Some(self.clone().read(client).await.ok()?.manifest.build)
    }

    async fn read(self, client: &Client) -> Result<Located, Miss> {
        let mut request = Request { url: self.url(), range: None, fresh: true, limit: LARGEST_PAGE };
        if matches!(self, Self::Manifest { .. }) {
            let body = client.get(request, |reply| data(reply).map(|reply| reply.body)).await.map_err(Miss::Fault)?;
            let manifest = Manifest::parse(&body).map_err(Miss::Index)?.ok_or(Miss::NotAManifest)?;
            return Ok(Located { entry: self, manifest, head: None, ranges_work: true });
        }

        request.limit = LARGEST_WHOLE;
        let reply = match client.get(Request { range: Some(0..HEAD), ..request.clone() }, head).await {
            Err(fault) if fault.may_come_from_range() => client.get(request, head).await,
            reply => reply,
        };
        let reply = reply.map_err(|fault| match fault {
            Fault::Failed(Failure::TooLarge) => Miss::Fault(Fault::RangeIgnored),
            fault => Miss::Fault(fault),
        })?;
        let manifest = Manifest::whole(&Preamble::parse(&reply.body).map_err(Miss::Index)?);
        let head = Some(Chunk { start: 0, bytes: Rc::new(reply.body) });
        Ok(Located { entry: self, manifest, head, ranges_work: reply.status == 206 })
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
