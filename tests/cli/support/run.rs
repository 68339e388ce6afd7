//! What one run of the binary printed, and how it ended.

use std::collections::HashMap;
use std::process::Output;

/// A row of CSV, by column name.
pub type Row = HashMap<String, String>;

#[derive(Debug)]
pub struct Run {
    /// None if a signal ended it.
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        Self {
            code: output.status.code(),
            out: String::from_utf8_lossy(&output.stdout).into_owned(),
            err: String::from_utf8_lossy(&output.stderr).into_owned(),
        }
    }
}

impl Run {
    /// The standard output, read as CSV.
    pub fn rows(&self) -> Vec<Row> {
        csv::Reader::from_reader(self.out.as_bytes())
            .deserialize()
            .map(Result::unwrap)
            .collect()
    }

    /// The standard output, read as JSON.
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out).unwrap()
    }

    /// Asserts that the standard error holds each of the phrases.
    #[track_caller]
    pub fn says(&self, phrases: &[&str]) -> &Self {
        for phrase in phrases {
            assert!(
                self.err.contains(phrase),
                "{phrase:?} is not in: {}",
                self.err
            );
        }
        self
    }
}
