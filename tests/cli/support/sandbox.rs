//! A scratch folder in which the binary runs.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use tempfile::TempDir;
use walkdir::WalkDir;

use super::run::Run;

/// A path below the root of the repository.
pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

/// The folder is removed when this is dropped.
pub struct Sandbox {
    folder: TempDir,
}

impl Sandbox {
    pub fn new() -> Self {
        Self {
            folder: tempfile::tempdir().unwrap(),
        }
    }

    /// With one file in it.
    pub fn with(name: &str, content: impl AsRef<[u8]>) -> Self {
        let sandbox = Self::new();
        sandbox.write(name, content);
        sandbox
    }

    /// With a copy of the sample site in `site/`, crawled to `site.esg`.
    pub fn with_sample_site() -> Self {
        let sandbox = Self::new();
        let root = repository("tests/sample-site");
        for entry in WalkDir::new(&root) {
            let path = entry.unwrap().into_path();
            if path.is_file() {
                let copy = Path::new("site").join(path.strip_prefix(&root).unwrap());
                sandbox.write(copy, std::fs::read(path).unwrap());
            }
        }

        sandbox.ok("crawl site --no-report");
        sandbox
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.folder.path().join(name)
    }

    /// Writes a file, and makes the folders that it lies in.
    pub fn write(&self, name: impl AsRef<Path>, content: impl AsRef<[u8]>) {
        let path = self.path(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    /// The names at the top of the folder, in order.
    pub fn files(&self) -> Vec<String> {
        let mut names = Vec::new();
        for entry in self.folder.path().read_dir().unwrap() {
            names.push(entry.unwrap().file_name().into_string().unwrap());
        }
        names.sort();
        names
    }

    /// The binary with an empty environment. `line` is split at spaces.
    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_eigensite"));
        command
            .args(line.split_whitespace())
            .current_dir(self.folder.path())
            .env_clear()
            .stdin(Stdio::null())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    pub fn run(&self, line: &str) -> Run {
        self.command(line).output().unwrap().into()
    }

    /// Runs a command that must succeed.
    #[track_caller]
    pub fn ok(&self, line: &str) -> Run {
        let run = self.run(line);
        assert_eq!(run.code, Some(0), "{line}: {}", run.err);
        run
    }

    /// Runs a command that must exit with `code`, and say each of the phrases.
    #[track_caller]
    pub fn fails(&self, line: &str, code: i32, phrases: &[&str]) {
        let run = self.run(line);
        assert_eq!(run.code, Some(code), "{line}: {run:?}");
        run.says(phrases);
    }

    /// The first score of `rank ARGUMENTS`, by node.
    #[track_caller]
    pub fn scores(&self, arguments: &str) -> BTreeMap<String, f64> {
        let run = self.ok(&format!("rank {arguments} --format csv"));

        let mut scores = BTreeMap::new();
        for row in csv::Reader::from_reader(run.out.as_bytes()).records() {
            let row = row.unwrap();
            scores.insert(row[0].to_string(), row[1].parse().unwrap());
        }
        scores
    }
}
