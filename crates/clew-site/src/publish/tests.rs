use std::fs;

use tempfile::{TempDir, tempdir};

use super::*;
use crate::testing::{index, page, parse};

struct Site(TempDir);

impl Site {
    fn new() -> Self {
        let site = Self(tempdir().expect("a folder"));
        fs::create_dir(site.path("")).expect("a folder");
        site
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join("site").join(name)
    }

    fn publish(&self, build: u64, flags: &[&str]) -> Result<Published> {
        let file = self.0.path().join("graph.clew");
        fs::write(&file, index(build))?;
        let args = parse(&[&["-o", &*self.path("").to_string_lossy()], flags].concat());
        write_site(page(&build.to_string()), Some(&file), &args)
    }

    /// Whether the page's script and the index's parts of a build are there.
    fn has(&self, build: u64) -> [bool; 2] {
        [format!("assets/page-{build}.js"), format!("graph/{build:016x}")].map(|name| self.path(&name).exists())
    }

    fn build(&self) -> String {
        Manifest::parse(&fs::read(self.path(MANIFEST)).expect("a file")).ok().flatten().expect("a manifest").build
    }
}

#[test]
fn the_parts_add_up_to_the_index() {
    for (flags, count) in [(&[][..], 3), (&["--single-file"], 1)] {
        let site = Site::new();
        site.publish(1, flags).unwrap();
        let manifest = Manifest::parse(&fs::read(site.path(MANIFEST)).unwrap()).unwrap().unwrap();
        let parts = (0..count).map(|part| fs::read(site.path("graph").join(manifest.part_name(part))).unwrap());
        assert!(parts.flatten().eq(index(1)));
    }
}

#[test]
fn the_version_before_stays_and_older_ones_go() {
    let site = Site::new();
    for build in [1, 2, 3, 3] {
        site.publish(build, &[]).unwrap();
    }
    assert_eq!([1, 2, 3].map(|build| site.has(build)), [[false; 2], [true; 2], [true; 2]]);
    site.publish(3, &["--prune"]).unwrap();
    assert_eq!([2, 3].map(|build| site.has(build)), [[false; 2], [true; 2]]);
}

#[test]
fn other_files_are_never_replaced_or_deleted() {
    let site = Site::new();
    fs::write(site.path(INDEX), "mine").unwrap();
    assert!(site.publish(1, &[]).unwrap_err().to_string().contains("index.html was not written by Clew"));
    assert_eq!(fs::read_dir(site.path("")).unwrap().count(), 1);

    fs::remove_file(site.path(INDEX)).unwrap();
    site.publish(1, &[]).unwrap();
    let mine = ["CNAME", "_headers", "assets/logo.png", "graph/0000000000000001/notes.txt", "../outside"];
    mine.iter().for_each(|name| fs::write(site.path(name), "mine").unwrap());
    let listing = fs::read_to_string(site.path("clew-files.json")).unwrap();
    fs::write(site.path("clew-files.json"), listing.replace("\"clew.js\"", "\"clew.js\", \"../outside\"")).unwrap();
    site.publish(2, &["--prune"]).unwrap();
    assert_eq!(mine.map(|name| fs::read_to_string(site.path(name)).unwrap()), ["mine"; 5]);
}

#[test]
fn a_failed_run_leaves_the_site_whole_and_can_be_repeated() {
    let site = Site::new();
    site.publish(1, &[]).unwrap();
    let obstacle = site.path("graph/0000000000000002");
    fs::write(&obstacle, "").unwrap();
    assert!(site.publish(2, &[]).unwrap_err().to_string().contains("could not write"));
    assert_eq!((site.build().as_str(), site.has(1)), ("0000000000000001", [true; 2]));
    fs::remove_file(obstacle).unwrap();
    site.publish(2, &[]).unwrap();
    assert_eq!(site.build(), "0000000000000002");
}

#[test]
fn an_index_that_was_cut_off_is_refused() {
    let site = Site::new();
    let file = site.0.path().join("short.clew");
    fs::write(&file, &index(1)[..1000]).unwrap();
    let error = write_site(page("a"), Some(&file), &parse(&["-o", site.path("").to_str().unwrap()])).unwrap_err();
    assert!(format!("{error:#}").contains("1000 bytes instead of 80000"));
}
