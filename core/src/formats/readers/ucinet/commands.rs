//! The commands that stand above a DL file's data.

use crate::formats::assemble::declared::check_declared;
use crate::formats::input::lines::Lines;
use crate::formats::syntax::words::fields;
use crate::prelude::*;
use crate::text::quoted;

/// The most bytes of commands and labels.
const MAX_BYTES: usize = 16 << 20;

/// The words that may stand before `labels`.
const LABEL_KINDS: [&str; 5] = ["row", "col", "column", "matrix", "level"];

/// How the data is laid out.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Layout {
    #[default]
    FullMatrix,
    /// The entries up to the diagonal of a symmetric matrix.
    LowerHalf,
    /// Those from the diagonal on.
    UpperHalf,
    /// `source target weight`
    EdgeList,
    /// `source target target …`
    NodeList,
}

#[derive(Default)]
pub(super) struct Commands {
    pub size: u64,
    pub layout: Layout,
    pub lacks_diagonal: bool,
    /// The nodes' labels, in the order of their numbers.
    pub labels: Vec<String>,
    /// Whether each row of the data starts with its label.
    pub embeds_row_labels: bool,
    /// Whether the data starts with the columns' labels, or has labels for targets.
    pub embeds_column_labels: bool,
    pub has_several_matrices: bool,
}

/// The words of a line. Commas and equals signs are blanks.
pub(super) fn words(line: &str) -> Vec<&str> {
    let mut words = fields(line, |letter| {
        letter.is_whitespace() || ",=".contains(letter)
    });
    words.retain(|word| !word.is_empty());
    words
}

impl Commands {
    /// Reads up to `data:`. Returns the commands, and the rest of that line.
    pub fn read(lines: &mut Lines) -> Result<(Self, String)> {
        let mut text = String::new();
        let mut line = String::new();
        while text.len() < MAX_BYTES && lines.read(&mut line)? {
            let lower_case = line.to_ascii_lowercase();
            let keyword = lower_case
                .find("data:")
                .or_else(|| lower_case.find("data :"));
            let Some(start) = keyword.or((lower_case.trim() == "data").then_some(0)) else {
                text += &line;
                text.push('\n');
                continue;
            };

            text += &line[..start];
            let (_, first_data) = line[start..].split_once(':').unwrap_or_default();
            let text = text
                .replace("abels:", "abels: ")
                .replace("ABELS:", "ABELS: ");
            return Ok((Self::parse(&words(&text))?, first_data.into()));
        }
        Err(Error::input(
            "this DL file has no line \"data:\"; it may be truncated",
        ))
    }

    fn parse(mut words: &[&str]) -> Result<Self> {
        let mut commands = Self::default();
        let mut columns = None;
        let mut label_kind = String::new();
        while let [word, rest @ ..] = words {
            words = rest;
            let word = keyword(word);
            let mut value = || {
                words
                    .split_off_first()
                    .copied()
                    .map(keyword)
                    .unwrap_or_default()
            };
            match word.as_str() {
                "" | "dl" => {}
                "n" | "nr" => commands.size = count(&value())?,
                "nc" => columns = Some(count(&value())?),
                "nm" => commands.has_several_matrices = count(&value())? > 1,
                "format" => commands.layout = layout(&value())?,
                "diagonal" => commands.lacks_diagonal = value() == "absent",
                "labels" | "embedded" => {
                    let kind = core::mem::take(&mut label_kind);
                    words = commands.take_labels(&kind, word == "embedded", words)?;
                }
                kind if LABEL_KINDS.contains(&kind) => label_kind = word,
                _ => return Err(unknown(&word)),
            }
        }

        if columns.is_some_and(|columns| columns != commands.size) {
            return Err(two_mode());
        }
        if commands.labels.len() as u64 > commands.size {
            return Err(Error::input(
                "this DL file has more labels than \"n\" says; put labels with blanks in quotes",
            ));
        }
        Ok(commands)
    }

    /// Takes in what follows `labels`, and returns the words after that.
    fn take_labels<'w, 't>(
        &mut self,
        kind: &str,
        is_embedded: bool,
        words: &'w [&'t str],
    ) -> Result<&'w [&'t str]> {
        let says_embedded = words
            .first()
            .is_some_and(|word| keyword(word) == "embedded");
        if is_embedded || says_embedded {
            self.embeds_row_labels |= ["", "row"].contains(&kind);
            self.embeds_column_labels |= ["", "col", "column"].contains(&kind);
            return Ok(&words[usize::from(says_embedded)..]);
        }

        let words = words.strip_prefix(&[":"]).unwrap_or(words);
        let starts_command = |rest: &[&str]| match rest {
            [kind, next, ..] if keyword(next) == "labels" => {
                LABEL_KINDS.contains(&keyword(kind).as_str())
            }
            [word, ..] => ["labels", "format", "diagonal"].contains(&keyword(word).as_str()),
            [] => true,
        };
        let count = (0..).find(|&it| starts_command(&words[it..])).unwrap_or(0);
        let (labels, rest) = words.split_at(count);
        if ["matrix", "level"].contains(&kind) {
            return Ok(rest);
        }
        if !self.labels.is_empty() && self.labels != labels {
            return Err(Error::input(
                "its rows and columns have different labels; give them the same, in one order",
            ));
        }
        self.labels = labels.iter().map(|&label| label.into()).collect();
        Ok(rest)
    }
}

fn keyword(word: &str) -> String {
    word.trim_end_matches(':').to_ascii_lowercase()
}

fn count(word: &str) -> Result<u64> {
    check_declared(word.parse().map_err(|_| unknown(word))?)
}

fn layout(word: &str) -> Result<Layout> {
    match word {
        "fullmatrix" | "fm" => Ok(Layout::FullMatrix),
        "lowerhalf" | "lh" => Ok(Layout::LowerHalf),
        "upperhalf" | "uh" => Ok(Layout::UpperHalf),
        "edgelist1" | "edgelist" | "el1" => Ok(Layout::EdgeList),
        "nodelist1" | "nodelist" | "nl1" => Ok(Layout::NodeList),
        "edgelist2" | "el2" | "nodelist2" | "nl2" => Err(two_mode()),
        _ => Err(unknown(word)),
    }
}

fn two_mode() -> Error {
    Error::input(
        "this DL file holds a two-mode network, whose rows and columns are different things; \
         export it as an edge list, with distinct names for the two sides",
    )
}

fn unknown(word: &str) -> Error {
    Error::input(format!(
        "{} is not read in a DL file; export the network as fullmatrix, edgelist1 or nodelist1",
        quoted(word)
    ))
}
