//! Finds the one file of links in a zip or tar archive.

use std::io::Cursor;

use zip::ZipArchive;

use super::stream::Stream;
use super::tar;
use crate::prelude::*;
use crate::text::quoted;

/// How the names start of files that only describe the others.
const NOTES: [&str; 6] = [
    "readme",
    "license.",
    "copying.",
    "citation.",
    "meta.",
    "ent.",
];

/// How those of pictures and documents end.
const DOCUMENTS: [&str; 5] = [".md", ".pdf", ".png", ".jpg", ".bib"];

/// How many names a message lists.
const MAX_LISTED: usize = 10;

/// What a zip file holds.
pub(crate) enum Zip {
    /// An xlsx workbook.
    Workbook,
    Files,
}

/// A file that was read out of an archive.
pub(crate) struct Member<T> {
    pub name: String,
    pub content: T,
}

impl Zip {
    /// Refuses the office documents that are no xlsx workbook.
    pub fn kind_of(bytes: &[u8]) -> Result<Self> {
        let mut archive = open_zip(bytes)?;
        let names = names_in(&mut archive)?;
        let has = |wanted: &str| {
            names
                .iter()
                .any(|name| name.to_lowercase().starts_with(wanted))
        };

        let what = if has("xl/workbook.bin") {
            "a binary Excel workbook"
        } else if has("xl/") {
            return Ok(Self::Workbook);
        } else if has("meta-inf/manifest.xml") {
            "an OpenDocument file"
        } else if has("index/document.iwa") {
            "a Numbers file"
        } else if has("[content_types].xml") {
            "an Office document, but no workbook"
        } else {
            return Ok(Self::Files);
        };
        Err(Error::input(format!(
            "this is {what}; save the table as xlsx or CSV"
        )))
    }
}

/// Reads the file that is `wanted`, or else the only one.
pub(crate) fn read_zip<T>(
    bytes: &[u8],
    wanted: Option<&str>,
    read: impl FnOnce(Stream) -> Result<T>,
) -> Result<Member<T>> {
    let mut archive = open_zip(bytes)?;
    let mut picker = Picker::new(wanted);
    let mut chosen = None;
    for (place, name) in names_in(&mut archive)?.into_iter().enumerate() {
        if picker.takes(&name) {
            chosen = Some((place, name));
        }
    }

    let (place, name) = picker.settle(chosen)?;
    let file = archive.by_index(place).map_err(unreadable_zip)?;
    let content = read(Stream::new(file)).map_err(|error| inside(&name, error))?;
    Ok(Member { name, content })
}

/// The same for a tar archive. Only its end shows that a file was the only one.
pub(crate) fn read_tar<T>(
    bytes: Stream,
    wanted: Option<&str>,
    read: impl Fn(Stream) -> Result<T>,
) -> Result<Member<T>> {
    let mut picker = Picker::new(wanted);
    let mut chosen = None;
    tar::each_file(bytes, |name, file| {
        if picker.takes(name) {
            chosen = Some((read(Stream::new(file)), String::from(name)));
        }
        Ok(())
    })?;

    let (outcome, name) = picker.settle(chosen)?;
    let content = outcome.map_err(|error| inside(&name, error))?;
    Ok(Member { name, content })
}

/// Picks a file as the names go by.
struct Picker<'a> {
    wanted: Option<&'a str>,
    /// The first names of files that could hold links.
    listed: Vec<String>,
    /// How many files the user could have meant.
    matches: usize,
}

impl<'a> Picker<'a> {
    fn new(wanted: Option<&'a str>) -> Self {
        Self {
            wanted,
            listed: Vec::new(),
            matches: 0,
        }
    }

    /// Whether this is the first file that the user could have meant.
    fn takes(&mut self, path: &str) -> bool {
        let name = path.rsplit('/').next().unwrap_or(path);
        let lower_case = name.to_lowercase();
        // macOS packs a hidden file of attributes with each file.
        let could_hold_links = !name.is_empty()
            && !name.starts_with('.')
            && !NOTES
                .iter()
                .any(|start| format!("{lower_case}.").starts_with(start))
            && !DOCUMENTS.iter().any(|end| lower_case.ends_with(end));
        if could_hold_links && self.listed.len() < MAX_LISTED {
            self.listed.push(quoted(path));
        }

        let is_match = match self.wanted {
            Some(wanted) => wanted == path || wanted.eq_ignore_ascii_case(name),
            None => could_hold_links,
        };
        self.matches += usize::from(is_match);
        is_match && self.matches == 1
    }

    /// What was taken, if nothing else could have been.
    fn settle<T>(self, taken: Option<T>) -> Result<T> {
        let files = self.listed.join(", ");
        let sounds_like_links =
            |name: &&String| ["edge", "link"].iter().any(|word| name.contains(word));
        let example = self.listed.iter().find(sounds_like_links);
        match taken {
            Some(taken) if self.matches == 1 => Ok(taken),
            Some(_) => Err(Error::input(format!(
                "this archive holds several files ({files}); name the one with the links, as in \
                 --sheet {}",
                example.map_or("NAME", String::as_str)
            ))),
            None if self.wanted.is_some() => Err(Error::option(
                "sheet",
                format!("names no file in the archive; the files are {files}"),
            )),
            None => Err(Error::input(
                "this archive holds no file of links; unpack it and look",
            )),
        }
    }
}

/// An error with the name of the file that it is about.
fn inside(name: &str, error: Error) -> Error {
    match error {
        Error::Option { .. } => error,
        _ => Error::input(format!("in {}, {error}", quoted(name))),
    }
}

pub(crate) fn open_zip(bytes: &[u8]) -> Result<ZipArchive<Cursor<&[u8]>>> {
    ZipArchive::new(Cursor::new(bytes)).map_err(unreadable_zip)
}

pub(crate) fn names_in(archive: &mut ZipArchive<Cursor<&[u8]>>) -> Result<Vec<String>> {
    let mut names = Vec::new();
    for place in 0..archive.len() {
        let file = archive.by_index_raw(place).map_err(unreadable_zip)?;
        names.push(String::from_utf8_lossy(file.name_raw()).replace('\\', "/"));
    }
    Ok(names)
}

pub(crate) fn unreadable_zip(cause: impl core::fmt::Display) -> Error {
    Error::input(format!(
        "this is not a readable zip file ({cause}); unzip it, or download it again"
    ))
}
