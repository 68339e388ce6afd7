//! The benchmark's native half. `tests/bench/run` drives it.

mod generate;
mod random;
mod site;
mod timing;

/// As in the command.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    match arguments[..] {
        ["generate", nodes, links] => generate::write(nodes.parse()?, links.parse()?)?,
        ["site", pages] => site::serve(pages.parse()?)?,
        ["time", graph] => timing::answer(graph)?,
        _ => return Err("usage: generate NODES LINKS | site PAGES | time GRAPH".into()),
    }
    Ok(())
}
