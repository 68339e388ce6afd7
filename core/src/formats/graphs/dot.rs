//! Graphviz's DOT. Nodes go by their ids, and a label becomes the title. Ports and drawing are ignored.

use hashbrown::HashSet;

use super::cursor::Cursor;
use super::{Assembly, Attributes, MAX_DEPTH, attribute, too_deep, truncated};
use crate::prelude::*;

struct Parser<'a, 'g> {
    cursor: Cursor<'a>,
    graph: &'g mut Assembly,
    /// The pairs so far, in a strict graph.
    seen: Option<HashSet<[NodeId; 2]>>,
    /// `{…} -> {…}` multiplies, so the edges are limited by the size of the file.
    edges_left: usize,
}

pub(super) fn read(text: &str, graph: &mut Assembly) -> Result<()> {
    let mut parser = Parser {
        cursor: Cursor::new(text),
        graph,
        seen: None,
        edges_left: 1_000_000 + text.len(),
    };
    parser.seen = parser.keyword("strict").then(HashSet::new);
    if !parser.keyword("digraph") && !parser.keyword("graph") {
        return Err(parser.cursor.expected("graph or digraph"));
    }
    parser.block(1.0, 0)?;
    if ["strict", "digraph", "graph"]
        .iter()
        .any(|word| parser.keyword(word))
    {
        parser.graph.note_further_graphs();
    } else if !parser.cursor.eat(";") && !parser.cursor.rest.is_empty() {
        return Err(
            Error::input("the graph is closed before this; remove the extra }")
                .on_line(parser.cursor.line),
        );
    }
    Ok(())
}

fn is_name_letter(letter: char) -> bool {
    letter.is_alphanumeric()
        || letter == '_'
        || letter == '.'
        || (!letter.is_ascii() && !letter.is_whitespace())
}

impl Parser<'_, '_> {
    fn keyword(&mut self, word: &str) -> bool {
        self.cursor.skip_blanks();
        let split = self.cursor.rest.split_at_checked(word.len());
        let found = split.is_some_and(|(start, rest)| {
            start.eq_ignore_ascii_case(word) && !rest.starts_with(is_name_letter)
        });
        self.cursor.take(if found { word.len() } else { 0 });
        found
    }

    fn id(&mut self) -> Result<String> {
        if self.cursor.eat("\"") {
            return self.quoted();
        } else if self.cursor.eat("<") {
            let mut depth = 1;
            let end = self.cursor.rest.find(|letter| {
                depth += i32::from(letter == '<') - i32::from(letter == '>');
                depth == 0
            });
            let markup = self
                .cursor
                .take(end.ok_or_else(|| truncated().on_line(self.cursor.line))? + 1);
            return Ok(markup[..markup.len() - 1].into());
        }
        let sign = if self.cursor.eat("-") { "-" } else { "" };
        let mut name = String::from(sign) + self.cursor.take_while(is_name_letter);
        // Programs write 1e-7, though the grammar has no exponents.
        if name.ends_with(['e', 'E'])
            && name[..name.len() - 1].parse::<f64>().is_ok()
            && self.cursor.rest.starts_with(['-', '+'])
            && self.cursor.rest[1..].starts_with(|letter: char| letter.is_ascii_digit())
        {
            name.extend([self.cursor.take(1), self.cursor.take_while(is_name_letter)]);
        }
        if name == sign {
            Err(self.cursor.expected("a name"))
        } else {
            Ok(name)
        }
    }

    fn quoted(&mut self) -> Result<String> {
        let (mut text, line) = (String::new(), self.cursor.line);
        loop {
            text += self
                .cursor
                .take_while(|letter| letter != '"' && letter != '\\');
            match self.cursor.rest.as_bytes() {
                [] => return Err(truncated().on_line(line)),
                [b'\\', b'"' | b'\\', ..] => text += &self.cursor.take(2)[1..],
                [b'\\', b'\n', ..] => drop(self.cursor.take(2)),
                [b'\\', ..] => text += self.cursor.take(1),
                _ if self.cursor.eat("\"") && self.cursor.eat("+") && self.cursor.eat("\"") => {}
                _ => return Ok(text),
            }
        }
    }

    fn attributes(&mut self) -> Result<Attributes> {
        let mut attributes = Attributes::new();
        while self.cursor.eat("[") {
            while !self.cursor.eat("]") {
                attributes.push((
                    self.id()?,
                    if self.cursor.eat("=") {
                        self.id()?
                    } else {
                        String::new()
                    },
                ));
                let _ = self.cursor.eat(",") || self.cursor.eat(";");
            }
        }
        Ok(attributes)
    }

    /// `[name] { statements }`. Returns the nodes in it. `weight` is the default for its edges.
    fn block(&mut self, mut weight: f64, depth: usize) -> Result<Vec<NodeId>> {
        if depth >= MAX_DEPTH {
            return Err(too_deep().on_line(self.cursor.line));
        } else if !self.cursor.eat("{") && self.id().map(|_| !self.cursor.eat("{"))? {
            return Err(self.cursor.expected("{"));
        }
        let mut nodes = Vec::new();
        while !self.cursor.eat("}") {
            if self.keyword("edge") {
                weight = self.weight(weight)?;
            } else if self.keyword("node") || self.keyword("graph") {
                self.attributes()?;
            } else if !self.cursor.eat(";") {
                nodes.extend(self.statement(weight, depth)?);
            }
        }
        nodes.sort_unstable();
        nodes.dedup();
        Ok(nodes)
    }

    fn weight(&mut self, default: f64) -> Result<f64> {
        let attributes = self.attributes()?;
        let weight = self
            .graph
            .given_weight(&attributes)
            .map_err(|error| error.on_line(self.cursor.line))?;
        Ok(weight.unwrap_or(default))
    }

    /// A node, a list of nodes or a subgraph; or nothing, for `name = value`.
    fn operand(&mut self, weight: f64, depth: usize) -> Result<Vec<NodeId>> {
        if self.keyword("subgraph") || self.cursor.rest.starts_with('{') {
            return self.block(weight, depth + 1);
        }
        let mut nodes = Vec::new();
        loop {
            let id = self.id()?;
            if self.cursor.eat("=") {
                return self.id().map(|_| nodes);
            }
            nodes.push(self.graph.builder.node(&id)?);
            while self.cursor.eat(":") {
                self.id()?;
            }
            if !self.cursor.eat(",") {
                return Ok(nodes);
            }
        }
    }

    fn statement(&mut self, weight: f64, depth: usize) -> Result<Vec<NodeId>> {
        let (mut operands, mut directions) = (vec![self.operand(weight, depth)?], Vec::new());
        while let Some(arrow) = ["->", "--"]
            .into_iter()
            .find(|arrow| self.cursor.eat(arrow))
        {
            self.graph.builder.line = self.cursor.line;
            directions.push(arrow == "->");
            operands.push(self.operand(weight, depth)?);
        }
        if directions.is_empty() {
            let (attributes, builder) = (self.attributes()?, &mut self.graph.builder);
            let [title, url] = [
                attribute(&attributes, "title").or(attribute(&attributes, "label")),
                attribute(&attributes, "url"),
            ];
            let [title, url] = [title, url].map(|text| text.map(|text| builder.text(text)));
            for &node in operands[0].iter().filter(|_| title.or(url).is_some()) {
                let page = builder.page(node);
                (page.title, page.url) = (title.unwrap_or(page.title), url.unwrap_or(page.url));
            }
        } else {
            let weight = self.weight(weight)?;
            operands
                .windows(2)
                .zip(directions)
                .try_for_each(|(ends, directed)| {
                    self.connect(&ends[0], &ends[1], weight, directed)
                })?;
        }
        Ok(operands.concat())
    }

    fn connect(
        &mut self,
        sources: &[NodeId],
        targets: &[NodeId],
        weight: f64,
        directed: bool,
    ) -> Result<()> {
        let line = self.graph.builder.line;
        let too_many = || {
            Error::input("its subgraphs multiply out to too many edges; list the edges one by one")
                .on_line(line)
        };
        self.edges_left = self
            .edges_left
            .checked_sub(sources.len().saturating_mul(targets.len()))
            .ok_or_else(too_many)?;
        for (&source, &target) in sources
            .iter()
            .flat_map(|source| targets.iter().map(move |target| (source, target)))
        {
            let pair = if directed {
                [source, target]
            } else {
                [source.min(target), source.max(target)]
            };
            if self.seen.as_mut().is_none_or(|seen| seen.insert(pair)) {
                self.graph.undirected += usize::from(!directed);
                self.graph
                    .builder
                    .edge_between(source, target, weight, directed)
                    .map_err(|error| error.on_line(line))?;
            }
        }
        Ok(())
    }
}
