//! Our own HTML report, which is read for the graph file inside it.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use quick_xml::escape::unescape;

use crate::formats::definition::{Definition, Reader, TextOptions};
use crate::formats::esg::{self, MainText};
use crate::formats::fit::{Fit, Strength};
use crate::formats::input::sample::Sample;
use crate::formats::input::stream::Stream;
use crate::formats::reading::{Reading, Saved};
use crate::formats::report::{
    GENERATOR, GRAPH_TAG, SECTION_END, SECTION_START, STATE_START, SUMMARY_START,
};
use crate::prelude::*;

const FIT: Fit = Fit::new(Strength::Certain, "an Eigensite report");

pub(super) const DEFINITION: Definition = Definition {
    label: "Eigensite report",
    flags: &[],
    reader: Reader::Text {
        fit: |sample| FIT.given(recognise(sample)),
        read,
    },
};

fn recognise(sample: &Sample) -> bool {
    sample.is_markup() && sample.text().contains(GENERATOR)
}

fn read(text: Stream, _: &TextOptions) -> Result<Reading> {
    let page = text.whole_text()?;
    let (_, rest) = page.split_once(SECTION_START).ok_or_else(damaged)?;
    let (section, _) = rest.split_once(SECTION_END).ok_or_else(damaged)?;

    let Some((_, script)) = section.split_once(GRAPH_TAG) else {
        return Err(Error::input(
            "this is the Eigensite app with no graph in it; open a saved report instead",
        ));
    };
    let (encoded, _) = script.split_once('<').ok_or_else(damaged)?;
    let graph_file = STANDARD.decode(encoded).map_err(|_| damaged())?;
    let mut reading = Reading::new(esg::read(graph_file.as_slice(), MainText::Kept)?);
    reading.saved = saved_view(section);
    Ok(reading)
}

fn saved_view(section: &str) -> Option<Saved> {
    let (name, rest) = section
        .strip_prefix(SUMMARY_START)?
        .split_once(STATE_START)?;
    let (state, _) = rest.split_once('"')?;
    Some(Saved {
        name: unescape(name).ok()?.into(),
        state: unescape(state).ok()?.into(),
    })
}

fn damaged() -> Error {
    Error::input("this report is truncated or damaged; copy it again")
}
