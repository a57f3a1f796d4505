//! `clew site` and `clew serve`.

use anyhow::Result;
use clap::Args;
use clew_site::{ServeArgs, SiteArgs};

use crate::input::{BuildOptions, IndexFile};
use crate::output::Output;

#[derive(Args)]
pub(crate) struct Publish<A: Args> {
    /// An index, a site's folder or URL, or graph files and folders. With none, readers open their own files
    graph: Vec<String>,
    #[command(flatten)]
    args: A,
    #[command(flatten)]
    build: BuildOptions,
}

impl<A: Args> Publish<A> {
    fn index(&self) -> Result<Option<IndexFile>> {
        (!self.graph.is_empty()).then(|| self.build.index_file(&self.graph)).transpose()
    }
}

impl Publish<SiteArgs> {
    pub(super) fn write(mut self, output: &mut Output) -> Result<()> {
        self.graph.first().inspect(|file| self.args.settings.name_after(file.as_ref()));
        let published = clew_site::publish(self.index()?.as_ref().map(IndexFile::path), &self.args)?;
        output.answer(&published, |output, published| {
            published.to_string().lines().try_for_each(|line| output.line(line))
        })
    }
}

impl Publish<ServeArgs> {
    pub(super) fn serve(mut self) -> Result<()> {
        self.graph.first().inspect(|file| self.args.settings.name_after(file.as_ref()));
        let index = self.index()?;
        if let Some(IndexFile::Built(_, report)) = &index {
            self.args.settings.tell(report);
        }
        let path = index.as_ref().map(|index| index.path().to_owned());
        // A temporary index loses its name once it is open, so that it goes however serving ends.
        clew_site::serve(path.as_deref(), &self.args, || drop(index))
    }
}
