//! The graph that a command works on, and the flags that say how to read it.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use clap::Args;
use eigensite_core::formats::{self, Decimal, FirstRow, Format, ReadOptions, Separator, lists};
use eigensite_core::workspace::Workspace;
use eigensite_core::{Records, ViewOptions};

use super::input::read_file;
use super::parsers::choice;
use super::view::ViewArgs;
use crate::exit::Usage;
use crate::output::{note, notes};

#[derive(Args)]
#[group(skip)]
pub struct GraphArgs {
    /// A graph file in any supported format, or - for standard input
    #[arg(value_name = "GRAPH", help_heading = None)]
    pub path: PathBuf,
    #[command(flatten)]
    pub read: ReadArgs,
}

impl GraphArgs {
    /// Refuses an output that is this very file.
    pub fn check_is_not(&self, output: &Path) -> Result<()> {
        if let Ok(output_file) = output.canonicalize()
            && self
                .path
                .canonicalize()
                .is_ok_and(|input| input == output_file)
        {
            bail!(Usage::of(format!(
                "-o would overwrite {}, which is the input; choose another name",
                output.display()
            )));
        }
        Ok(())
    }

    pub fn load(&self) -> Result<Workspace> {
        self.read.load(&self.path)
    }

    pub fn load_leniently(&self) -> Result<Workspace> {
        self.read.load_leniently(&self.path)
    }

    /// Has the pages' main text read too, which most commands have no use for.
    pub fn want_text(&mut self) {
        self.read.want_text();
    }
}

#[derive(Args)]
#[command(next_help_heading = "Reading the file")]
#[group(skip)]
pub struct ReadArgs {
    /// The format, where it cannot be told from the content
    #[arg(long, value_name = "FORMAT", value_parser = choice::<Format>())]
    from: Option<Format>,
    /// A table of node ids with their names, URLs and titles
    #[arg(long, value_name = "FILE")]
    nodes: Option<PathBuf>,
    /// The column or JSON key of link sources, by name or by number from 1
    #[arg(long, value_name = "COLUMN")]
    source: Option<String>,
    /// The column or JSON key of link targets
    #[arg(long, value_name = "COLUMN")]
    target: Option<String>,
    /// The column or attribute of weights, or none
    #[arg(long, value_name = "COLUMN")]
    weight_column: Option<String>,
    /// What stands between cells
    #[arg(long, value_name = "NAME", value_parser = choice::<Separator>())]
    separator: Option<Separator>,
    /// What a table's first row is
    #[arg(long, value_name = "WHAT", value_parser = choice::<FirstRow>())]
    first_row: Option<FirstRow>,
    /// The decimal mark
    #[arg(long, value_name = "MARK", value_parser = choice::<Decimal>())]
    decimal: Option<Decimal>,
    /// Read lines that start with # or % as data
    #[arg(long)]
    no_comments: bool,
    /// A workbook's sheet, or a file in an archive
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The text's encoding, such as windows-1250
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    #[command(flatten)]
    view: ViewArgs,
    #[arg(skip)]
    wants_text: bool,
}

impl ReadArgs {
    fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.from = self.from;
        options.source = self.source.clone();
        options.target = self.target.clone();
        options.weight_column = self.weight_column.clone();
        options.separator = self.separator;
        options.first_row = self.first_row;
        options.decimal = self.decimal;
        options.no_comments = self.no_comments;
        options.sheet = self.sheet.clone();
        options.encoding = self.encoding.clone();
        options.skip_text = !self.wants_text;
        options
    }

    pub fn want_text(&mut self) {
        self.wants_text = true;
    }

    /// Reads a graph, and tells the user how it was understood.
    fn records(&self, path: &Path) -> Result<Records> {
        let loaded = read_file(path, |input| formats::read(input, &self.options()))?;
        note(&format!("Read {}", loaded.summary()));
        notes("Note", &loaded.notes);
        if let Some(crawl) = loaded.records.crawl() {
            notes("The crawl is partial", &crawl.gaps);
        }
        match &self.nodes {
            Some(nodes) => read_file(nodes, |input| lists::join_nodes(loaded.records, input)),
            None => Ok(loaded.records),
        }
    }

    /// Reads a graph and makes its view.
    pub fn load(&self, path: &Path) -> Result<Workspace> {
        self.open(path, self.records(path)?, &self.view.options())
    }

    /// For commands that are of use without weights: a graph with negative ones
    /// is taken as unweighted.
    pub fn load_leniently(&self, path: &Path) -> Result<Workspace> {
        let records = self.records(path)?;
        let mut options = self.view.options();
        if !options.unweighted
            && let Some(fault) = records.weight_fault()
        {
            note(&format!(
                "Note: weights are left out here, because of {fault}"
            ));
            options.unweighted = true;
        }
        self.open(path, records, &options)
    }

    /// Makes the view, and says what it is if that differs from what was read.
    fn open(&self, path: &Path, records: Records, options: &ViewOptions) -> Result<Workspace> {
        let mut workspace =
            Workspace::new(records, options).with_context(|| path.display().to_string())?;
        let view = workspace.view();
        let records = view.records();
        if view.node_count() != records.node_count() || view.link_count() != records.link_count() {
            note(&format!("Using {}", view.summary()));
        }
        self.view.join_metrics(&mut workspace)?;
        Ok(workspace)
    }
}
