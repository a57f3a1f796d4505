//! A static host in memory, with one quirk.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;
use std::task::Poll;
use std::time::Duration;

use clew_host::{Failure, Fetch, HostSource, Manifest, Reply, Request};
use clew_index::Preamble;
use futures::executor::block_on;
use futures::future::{LocalBoxFuture, poll_fn};

pub(crate) const SITE: &str = "https://host.test/site/";
pub(crate) const FILE: &str = "https://host.test/data.clew";

/// Changes the reply that a correct host would give.
type Quirk = Box<dyn FnMut(&Request, Reply) -> Result<Reply, Failure>>;

#[derive(Default)]
pub(crate) struct State {
    pub(crate) files: HashMap<String, Vec<u8>>,
    pub(crate) requests: Vec<Request>,
    pub(crate) sleeps: Vec<Duration>,
    pub(crate) ignores_range: bool,
    quirk: Option<Quirk>,
}

#[derive(Clone, Default)]
pub(crate) struct Host(pub(crate) Rc<RefCell<State>>);

/// A preamble that claims `size` bytes.
pub(crate) fn preamble(build: u64, size: u64) -> Vec<u8> {
    [&b"CLEWIDX\n"[..], &1u32.to_le_bytes(), &[0; 12], &build.to_le_bytes(), &size.to_le_bytes()].concat()
}

/// A preamble, then bytes that depend on their place and the build.
pub(crate) fn index(build: u64, size: u64) -> Vec<u8> {
    let mut bytes = preamble(build, size);
    bytes.extend((bytes.len() as u64..size).map(|at| ((at + build).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 56) as u8));
    bytes
}

pub(crate) fn status(status: u16) -> Reply {
    Reply { status, body: Vec::new(), retry_after: None }
}

impl Host {
    /// A host with `index` both at [`FILE`] and in parts under [`SITE`].
    pub(crate) fn with(index: &[u8], part_size: u64) -> Self {
        let host = Self::default();
        host.deploy(index, part_size);
        host
    }

    pub(crate) fn deploy(&self, index: &[u8], part_size: u64) {
        let preamble = Preamble::parse(index).expect("a preamble");
        let manifest = Manifest { part_size: Some(part_size), ..Manifest::whole(&preamble) };
        let parts = index.chunks(part_size as usize).zip(0..);
        let parts = parts.map(|(bytes, part)| (format!("{SITE}graph/{}", manifest.part_name(part)), bytes.to_vec()));
        let listing = (format!("{SITE}graph/manifest.json"), serde_json::to_vec(&manifest).expect("JSON"));
        self.0.borrow_mut().files = parts.chain([listing, (FILE.to_owned(), index.to_vec())]).collect();
    }

    pub(crate) fn quirk(&self, quirk: impl FnMut(&Request, Reply) -> Result<Reply, Failure> + 'static) {
        self.0.borrow_mut().quirk = Some(Box::new(quirk));
    }

    pub(crate) fn open(&self, url: &str) -> clew_index::Result<HostSource> {
        block_on(HostSource::open(self.clone(), url))
    }

    pub(crate) fn request_count(&self) -> usize {
        self.0.borrow().requests.len()
    }

    fn answer(&self, request: &Request) -> Result<Reply, Failure> {
        let state = &mut *self.0.borrow_mut();
        let mut reply = match (state.files.get(&request.url), request.range.clone().filter(|_| !state.ignores_range)) {
            (None, _) => status(404),
            (Some(file), None) => Reply { body: file.clone(), ..status(200) },
            (Some(file), Some(range)) if range.start >= file.len() as u64 => status(416),
            (Some(file), Some(range)) => {
                Reply { body: file[range.start as usize..file.len().min(range.end as usize)].to_vec(), ..status(206) }
            }
        };
        if let Some(quirk) = &mut state.quirk {
            reply = quirk(request, reply)?;
        }
        if reply.body.len() as u64 > request.limit { Err(Failure::TooLarge) } else { Ok(reply) }
    }
}

impl Fetch for Host {
    fn get<'a>(&'a self, request: &'a Request) -> LocalBoxFuture<'a, Result<Reply, Failure>> {
        self.0.borrow_mut().requests.push(request.clone());
        let mut in_flight = true;
        Box::pin(poll_fn(move |context| {
            context.waker().wake_by_ref();
            if std::mem::take(&mut in_flight) { Poll::Pending } else { Poll::Ready(self.answer(request)) }
        }))
    }

    fn sleep(&self, duration: Duration) -> LocalBoxFuture<'_, ()> {
        self.0.borrow_mut().sleeps.push(duration);
        Box::pin(async {})
    }
}
