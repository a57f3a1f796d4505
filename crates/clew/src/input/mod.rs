//! From what was named on the command line to an index.

mod files;
mod flags;
mod location;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use anyhow::{Context, Result, bail};
use bytesize::ByteSize;
use clap::Args;
use clew_build::{Builder, Built, Metric, Options, Readings, RoleProperties, Rule};
use clew_engine::Graph;
use clew_engine::source::{FileSource, Source};
use clew_index::Preamble;
use clew_site::Draft;
use clew_wire::BuildReport;
use futures::executor::block_on;

use self::flags::ReadFlags;
use self::location::{is_index, is_published_folder, is_site};
use crate::{output, progress};

/// A terminal has more memory to spare than a tab.
const CACHE: usize = 1 << 30;

/// How files are read and indexed.
#[derive(Args)]
#[command(next_help_heading = "Reading files")]
pub(crate) struct BuildOptions {
    #[command(flatten)]
    read: ReadFlags,
    /// Keep only the triples of this named graph; may be repeated
    #[arg(long = "graph", id = "named_graph", value_name = "IRI")]
    graphs: Vec<String>,
    /// Keep text only in these languages, such as en,de
    #[arg(long, value_name = "TAGS", value_delimiter = ',')]
    languages: Vec<String>,
    /// Leave out the triples of this property; may be repeated
    #[arg(long, value_name = "IRI")]
    without: Vec<String>,
    /// The property that gives a node its class [default: rdf:type and wdt:P31]
    #[arg(long, value_name = "IRI")]
    type_property: Vec<String>,
    /// The property that puts a class below another [default: rdfs:subClassOf and wdt:P279]
    #[arg(long, value_name = "IRI")]
    subclass_property: Vec<String>,
    /// The property that names a node; repeat it in order of preference [default: the usual ones]
    #[arg(long, value_name = "IRI")]
    label_property: Vec<String>,
    /// The property that gives a node its picture [default: the usual ones]
    #[arg(long, value_name = "IRI")]
    image_property: Vec<String>,
    /// Store this ranking beside PageRank, so that it comes at once; may be repeated
    #[arg(long, value_name = "METRIC", value_delimiter = ',')]
    store: Vec<clew_wire::Metric>,
    /// The readings to index: tidy, stated or both
    #[arg(long, value_name = "WHICH", default_value = "both")]
    readings: Readings,
    /// Tidy without this rule; may be repeated: restrictions, statements, names, lists, annotations, values, narrower,
    /// schema-org, dump or typing
    #[arg(long, value_name = "RULE", value_delimiter = ',')]
    without_rule: Vec<Rule>,
    /// The memory to work in; beyond it, temporary files are used
    #[arg(long, value_name = "SIZE", default_value = "4GB")]
    memory: ByteSize,
    /// The folder for temporary files [default: the system's]
    #[arg(long, value_name = "FOLDER")]
    temp: Option<PathBuf>,
}

impl BuildOptions {
    /// Reads `files`, where `-` is standard input, and warns of what was skipped. An index is built anew.
    pub(crate) fn build(&self, files: &[String]) -> Result<Built> {
        if let [location] = files
            && (is_index(location) || is_published_folder(location))
        {
            let source = FileSource::open(self.existing_index(location)?.path())?;
            return Ok(clew_build::rebuild(Rc::new(source), self.options()?, &progress::phases())?);
        }
        let mut builder = Builder::new(self.options()?)?;
        files.iter().try_for_each(|name| files::read(name, &mut builder))?;
        let built = builder.finish(&progress::phases())?;
        files::tell(built.report());
        Ok(built)
    }

    pub(crate) fn base(&self) -> Option<String> {
        self.read.base.clone()
    }

    /// Spares a file the tidying, for a command that can have no use for it.
    pub(crate) fn skip_tidying(&mut self, location: &str) {
        if !is_index(location) && !is_site(location) && self.readings == Readings::Both {
            self.readings = Readings::Stated;
        }
    }

    /// Opens an index, a site or files, which are indexed first.
    pub(crate) fn open(&self, location: &str) -> Result<Graph> {
        let source: Rc<dyn Source> = if is_site(location) {
            clew_host::native::open(location, |text| output::warn(text))?
        } else {
            // The open file outlives its name.
            Rc::new(FileSource::open(self.index_file(&[location.to_owned()])?.path())?)
        };
        let graph = block_on(Graph::open(source))?;
        graph.limit_cache(CACHE);
        Ok(graph)
    }

    /// A `.clew` file for one index or site, or for any number of other files and folders.
    pub(crate) fn index_file(&self, locations: &[String]) -> Result<IndexFile> {
        if let [location] = locations
            && (is_index(location) || is_site(location))
        {
            let tidies_otherwise = self.readings != Readings::Both || !self.without_rule.is_empty();
            let flags = [
                ("--store", !self.store.is_empty()),
                ("--graph", !self.graphs.is_empty()),
                ("--readings or --without-rule", tidies_otherwise),
            ];
            if let Some((flag, _)) = flags.iter().find(|(_, is_given)| *is_given) {
                bail!(
                    "{location} is indexed already, so {flag} cannot change it. Give that to `clew build {location} -o new.clew`."
                );
            }
            return self.existing_index(location);
        }
        let (draft, built) = (self.draft()?, self.build(locations)?);
        built.write_to(&mut draft.file()).with_context(|| self.no_room())?;
        Ok(IndexFile::Built(draft, built.summary()))
    }

    fn existing_index(&self, location: &str) -> Result<IndexFile> {
        if is_index(location) {
            return Ok(IndexFile::Given(location.into()));
        }
        let draft = self.draft()?;
        download(&*clew_host::native::open(location, |text| output::warn(text))?, &mut draft.file())?;
        Ok(IndexFile::Downloaded(draft))
    }

    fn draft(&self) -> Result<Draft> {
        Draft::private_in(&self.temp_folder()).with_context(|| self.no_room())
    }

    fn temp_folder(&self) -> PathBuf {
        self.temp.clone().unwrap_or_else(std::env::temp_dir)
    }

    fn no_room(&self) -> String {
        format!("cannot write in {}; name another folder with --temp", self.temp_folder().display())
    }

    fn options(&self) -> Result<Options> {
        Ok(Options {
            read: self.read.options()?,
            graphs: self.graphs.clone(),
            memory: Some(self.memory.as_u64()),
            temp: self.temp.clone(),
            roles: RoleProperties {
                type_of: self.type_property.clone(),
                subclass: self.subclass_property.clone(),
                label: self.label_property.clone(),
                image: self.image_property.clone(),
            },
            languages: self.languages.clone(),
            without: self.without.clone(),
            // Degree is not among them: every index knows it.
            store: Metric::ALL.into_iter().filter(|all| self.store.iter().any(|m| m.word() == all.name())).collect(),
            readings: self.readings,
            without_rules: self.without_rule.clone(),
        })
    }
}

pub(crate) enum IndexFile {
    Given(PathBuf),
    Downloaded(Draft),
    Built(Draft, BuildReport),
}

impl IndexFile {
    pub(crate) fn path(&self) -> &Path {
        match self {
            Self::Given(path) => path,
            Self::Downloaded(draft) | Self::Built(draft, _) => draft.path(),
        }
    }
}

fn download(source: &dyn Source, file: &mut impl Write) -> Result<()> {
    const PIECE: u64 = 1 << 20;
    let size = Preamble::parse(&block_on(source.read(0..Preamble::LENGTH as u64))?)?.size;
    let report = progress::phases();
    for start in (0..size).step_by(PIECE as usize) {
        report("Fetching the index", start as f64 / size as f64);
        file.write_all(&block_on(source.read(start..size.min(start + PIECE)))?)?;
    }
    Ok(())
}
