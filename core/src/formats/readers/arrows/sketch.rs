//! Links as they are typed into the playground. Nothing is guessed from other lines,
//! so that typing or drawing one link never changes what the rest mean.

use super::statements::{Arrow, Statement, parse_line};
use crate::formats::table::sniff::is_comment;
use crate::prelude::*;
use crate::records::{Kind, LinkDetail, Records, RecordsBuilder};

/// Reads lines such as `a -> b, c`, `a b`, `a -> b 3`, `a <-> b (3)` and `a`.
/// Gives None as soon as there are more than `most_nodes`.
pub(crate) fn read_sketch(text: &str, most_nodes: usize) -> Result<Option<Records>> {
    let mut builder = RecordsBuilder::new(Kind::Plain);
    for (line, number) in text.lines().map(str::trim).zip(1..) {
        if is_comment(line) {
            continue;
        }
        let blame_line = |error: Error| error.on_line(number);
        let (links, weight) = without_weight(line).map_err(blame_line)?;
        for statement in statements(links).map_err(blame_line)? {
            for name in statement.sources.iter().chain(&statement.targets) {
                if builder.node(name)? as usize >= most_nodes {
                    return Ok(None);
                }
            }
            add(&statement, weight, &mut builder)?;
        }
    }
    Ok(Some(builder.finish()))
}

fn words(line: &str) -> Vec<&str> {
    let pieces = line.split([' ', '\t', ',', ';']);
    pieces.filter(|word| !word.is_empty()).collect()
}

fn has_arrow(line: &str) -> bool {
    parse_line(line).is_ok_and(|statements| statements.iter().any(|it| it.arrow.is_some()))
}

/// A weight ends its line in brackets, or bare after two names of one word each.
fn without_weight(line: &str) -> Result<(&str, f64)> {
    let words = words(line);
    let last = words.last().copied().unwrap_or_default();
    let links = line[..line.rfind(last).unwrap_or(0)].trim_end();

    let is_one_link = match words[..] {
        [_, _, _] => !has_arrow(line),
        [_, _, target, _] => has_arrow(links) && links.ends_with(target) && !links.contains(','),
        _ => false,
    };
    let bracketed = last.strip_prefix('(').and_then(|it| it.strip_suffix(')'));
    let spelt = bracketed.or(is_one_link.then_some(last));
    match spelt.map(str::parse::<f64>) {
        Some(Ok(weight)) if weight > 0.0 && weight.is_finite() => Ok((links, weight)),
        Some(Ok(_)) => Err(Error::input(format!(
            "{last} cannot be a weight; give a number above 0"
        ))),
        _ => Ok((line, 1.0)),
    }
}

/// With neither an arrow nor quotes, the first word links to the others.
fn statements(line: &str) -> Result<Vec<Statement>> {
    let parsed = parse_line(line)?;
    if has_arrow(line) || line.contains('"') {
        return Ok(parsed);
    }
    let mut names = words(line);
    // These are how `a - b` and an arrow that is half typed look.
    names.retain(|word| !word.chars().all(|letter| "-=<>".contains(letter)));
    let mut names = names
        .into_iter()
        .map(|name| name.trim_end_matches(':').into());
    Ok(vec![Statement {
        sources: names.next().into_iter().collect(),
        arrow: Some(Arrow::Forward),
        targets: names.collect(),
    }])
}

fn add(statement: &Statement, weight: f64, builder: &mut RecordsBuilder) -> Result<()> {
    for source in &statement.sources {
        for target in &statement.targets {
            let source = builder.node(source)?;
            let target = builder.node(target)?;
            let goes_back = statement.arrow == Some(Arrow::Backward)
                || (statement.arrow == Some(Arrow::BothWays) && source != target);
            if statement.arrow != Some(Arrow::Backward) {
                builder.link(source, target, weight, LinkDetail::default())?;
            }
            if goes_back {
                builder.link(target, source, weight, LinkDetail::default())?;
            }
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::read_sketch;
    use crate::prelude::*;

    fn links(text: &str) -> String {
        let records = read_sketch(text, 9).unwrap().unwrap();
        let mut links = Vec::new();
        for link in records.links() {
            let source = records.name(link.source);
            let target = records.name(link.target);
            links.push(format!("{source}>{target}*{}", link.weight));
        }
        links.join(" ")
    }

    #[test]
    fn each_way_of_typing_a_link_is_read() {
        for (text, expected) in [
            ("a b", "a>b*1"),
            ("a,b,2", "a>b*2"),
            ("a b c", "a>b*1 a>c*1"),
            ("a: b c", "a>b*1 a>c*1"),
            ("a - b", "a>b*1"),
            ("1 -> 2 3", "1>2*3"),
            ("1 -> 2, 3", "1>2*1 1>3*1"),
            ("1 -> 2,3", "1>2*1 1>3*1"),
            ("a <-> b (0.5)", "a>b*0.5 b>a*0.5"),
            ("a <- b", "b>a*1"),
            ("Page 1 -> Page 2", "Page 1>Page 2*1"),
            ("a -> \"b 2\"", "a>b 2*1"),
            ("\"a b\"\n# c -> d\nfrom -> to", "from>to*1"),
        ] {
            assert_eq!(links(text), expected, "{text}");
        }
    }

    #[test]
    fn a_bad_weight_names_its_line() {
        let error = read_sketch("a b\nb -> c -1", 9).unwrap_err().to_string();
        assert!(
            error.starts_with("line 2: -1 cannot be a weight"),
            "{error}"
        );
    }

    #[test]
    fn too_many_nodes_give_nothing() {
        assert!(read_sketch("a b c", 2).unwrap().is_none());
    }
}
