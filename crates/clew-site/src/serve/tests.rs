use axum::body::{Body, to_bytes};

use super::*;
use crate::testing::{index, page};

fn ask(method: &str, path: &str, headers: &[(&str, &str)]) -> (u16, Vec<u8>) {
    let file = tempfile::NamedTempFile::new().expect("a file");
    std::fs::write(&file, index(1)).expect("a file");
    let mut site = Site::new(|| Ok(page("a")), Some(file.path()), Settings::default()).expect("a site");
    let request = Request::builder().method(method).uri(path);
    let request = headers.iter().fold(request, |request, &(name, value)| request.header(name, value));
    let (head, body) = site.answer(&request.body(Body::empty()).expect("a request")).into_parts();
    let runtime = tokio::runtime::Builder::new_current_thread().build().expect("a runtime");
    (head.status.as_u16(), runtime.block_on(to_bytes(body, usize::MAX)).expect("a body").to_vec())
}

const LOCAL: (&str, &str) = ("host", "localhost:8080");

#[test]
fn serves_parts_and_their_ranges() {
    let part = "/graph/0000000000000001/2.bin";
    assert_eq!(ask("GET", part, &[LOCAL]), (200, index(1)[65_536..].to_vec()));
    assert_eq!(ask("GET", part, &[LOCAL, ("range", "bytes=8-11")]), (206, index(1)[65_544..65_548].to_vec()));
    for odd in ["bytes=9-1", "bytes=-5", "bytes=99999-18446744073709551615", "lines=1-2"] {
        assert_eq!(ask("GET", part, &[LOCAL, ("range", odd)]).0, 200, "{odd}");
    }
}

#[test]
fn serves_only_its_site() {
    assert_eq!(ask("GET", "/?x=1", &[LOCAL]).0, 200);
    assert_eq!(ask("POST", "/", &[LOCAL]).0, 405);
    for path in ["/Cargo.toml", "/../Cargo.toml", "/assets/%2e%2e/clew.js", "/graph/0000000000000001/3.bin"] {
        assert_eq!(ask("GET", path, &[LOCAL]).0, 404, "{path}");
    }
}

#[test]
fn refuses_a_foreign_host() {
    for host in ["example.org", "localhost.example.org:8080", "127.0.0.1.example.org", "localhost:80@example.org"] {
        assert_eq!(ask("GET", "/", &[("host", host)]).0, 403, "{host}");
    }
    assert_eq!(ask("GET", "/", &[]).0, 403);
    assert_eq!(ask("GET", "/", &[("host", "[::1]:8080")]).0, 200);
}

#[test]
fn listens_on_loopback_and_names_a_taken_port() {
    let taken = listen(Some(0)).unwrap();
    let address = taken.local_addr().unwrap();
    assert!(address.ip().is_loopback());
    assert!(listen(Some(address.port())).unwrap_err().to_string().contains("choose another --port"));
}
