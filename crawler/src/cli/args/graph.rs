use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use clap::Args;
use eigensite_core::formats::{self, Decimal, FirstRow, Format, ReadOptions, Separator, lists};
use eigensite_core::{Records, View};

use super::{ViewArgs, choice, read_file};
use crate::output::note;

#[derive(Args)]
#[group(skip)]
pub struct GraphArgs {
    /// A graph file in any supported format, or - for standard input
    #[arg(value_name = "GRAPH")]
    pub path: PathBuf,
    #[command(flatten)]
    pub read: ReadArgs,
}

impl GraphArgs {
    /// Refuses an output that is this very file.
    pub fn check_is_not(&self, output: &Path) -> Result<()> {
        if output
            .canonicalize()
            .is_ok_and(|output| self.path.canonicalize().is_ok_and(|input| input == output))
        {
            anyhow::bail!(super::Usage(format!(
                "-o would overwrite {}, which is the input; choose another name",
                output.display()
            )));
        }
        Ok(())
    }

    pub fn load(&self) -> Result<View> {
        self.read.load(&self.path, false)
    }

    /// For commands that are of use without weights: a graph with negative ones is taken as unweighted.
    pub fn load_leniently(&self) -> Result<View> {
        self.read.load(&self.path, true)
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
    /// The column of link sources, by header or by number from 1
    #[arg(long, value_name = "COLUMN")]
    source: Option<String>,
    /// The column of link targets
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
    /// A workbook's sheet
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The text's encoding, such as windows-1250
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    #[command(flatten)]
    view: ViewArgs,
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
        options
    }

    fn records(&self, path: &Path) -> Result<Records> {
        let loaded = read_file(path, |input| formats::read(input, &self.options()))?;
        note(&format!("Read {}", loaded.summary()));
        loaded
            .notes
            .iter()
            .for_each(|line| note(&format!("Note: {line}")));
        for gap in loaded.records.crawl().iter().flat_map(|crawl| &crawl.gaps) {
            note(&format!("The crawl is partial: {gap}"));
        }
        match &self.nodes {
            Some(nodes) => read_file(nodes, |input| lists::join_nodes(loaded.records, input)),
            None => Ok(loaded.records),
        }
    }

    pub fn load(&self, path: &Path, lenient: bool) -> Result<View> {
        let records = self.records(path)?;
        let (mut options, counts) = (
            self.view.options(),
            (records.node_count(), records.link_count()),
        );
        if let Some(fault) = records
            .weight_fault()
            .filter(|_| lenient && !options.unweighted)
        {
            note(&format!(
                "Note: weights are left out here, because of {fault}"
            ));
            options.unweighted = true;
        }
        let view = View::new(records, &options).with_context(|| path.display().to_string())?;
        if (view.node_count(), view.link_count()) != counts {
            note(&format!("Using {}", view.summary()));
        }
        Ok(view)
    }
}
