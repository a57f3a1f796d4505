//! No two source files need each other, however many files lie between them.
//!
//! A file needs the files that define the names that it imports or spells out. A re-export is followed to its origin,
//! and is no need of its own.
#![allow(clippy::unwrap_used)]

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use petgraph::algo::kosaraju_scc;
use petgraph::graphmap::DiGraphMap;
use syn::visit::Visit;
use syn::{ItemMod, ItemUse, UseTree, Visibility};

type Names = Vec<String>;

#[derive(Default)]
struct Module {
    file: PathBuf,
    needs: Vec<Names>,
    /// By the name that each is known by here.
    imports: BTreeMap<String, Names>,
}

impl Module {
    fn add(&mut self, mut path: Names, tree: &UseTree, is_need: bool) {
        let name = match tree {
            UseTree::Path(step) => return self.add([path, vec![step.ident.to_string()]].concat(), &step.tree, is_need),
            UseTree::Group(group) => return group.items.iter().for_each(|item| self.add(path.clone(), item, is_need)),
            UseTree::Name(name) => Some((&name.ident, &name.ident)),
            UseTree::Rename(rename) => Some((&rename.ident, &rename.rename)),
            UseTree::Glob(_) => None,
        };
        if let Some((original, local)) = name.filter(|name| name.0 != "self") {
            path.push(original.to_string());
            self.imports.insert(local.to_string(), path.clone());
        }
        self.needs.extend(is_need.then_some(path));
    }
}

impl Visit<'_> for Module {
    fn visit_item_use(&mut self, item: &ItemUse) {
        self.add(Vec::new(), &item.tree, matches!(item.vis, Visibility::Inherited));
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.needs
            .extend((path.segments.len() > 1).then(|| path.segments.iter().map(|s| s.ident.to_string()).collect()));
        syn::visit::visit_path(self, path);
    }

    /// Inline modules are tests, and small shims.
    fn visit_item_mod(&mut self, _: &ItemMod) {}
}

/// The modules of a `src` folder, by their paths from the crate's root.
#[derive(Default)]
struct Sources(BTreeMap<Names, Module>);

impl Sources {
    fn read(&mut self, folder: &Path, parent: &[String]) {
        for file in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let stem = file.file_stem().unwrap().to_string_lossy().into_owned();
            let is_parent = ["lib", "main", "mod"].contains(&stem.as_str());
            let path = if is_parent { parent.to_vec() } else { [parent, &[stem]].concat() };
            if file.is_dir() {
                self.read(&file, &path);
            } else if file.extension().is_some_and(|extension| extension == "rs") && !file.ends_with("tests.rs") {
                let syntax = syn::parse_file(&fs::read_to_string(&file).unwrap()).unwrap();
                self.0.entry(path).or_insert(Module { file, ..Module::default() }).visit_file(&syntax);
            }
        }
    }

    /// The module that defines what `names` means in module `from`, if it is in this crate.
    fn origin(&self, from: &[String], names: &[String]) -> Option<&Module> {
        let mut at = from.to_vec();
        for (step, name) in names.iter().enumerate() {
            match name.as_str() {
                "crate" => at.clear(),
                "super" => _ = at.pop(),
                "self" => {}
                _ if self.0.contains_key(&[&at, &names[step..=step]].concat()) => at.push(name.clone()),
                _ => {
                    let module = self.0.get(&at)?;
                    return match module.imports.get(name).filter(|import| import[0] != *name) {
                        Some(import) => self.origin(&at, &[import, &names[step + 1..]].concat()),
                        None => (step > 0).then_some(module),
                    };
                }
            }
        }
        self.0.get(&at)
    }
}

fn circles(folder: &Path) -> Vec<Vec<String>> {
    let mut sources = Sources::default();
    sources.read(folder, &[]);
    let mut needs = DiGraphMap::<&Path, ()>::new();
    for (path, module) in &sources.0 {
        for origin in module.needs.iter().filter_map(|names| sources.origin(path, names)) {
            needs.add_edge(&module.file, &origin.file, ());
        }
    }
    let names = |mut files: Vec<&Path>| {
        files.sort();
        files.iter().map(|file| file.strip_prefix(folder).unwrap().display().to_string()).collect()
    };
    kosaraju_scc(&needs).into_iter().filter(|files| files.len() > 1).map(names).collect()
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let crates = fs::read_dir(root.join("crates")).unwrap().map(|entry| entry.unwrap().path());
    let found = crates.chain([root.join("app"), root.join("bench")]).flat_map(|folder| {
        let name = folder.file_name().unwrap().display().to_string();
        circles(&folder.join("src")).into_iter().map(move |files| format!("{name}: {}", files.join(", ")))
    });
    let found: Vec<String> = found.collect();
    assert!(found.is_empty(), "move what these files share into a file of its own:\n{}", found.join("\n"));
}

#[test]
fn a_circle_is_found_through_re_exports_and_spelt_out_paths() {
    let folder = tempfile::tempdir().unwrap();
    let files = [
        ("lib.rs", "mod a; mod b; mod c; pub use a::A; pub use c::C;"),
        ("a.rs", "use crate::b::{self, B}; pub struct A;"),
        ("b.rs", "pub struct B(super::A);"),
        ("c.rs", "use crate::{A, b::B}; pub struct C;"),
    ];
    files.iter().for_each(|(name, code)| fs::write(folder.path().join(name), code).unwrap());
    assert_eq!(circles(folder.path()), [["a.rs", "b.rs"]]);
}
