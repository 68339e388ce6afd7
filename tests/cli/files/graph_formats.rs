//! The formats that are made for graphs.

use super::reading::{assert_reads, graph};
use crate::support::{Sandbox, assert_near};

/// What most files here hold: a label, a weight and an undirected edge.
const GRAPH: &str = "2>a a>2:3 b>c c>b";

#[test]
fn gml() {
    let file = r#"Creator "x" graph [
        node [ id 1 label "a" graphics [ x 1 ] ] node [ id 2 ]
        node [ id 3 label "b" ] node [ id 4 label "&#99;" ]
        edge [ source 1 target 2 ] edge [ source 1 target 2 value 2 ]
        edge [ source 2 target 1 ] edge [ source 3 target 4 directed 0 ]
        directed 1
    ]"#;
    assert_eq!(graph(file), GRAPH);
}

#[test]
fn dot() {
    let file = r#"/* x */ strict digraph "g" {
        rankdir=LR; 2 -> a:port; 2 -> a;
        subgraph { edge [weight=3]; "a" -> 2 } {b} -> c -> <b> [color=red]
    }"#;
    assert_eq!(graph(file), GRAPH);
}

#[test]
fn graphml() {
    let file = "<g:graphml xmlns:g='urn:x'>\
        <g:key id='w' for='edge' attr.name='weight'><g:default>1</g:default></g:key>\
        <g:graph edgedefault='directed'>\
        <g:edge source='a' target='2'><g:data key='w'> 3 </g:data></g:edge>\
        <g:edge source='2' target='a'/>\
        <g:edge source='b' target='c' directed='false'/>\
        </g:graph></g:graphml>";
    assert_eq!(graph(file), GRAPH);
}

#[test]
fn gexf() {
    let file = "<?xml version='1.0'?><gexf xmlns='http://gexf.net/1.3'><graph>\
        <nodes><node id='1' label='&#97;'/></nodes><edges>\
        <edge source='1' target='2' type='directed' weight='3'/>\
        <edge source='2' target='1' type='directed'/>\
        <edge source='b' target='c'/>\
        </edges></graph></gexf>";
    assert_eq!(graph(file), GRAPH);
}

#[test]
fn pajek() {
    let file = "\
        *Vertices 4\n1 \"a\" 0.1 0.2\n3 b\n4 c\n\
        *Arcs\n1 2 3\n\
        *arcslist\n2 1\n\
        *Edges\n3 4 c Blue";
    assert_eq!(graph(file), GRAPH);
}

#[test]
fn pajek_edges_are_ranked_both_ways() {
    let sandbox = Sandbox::with("g", "*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3\n");
    let expected = [0.05, 18.0 / 37.0, 343.0 / 740.0];
    assert_near(sandbox.scores("g").into_values(), &expected, 1e-12);
}

#[test]
fn node_link_json() {
    let networkx = r#"/* exported */ {
        "directed": true,
        "nodes": [{"id":"a"}, {"id":2}],
        "edges": [
            {"source":"a","target":2,"weight":3}, {"source":2,"target":"a"},
            {"source":"b","target":"c"}, {"source":"c","target":"b"}
        ]
    }"#;
    let d3 = r#"{
        "nodes": [{"name":"a"}, {"name":"2"}, {"name":"b"}, {"name":"c"}],
        "links": [
            {"source":0,"target":1,"value":3}, {"source":1,"target":0},
            {"source":2,"target":3}, {"source":3,"target":2}
        ]
    }"#;
    let graphology = r#"{
        "options": {"type":"mixed"},
        "nodes": [{"key":"x","attributes":{"label":"a"}}],
        "edges": [
            {"source":"x","target":"2","attributes":{"weight":3}},
            {"source":"2","target":"x"},
            {"source":"b","target":"c","undirected":true}
        ]
    }"#;
    assert_reads(GRAPH, &[networkx, d3, graphology]);
}

#[test]
fn a_matrix_in_json() {
    assert_reads(
        "0>1 0>2 1>0 1>3 2>0 3>2",
        &["[[0,1,1,0],[1,0,0,1],[1,0,0,0],[0,0,1,0]]"],
    );
}

#[test]
fn matrix_market() {
    assert_reads(
        "1>2:4 2>1:4 3",
        &[
            "%%MatrixMarket matrix coordinate real symmetric\n3 3 1\n2 1 4",
            "%%MatrixMarket matrix array real symmetric\n3 3\n0\n4\n0\n0\n0\n0",
        ],
    );
}

#[test]
fn nodes_that_share_a_label_keep_their_ids() {
    let file = r#"graph [
        directed 1 node [ id 1 label "x" ] node [ id 2 label "x" ] edge [ source 1 target 2 ]
    ]"#;
    assert_eq!(graph(file), "x (1)>x (2)");
}

#[test]
fn an_option_that_a_format_has_no_use_for_is_refused() {
    let cases = [
        ("digraph { a -> b }", "--separator tab", "(DOT)"),
        ("*Vertices 2\n*Arcs\n1 2", "--weight-column none", "(Pajek)"),
        ("0 1\n1 0", "--from matrix --source 1", "(matrix)"),
    ];
    for (file, flags, label) in cases {
        let said = ["does not apply to this format", label];
        Sandbox::with("g", file).fails(&format!("rank g {flags}"), 1, &said);
    }
}
