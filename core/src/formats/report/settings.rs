//! Puts the settings that are not the usual ones into words.

use serde_json::Value;

use crate::prelude::*;
use crate::rank::{Control, PARAMETERS, Parameter};
use crate::text::counted;
use crate::workspace::Settings;

/// One setting that differs from its default.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Departure {
    /// Its key in the view's options, or else in the rankings'.
    pub name: &'static str,
    /// Whether it is one of the view's.
    pub view: bool,
    /// Its label and value, such as `Damping: 0.5`.
    pub text: String,
}

pub(crate) fn departures(settings: &Settings) -> Vec<Departure> {
    let values = serde_json::to_value(settings).unwrap_or_default();
    let mut departures = Vec::new();
    for parameter in PARAMETERS {
        let group = if parameter.view { "view" } else { "options" };
        if let Some(text) = describe(parameter, &values[group][parameter.name]) {
            departures.push(Departure {
                name: parameter.name,
                view: parameter.view,
                text,
            });
        }
    }

    let segments = &settings.view.segment;
    if !segments.is_empty() {
        departures.push(Departure {
            name: "segment",
            view: true,
            text: counted(segments.len(), "named segment"),
        });
    }
    departures
}

/// None for the default.
fn describe(parameter: &Parameter, value: &Value) -> Option<String> {
    let label = parameter.label;
    let text = match (parameter.control, value) {
        (_, Value::Null | Value::Bool(false)) => return None,
        (_, Value::Bool(true)) => return Some(label.into()),
        (_, Value::Array(rows)) if rows.is_empty() => return None,
        (Control::Fraction(usual) | Control::Number(Some(usual)), _) if value == usual => {
            return None;
        }
        (Control::Weights(_), Value::Array(rows)) => {
            let weight = |row: &Value| format!("{} {}", bare(&row[0]), bare(&row[1]));
            rows.iter().map(weight).collect::<Vec<_>>().join(", ")
        }
        (_, Value::Array(rows)) => rows.len().to_string(),
        _ => bare(value),
    };
    Some(format!("{label}: {text}"))
}

fn bare(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        number => number.to_string().trim_end_matches(".0").into(),
    }
}
