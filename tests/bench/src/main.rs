//! The benchmark's native half. `tests/bench/run` drives it.

mod generate;
mod site;
mod timing;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["generate", nodes, links] => Ok(generate::write(nodes.parse()?, links.parse()?)?),
        ["site", pages] => Ok(site::serve(pages.parse()?)?),
        ["time", graph] => timing::answer(graph),
        _ => Err("usage: generate NODES LINKS | site PAGES | time GRAPH".into()),
    }
}
