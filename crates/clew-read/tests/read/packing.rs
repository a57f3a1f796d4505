//! Compression and archives.

use clew_read::{Options, Reader};

use crate::support::*;

const FIRST: &[u8] = b"<http://e.org/a> <http://e.org/p> <http://e.org/b> .\n";
const SECOND: &[u8] = b"<http://e.org/b> <http://e.org/p> <http://e.org/c> .\n";

pub(crate) fn packings() -> Vec<Vec<u8>> {
    let second = gzip(SECOND);
    let members: [(&str, &[u8]); 7] = [
        ("README.md", b"# Data\nUse it so:\n@prefix : <http://e.org/> .\n:not :in :graph .\n"),
        ("edges.csv", b"source,target\nx,y\n"),
        ("a.nt", FIRST),
        ("__MACOSX/._a.nt", b"\0\x05\x16\x07"),
        ("package.json", br#"{"name": "data"}"#),
        ("index.html", b"<html></html>"),
        ("more/b", &second),
    ];
    vec![
        [gzip(FIRST), gzip(SECOND)].concat(),
        [bzip2(FIRST), bzip2(SECOND)].concat(),
        [xz(FIRST), xz(SECOND)].concat(),
        [b"\x50\x2a\x4d\x18\x01\0\0\0!".to_vec(), zstd(FIRST), zstd(SECOND)].concat(),
        zip(&members),
        xz(tar(&members)),
        gzip(zip(&members)),
    ]
}

#[test]
fn every_packing_gives_the_same_graph() {
    let padded = [gzip([FIRST, SECOND].concat()), vec![0; 100]].concat();
    for bytes in packings().into_iter().chain([padded]) {
        let outcome = read("download", &bytes);
        assert_eq!((outcome.warnings(), outcome.triples), (String::new(), set(&["a p b", "b p c"])));
        let mut lines = Lines::default();
        Reader::new(Options::default()).unwrap().read_stream("-", &bytes[..], &mut lines).unwrap();
        assert_eq!(lines.0, ["a p b", "b p c"]);
    }
}

#[test]
fn a_cut_off_archive_is_refused() {
    let both = [FIRST, SECOND].concat();
    let members = [("a.nt", FIRST), ("b.nt", SECOND)];
    for bytes in [gzip(&both), bzip2(&both), xz(&both), zstd(&both), zip(&members), gzip(tar(&members))] {
        for length in 6..bytes.len() {
            let message = read_with(Options::default(), "a", &bytes[..length]).unwrap_err().to_string();
            assert!(message.contains("cut off") || message.contains("incomplete"), "{length}: {message}");
        }
    }
    for length in [512, 530, 1024, 1100, 2048] {
        assert_refused("a.tar", &tar(&members)[..length], "the tar data is");
    }
}

#[test]
fn tables_count_in_an_archive_without_rdf() {
    let outcome =
        read("a.zip", zip(&[("nodes.csv", b"id,name,age\nx,Ada,2\ny,Bo,3\n"), ("edges.csv", b"from,to\nx,y\n")]));
    outcome.assert_facts("x linksTo y | x age '2'^^integer");
    assert_refused("a.tar", tar(&[("README", b"Nothing here")]), "no triples");
}

#[test]
fn members_have_their_own_blank_nodes_and_names() {
    let outcome = read("a.tar", tar(&[("a.ttl", b"_:x <p> <o> ."), ("b.ttl", b"_:x <p> <o> .\n<broken> .")]));
    assert_eq!(outcome.triples, set(&["_:f1_x p o", "_:f2_x p o"]));
    assert!(outcome.warnings().contains("a.tar/b.ttl: line 2"));
}
