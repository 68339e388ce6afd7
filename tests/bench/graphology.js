// Times graphology from an edge list to PageRank, and leaves the scores in graphology.f64.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";

// It is installed apart from the project, where NODE_PATH says, and only require looks there.
const require = createRequire(import.meta.url);
const { DirectedGraph } = require("graphology");
const pagerank = require("graphology-metrics/centrality/pagerank");

const started = performance.now();
const graph = new DirectedGraph();
for (const line of readFileSync(process.argv[2], "utf8").trim().split("\n"))
  graph.mergeEdge(...line.split("\t"));
const scores = pagerank(graph, {
  tolerance: 2e-10 / graph.order,
  maxIterations: 1000,
  getEdgeWeight: null,
});
console.log(JSON.stringify({ seconds: (performance.now() - started) / 1000 }));
writeFileSync(
  "graphology.f64",
  Float64Array.from({ length: graph.order }, (_, node) => scores[node]),
);
