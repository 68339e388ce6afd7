//! Links as they are typed into the playground. No line is read by the light of
//! another, so that typing or drawing one link never changes what the rest mean.

use super::statements::{Arrow, Statement, parse_line};
use crate::formats::table::sniff::is_comment;
use crate::prelude::*;
use crate::text::quoted;

/// What one typed line says.
#[derive(Debug, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub(crate) struct SketchLine {
    /// Each name, as often as it is typed.
    pub nodes: Vec<String>,
    /// `[source, target, weight]`.
    pub links: Vec<(String, String, f64)>,
    /// How it was read, where that may not be what was meant.
    #[serde(skip)]
    pub doubt: Option<String>,
}

impl SketchLine {
    /// Reads a line such as `a -> b, c (3)`, `a <-> b`, `a b`, `a b 3` or `a`.
    pub fn read(text: &str, most_names: usize) -> Result<Self> {
        let mut line = Self::default();
        if is_comment(text) {
            return Ok(line);
        }
        let text = text.split(" # ").next().unwrap_or_default().trim();
        let statements = parse_line(text)?;
        let has_arrow = statements.iter().any(|it| it.arrow.is_some());
        if has_arrow || text.contains('"') {
            for statement in &statements {
                line.add(statement, most_names)?;
            }
        } else {
            let statement = line.of_words(text);
            line.add(&statement, most_names)?;
        }
        Ok(line)
    }

    /// With no arrow, the first word links to the others; but the last of three may be
    /// a weight, as in an edge list.
    fn of_words(&mut self, text: &str) -> Statement {
        let is_name = |word: &&str| !word.chars().all(|letter| "-=<>".contains(letter));
        let pieces = text.split([' ', '\t', ',', ';', ':', '(', ')']);
        let mut words: Vec<&str> = pieces.filter(is_name).collect();
        if words.len() > 2 && words[1] == "to" {
            words.remove(1);
        }

        let mut targets: Vec<String> = words.iter().skip(1).map(|&word| word.into()).collect();
        if let [source, target, weight] = words[..]
            && number(weight).is_some()
        {
            targets = vec![format!("{target} ({weight})")];
            if number(target).is_some() {
                self.doubt = Some(format!(
                    "{weight} is read as a weight; for two links, write {source} -> {target}, {weight}"
                ));
            }
        }
        Statement {
            sources: words.iter().take(1).map(|&word| word.into()).collect(),
            arrow: Some(Arrow::Forward),
            targets,
        }
    }

    fn add(&mut self, statement: &Statement, most_names: usize) -> Result<()> {
        if statement.sources.len().max(statement.targets.len()) > most_names {
            return Err(Error::input(format!(
                "it names more than {most_names} nodes; rank a larger graph as a file"
            )));
        }

        // In a chain, a source still has the weight that it had as a target.
        let mut sources = Vec::new();
        for source in &statement.sources {
            sources.push(split_weight(source)?.0);
        }
        self.nodes.extend(sources.iter().map(|&name| name.into()));

        for target in &statement.targets {
            let (target, weight) = split_weight(target)?;
            self.nodes.push(target.into());
            self.doubt_a_bare_weight(target);
            for &source in &sources {
                let is_both = statement.arrow == Some(Arrow::BothWays) && source != target;
                if statement.arrow != Some(Arrow::Backward) {
                    self.links.push((source.into(), target.into(), weight));
                }
                if statement.arrow == Some(Arrow::Backward) || is_both {
                    self.links.push((target.into(), source.into(), weight));
                }
            }
        }
        Ok(())
    }

    /// `B 3` is a name, as `Page 3` is. After so short a word, a weight is likelier meant.
    fn doubt_a_bare_weight(&mut self, name: &str) {
        if let Some((word, last)) = name.rsplit_once(' ')
            && let word = word.trim_end_matches(':')
            && word.chars().count() <= 2
            && number(last).is_some()
        {
            self.doubt = Some(format!(
                "{} is read as a name; for a weight, write {word} ({last})",
                quoted(name)
            ));
        }
    }
}

/// A decimal or a fraction.
fn number(text: &str) -> Option<f64> {
    let (part, whole) = text.split_once('/').unwrap_or((text, "1"));
    let value = part.parse::<f64>().ok()? / whole.parse::<f64>().ok()?;
    text.contains(|letter: char| letter.is_ascii_digit())
        .then_some(value)
}

/// A name, and the weight in brackets after it.
fn split_weight(text: &str) -> Result<(&str, f64)> {
    /// Sums of such weights cannot overflow.
    const GREATEST: f64 = 1e100;

    let bracketed = text.strip_suffix(')').and_then(|it| it.rsplit_once('('));
    let Some((name, spelt)) = bracketed.filter(|(name, _)| !name.is_empty()) else {
        return Ok((text, 1.0));
    };
    match number(spelt.trim()) {
        Some(weight) if weight > 0.0 && weight <= GREATEST => {
            Ok((name.trim().trim_matches('"'), weight))
        }
        Some(_) => Err(Error::input(format!(
            "{spelt} cannot be a weight; give a number above 0, and up to {GREATEST:e}"
        ))),
        None => Ok((text, 1.0)),
    }
}

#[cfg(test)]
mod tests {
    use super::SketchLine;
    use crate::prelude::*;

    fn read(text: &str) -> SketchLine {
        SketchLine::read(text, 9).unwrap()
    }

    #[test]
    fn each_way_of_typing_a_link_is_read() {
        for (text, expected) in [
            ("a b", "a>b*1"),
            ("a,b,2", "a>b*2"),
            ("(a,b)", "a>b*1"),
            ("a to b", "a>b*1"),
            ("a: b c", "a>b*1 a>c*1"),
            ("a - b", "a>b*1"),
            ("a inf nan", "a>inf*1 a>nan*1"),
            ("1 -> 2, 3", "1>2*1 1>3*1"),
            ("a -> b (2), c (1/2)", "a>b*2 a>c*0.5"),
            ("a -> b (2) -> c", "a>b*2 b>c*1"),
            ("a <-> b (0.5)", "a>b*0.5 b>a*0.5"),
            ("a <- b # a note", "b>a*1"),
            ("Home -> Page 2", "Home>Page 2*1"),
            ("a -> \"b, c\" (2)", "a>b, c*2"),
            ("a -> b (old)", "a>b (old)*1"),
            ("\"a b\"", ""),
            ("# c -> d", ""),
        ] {
            let links = read(text).links.into_iter();
            let spelt: Vec<String> = links.map(|(a, b, w)| format!("{a}>{b}*{w}")).collect();
            assert_eq!(spelt.join(" "), expected, "{text}");
        }
    }

    #[test]
    fn a_reading_that_may_not_be_meant_is_told() {
        assert!(read("A -> B 3").doubt.unwrap().ends_with("write B (3)"));
        assert!(read("1 2 3").doubt.unwrap().ends_with("write 1 -> 2, 3"));
        assert_eq!(read("Home -> Page 3").doubt, None);
    }

    #[test]
    fn a_weight_must_be_above_zero() {
        let error = SketchLine::read("b -> c (-1)", 9).unwrap_err();
        assert!(error.to_string().starts_with("-1 cannot be a weight"));
    }
}
