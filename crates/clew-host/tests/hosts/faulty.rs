use std::time::Duration;

use clew_host::{Failure, HostSource, Reply};
use clew_index::Error;
use clew_index::source::Source;
use futures::executor::block_on;

use crate::mock::{FILE, Host, SITE, index, preamble, status};

const PART: u64 = 32 << 10;
const SIZE: u64 = 1 << 20;

fn opened(url: &str) -> (Host, HostSource) {
    let host = Host::with(&index(7, SIZE), PART);
    let source = host.open(url).expect("a sound host");
    (host, source)
}

fn read(source: &HostSource) -> Result<(), String> {
    let bytes = block_on(source.read(500_000..510_000)).map_err(|error| error.to_string())?;
    assert!(bytes == index(7, SIZE)[500_000..510_000], "the bytes are wrong");
    Ok(())
}

#[track_caller]
fn assert_names(result: Result<(), String>, cause: &str) {
    assert!(result.as_ref().is_err_and(|message| message.contains(cause)), "{result:?} does not name {cause:?}");
}

fn web_page() -> Reply {
    Reply { body: b"\n<!DOCTYPE html><title>Home</title>".to_vec(), ..status(200) }
}

#[test]
fn passing_faults_are_retried_with_growing_waits() {
    let (host, source) = opened(SITE);
    let mut faults = vec![Err(Failure::Broken), Ok(status(503)), Err(Failure::Stalled), Ok(status(429))];
    host.quirk(move |_, reply| faults.pop().unwrap_or(Ok(reply)));
    assert_eq!(read(&source), Ok(()));
    assert_eq!(host.0.borrow().sleeps, [200, 400, 800, 1600].map(Duration::from_millis));
}

#[test]
fn retry_after_is_obeyed_within_reason() {
    let (host, source) = opened(SITE);
    let busy = |seconds| Reply { retry_after: Some(Duration::from_secs(seconds)), ..status(429) };
    let mut faults = vec![busy(3600), busy(3)];
    host.quirk(move |_, reply| Ok(faults.pop().unwrap_or(reply)));
    assert_eq!(read(&source), Ok(()));
    assert_eq!(host.0.borrow().sleeps, [3, 10].map(Duration::from_secs));
}

#[test]
fn lasting_faults_are_named_and_not_remembered() {
    let faults = [
        (Err(Failure::Unreachable("refused".into())), "Access-Control-Allow-Origin"),
        (Err(Failure::Broken), "breaking off"),
        (Err(Failure::Stalled), "sent nothing"),
        (Ok(status(403)), "is public"),
        (Ok(status(404)), "does not have"),
        (Ok(status(429)), "limits how often"),
        (Ok(status(503)), "HTTP 503"),
        (Ok(web_page()), "web page"),
    ];
    for url in [SITE, FILE] {
        for (fault, cause) in faults.clone() {
            let (host, source) = opened(url);
            host.quirk(move |_, _| fault.clone());
            assert_names(read(&source), cause);
            assert_names(host.open(url).map(drop).map_err(|error| error.to_string()), cause);
            host.quirk(|_, reply| Ok(reply));
            assert_eq!(read(&source), Ok(()));
        }
    }
}

#[test]
fn a_host_that_ignores_range_is_asked_once() {
    let host = Host::with(&index(7, SIZE), PART);
    host.0.borrow_mut().ignores_range = true;
    assert_eq!(read(&host.open(FILE).unwrap()), Ok(()));
    assert_eq!(host.request_count(), 1);
}

#[test]
fn a_huge_file_is_not_fetched_whole() {
    let host = Host::default();
    host.quirk(|_, _| Err(Failure::TooLarge));
    assert_names(host.open(FILE).map(drop).map_err(|error| error.to_string()), "ignores or garbles Range");
}

#[test]
fn garbled_ranges_give_way_to_whole_files() {
    let refused = Err(Failure::Unreachable("Failed to fetch".into()));
    for garbled in
        [refused, Err(Failure::Broken), Ok(Reply { body: preamble(7, SIZE), ..status(206) }), Ok(status(416))]
    {
        let (host, early) = opened(FILE);
        host.quirk(move |request, reply| if request.range.is_some() { garbled.clone() } else { Ok(reply) });
        assert_eq!(read(&early), Ok(()));
        assert_eq!(read(&host.open(FILE).unwrap()), Ok(()));
    }
}

#[test]
fn a_file_that_was_cut_off_is_named() {
    let (host, source) = opened(FILE);
    host.0.borrow_mut().files.get_mut(FILE).unwrap().truncate(100_000);
    assert_names(read(&source), "25 MiB");
}

#[test]
fn a_bad_copy_in_a_cache_is_read_past() {
    for url in [SITE, FILE] {
        let (host, source) = opened(url);
        host.quirk(|request, reply| {
            Ok(if request.fresh { reply } else { Reply { body: vec![0; reply.body.len()], ..reply } })
        });
        assert_eq!(block_on(source.read(500_000..510_000)).unwrap(), [0; 10_000]);
        assert_eq!(block_on(source.distrust(500_000..510_000)), Ok(true));
        assert_eq!(read(&source), Ok(()));
    }
}

#[test]
fn a_redeploy_is_named() {
    let (host, source) = opened(SITE);
    host.deploy(&index(8, SIZE), PART);
    assert_names(read(&source), "published again");

    // One file keeps its name, so it is the reader's checksum that notices.
    let (host, source) = opened(FILE);
    host.deploy(&index(8, SIZE), PART);
    assert_names(block_on(source.distrust(0..10)).map(drop).map_err(|error| error.to_string()), "published again");
}

#[test]
fn another_kind_of_file_is_not_an_index() {
    let host = Host::default();
    host.0.borrow_mut().files.insert(FILE.into(), b"@prefix : <http://example.org/> . :a :b :c .".to_vec());
    assert_eq!(host.open(FILE).err(), Some(Error::NotAnIndex));
}

/// What a page on another origin sees of a host that leaves the CORS header off its errors.
fn hide_errors(host: &Host) {
    host.quirk(|_, reply| if reply.status < 400 { Ok(reply) } else { Err(Failure::Unreachable("Failed".into())) });
}

#[test]
fn a_404_that_cors_hides_does_not_end_the_search() {
    let host = Host::with(&index(7, SIZE), PART);
    let copies: Vec<_> = host
        .0
        .borrow()
        .files
        .iter()
        .map(|(url, it)| (url.replace("/site/graph/", "/cdn/").replace(".clew", ""), it.clone()))
        .collect();
    host.0.borrow_mut().files.extend(copies);
    hide_errors(&host);
    for url in [SITE, SITE.trim_end_matches('/'), "https://host.test/cdn/"] {
        assert_eq!(read(&host.open(url).unwrap()), Ok(()), "{url}");
    }
    assert_eq!(host.0.borrow().sleeps, []);
    assert_eq!(read(&host.open("https://host.test/data").unwrap()), Ok(()));

    let source = host.open(SITE).unwrap();
    host.deploy(&index(8, SIZE), PART);
    assert_names(read(&source), "published again");
}

#[test]
fn a_host_that_is_unreachable_at_first_is_asked_again() {
    let host = Host::with(&index(7, SIZE), PART);
    let mut failures = 0..5;
    host.quirk(move |_, reply| failures.next().map_or(Ok(reply), |_| Err(Failure::Unreachable("reset".into()))));
    assert_eq!(read(&host.open(SITE).unwrap()), Ok(()));
}

#[test]
fn a_bad_manifest_is_named_whatever_address_led_to_it() {
    let manifest = format!("{SITE}graph/manifest.json");
    for (content, cause) in [
        (br#"{"format":1,"bui"#.to_vec(), format!("{manifest} is cut off")),
        (Vec::new(), format!("{manifest} is cut off")),
        (web_page().body, format!("web page in place of {manifest}")),
        (b"{}".to_vec(), format!("{manifest} is not the manifest")),
    ] {
        for hides_errors in [false, true] {
            let host = Host::default();
            host.0.borrow_mut().files.insert(manifest.clone(), content.clone());
            if hides_errors {
                hide_errors(&host);
            }
            for url in [SITE, SITE.trim_end_matches('/'), &format!("{SITE}graph"), &manifest] {
                assert_names(host.open(url).map(drop).map_err(|error| error.to_string()), &cause);
            }
        }
    }
}
