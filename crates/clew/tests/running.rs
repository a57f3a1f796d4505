//! The program while it runs: being served by it, and interrupting it.
#![cfg(unix)]
#![allow(clippy::unwrap_used)]

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};
use std::time::Duration;

use tempfile::TempDir;

fn clew(folder: &TempDir, words: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_clew"));
    command.args(words.split(' ')).current_dir(folder).stdin(Stdio::piped()).stdout(Stdio::piped());
    command
}

#[test]
fn an_interruption_leaves_no_temporary_file() {
    for signal in [2, 15] {
        let folder = TempDir::new().unwrap();
        // It has made its temporary index, and waits for its input.
        let mut child = clew(&folder, "site - -o public --temp .").spawn().unwrap();
        let _input = child.stdin.take();
        let files = || fs::read_dir(&folder).unwrap().count();
        while files() == 0 {
            assert_eq!(child.try_wait().unwrap(), None);
            std::thread::sleep(Duration::from_millis(5));
        }
        Command::new("sh").args(["-c", &format!("kill -{signal} {}", child.id())]).status().unwrap();
        assert_eq!((child.wait().unwrap().signal(), files()), (Some(signal), 0));
    }
}

/// The settings that `clew serve` gives the page for a file.
fn settings_for(turtle: &str) -> serde_json::Value {
    let folder = TempDir::new().unwrap();
    fs::create_dir_all(folder.path().join("page/assets")).unwrap();
    fs::write(folder.path().join("page/index.html"), "{{settings}}").unwrap();
    fs::write(folder.path().join("g.ttl"), turtle).unwrap();
    let mut server = clew(&folder, "serve g.ttl --port 0").env("CLEW_WEB", "page").spawn().unwrap();
    let greeting = BufReader::new(server.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    let mut stream = TcpStream::connect(greeting.split('/').nth(2).unwrap()).unwrap();
    stream.write_all(b"GET / HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n").unwrap();
    let mut reply = String::new();
    stream.read_to_string(&mut reply).unwrap();
    server.kill().and_then(|()| server.wait()).unwrap();
    serde_json::from_str(&reply.split_once("\r\n\r\n").unwrap().1.replace("&quot;", "\"")).unwrap()
}

#[test]
fn the_served_page_is_told_what_was_skipped() {
    assert_eq!(settings_for("<a> <p> <b> .").get("report"), None);
    let report = &settings_for("<a> <p> <b> .\n<a> nope:p <c> .")["report"];
    assert_eq!([&report["triples"], &report["skipped"]], [1, 1]);
    assert!(report["warnings"][0]["examples"][0].as_str().unwrap().starts_with("g.ttl: line 2: "));
}
