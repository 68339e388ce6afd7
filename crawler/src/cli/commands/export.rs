use std::io::IsTerminal;
use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::Args;
use eigensite_core::Choice;
use eigensite_core::formats::{self, Export as Format};

use crate::args::{AlgorithmArgs, GraphArgs, Usage, choice};
use crate::output::{data_output, save};

#[derive(Args)]
pub struct Export {
    /// The format. pages, links and esg hold all that was seen; the others hold the graph that is ranked
    #[arg(long = "as", value_name = "FORMAT", value_parser = choice::<Format>())]
    format: Format,
    /// The file to write (default: standard output)
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    ranking: AlgorithmArgs,
    #[command(flatten)]
    graph: GraphArgs,
}

impl Export {
    pub fn run(self) -> Result<()> {
        let path = self.output.filter(|path| path.as_os_str() != "-");
        path.iter()
            .try_for_each(|path| self.graph.check_is_not(path))?;
        if self.format == Format::Esg && path.is_none() && std::io::stdout().is_terminal() {
            bail!(Usage::of("esg is a binary format; name a file with -o"));
        }
        let default = if self.format.holds_scores() {
            super::rank::DEFAULT
        } else {
            &[]
        };
        let names = self.ranking.names(default);
        if !self.format.holds_scores()
            && (!names.is_empty() || self.ranking.settings.check(&[]).is_err())
        {
            bail!(Usage(format!(
                "--as {} holds no scores, so ranking options do not apply to it",
                self.format.name()
            )));
        }
        self.ranking.settings.check(&names)?;
        let view = if self.format.holds_records() {
            self.graph.load_leniently()
        } else {
            self.graph.load()
        }?;
        let scores: Vec<_> = self
            .ranking
            .run(&view, default)?
            .0
            .into_iter()
            .flat_map(|ranking| ranking.columns)
            .collect();
        match path {
            Some(path) => save(&path, |out| {
                formats::export(&view, &scores, self.format, out)
            }),
            None => Ok(formats::export(&view, &scores, self.format, data_output())?),
        }
    }
}
