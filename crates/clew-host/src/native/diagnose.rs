//! What is wrong with a site's host, as a browser would find it.

use std::fmt;

use clew_index::{Error, Result};
use futures::executor::block_on;
use serde::{Deserialize, Serialize};
use url::Url;

use super::headers::has_lifetime;
use super::http::{Http, Response};
use crate::fault::is_web_page;
use crate::{Failure, HostSource};

const SAMPLE_BYTES: u64 = 1 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Severity {
    /// The page will not work.
    Error,
    /// The page works, but slower or in fewer places than it could.
    Advice,
}

/// One thing about a host, with its remedy.
#[derive(Clone, Debug, Serialize)]
pub struct Finding {
    pub severity: Severity,
    pub message: String,
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", if self.severity == Severity::Error { "error" } else { "advice" }, self.message)
    }
}

/// Tries the host of a site, graph folder or `.clew` file. The index's own bytes are for the reader to verify.
///
/// `warn` is told when the host keeps the user waiting. This blocks, so call it outside `block_on`.
pub fn diagnose(url: &str, warn: fn(&str)) -> Result<Vec<Finding>> {
    let http = Http::new(warn);
    let source = block_on(HostSource::open(http.clone(), url))?;
    let parse = |url: &str| Url::parse(url).map_err(|error| Error::Source(format!("{url} is not a URL: {error}.")));
    let entry = parse(&source.entry_url())?;
    let mut check = HostCheck { http, origin: entry.origin().ascii_serialization(), findings: Vec::new() };
    check.check_index(&source, &parse(&source.part_url(0))?);
    // Only someone who gave the address of a site expects a page.
    let names_graph = parse(url)?.path().trim_end_matches("manifest.json").trim_end_matches('/').ends_with("/graph");
    if let (true, false, Ok(site)) = (entry.path().ends_with("/graph/manifest.json"), names_graph, entry.join("..")) {
        check.check_page(&site);
    }
    Ok(check.findings)
}

struct HostCheck {
    http: Http,
    origin: String,
    findings: Vec<Finding>,
}

fn header<'a>(response: &'a Response, name: &str) -> &'a str {
    response.headers.get(name).and_then(|value| value.to_str().ok()).unwrap_or_default()
}

/// The part of a site's `clew-files.json` that names the page's files.
#[derive(Deserialize)]
struct Listing {
    page: Vec<String>,
}

impl HostCheck {
    fn report(&mut self, severity: Severity, message: String) {
        self.findings.push(Finding { severity, message });
    }

    /// The headers and the first bytes of a file, or a finding that it is not there.
    fn sample(&mut self, url: &Url, range: Option<&str>) -> Option<Response> {
        let mut asked = vec![("Origin", self.origin.as_str())];
        asked.extend(range.into_iter().flat_map(|range| [("Range", range), ("Accept-Encoding", "identity")]));
        let trouble = match self.http.call(url.as_str(), &asked, SAMPLE_BYTES) {
            Ok(sample) if !sample.status.is_success() => format!("HTTP {}", sample.status.as_u16()),
            Ok(Response { failure: Some(Failure::Stalled), .. }) | Err(Failure::Stalled) => "it stalls".to_owned(),
            // What came before a break is enough for a sample.
            Ok(sample) if url.path().ends_with(".html") || !is_web_page(&sample.body) => return Some(sample),
            Ok(_) => "a web page came in its place".to_owned(),
            Err(Failure::Unreachable(reason)) => reason,
            Err(_) => "the reply broke off".to_owned(),
        };
        self.report(
            Severity::Error,
            format!("The host does not serve {url} ({trouble}). Upload the whole site again."),
        );
        None
    }

    fn check_index(&mut self, source: &HostSource, part: &Url) {
        let needs_ranges = source.manifest().wants_ranges();
        let Some(sample) = self.sample(part, needs_ranges.then_some("bytes=0-15")) else { return };
        if needs_ranges && (sample.status != 206 || sample.body.len() != 16) {
            let message = format!(
                "The host ignores or garbles Range requests for {part}, so readers fetch whole files. Turn off \
                 compression for the graph's files, or use a host that honours Range."
            );
            self.report(Severity::Advice, message);
        }
        let allowed = header(&sample, "Access-Control-Allow-Origin");
        if part.origin().ascii_serialization() != self.origin && allowed != "*" && allowed != self.origin {
            let message = format!(
                "The page at {} may not read {part}. Make that host send `Access-Control-Allow-Origin: *`.",
                self.origin
            );
            self.report(Severity::Error, message);
        } else if allowed.is_empty() {
            let message = "Other sites cannot embed this graph. To let them, send `Access-Control-Allow-Origin: *`.";
            self.report(Severity::Advice, message.to_owned());
        }
        if source.manifest().part_size.is_some() && !has_lifetime(&sample.headers) {
            let message = "The graph's parts never change, yet come with no lifetime. Send \
                           `Cache-Control: max-age=31536000, immutable` for them, and readers fetch each only once.";
            self.report(Severity::Advice, message.to_owned());
        }
    }

    fn check_page(&mut self, site: &Url) {
        let listing = site.join("clew-files.json").ok().and_then(|url| self.sample(&url, None));
        let listing = listing.and_then(|sample| serde_json::from_slice::<Listing>(&sample.body).ok());
        let names = listing.map_or_else(|| vec!["index.html".into(), "clew.js".into()], |listing| listing.page);
        for url in names.iter().filter_map(|name| site.join(name).ok()) {
            if !url.as_str().starts_with(site.as_str()) {
                continue;
            }
            // Browsers refuse these three kinds of file under any other type.
            let wanted = match url.path().rsplit('.').next() {
                Some("html") => "text/html",
                Some("js") => "text/javascript",
                Some("css") => "text/css",
                _ => "",
            };
            let Some(sample) = self.sample(&url, None) else { continue };
            let found = header(&sample, "Content-Type");
            if !found.contains(wanted.trim_start_matches("text/")) {
                let message =
                    format!("The host serves {url} as `{found}`, which browsers refuse. Serve it as `{wanted}`.");
                self.report(Severity::Error, message);
            }
        }
    }
}
