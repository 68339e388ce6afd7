// Times graphology from an edge list to PageRank, and leaves the scores in
// graphology.f64.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";

// It is installed apart from the project, where NODE_PATH says, and only
// `require` looks there.
const require = createRequire(import.meta.url);
const { DirectedGraph } = require("graphology");
const pagerank = require("graphology-metrics/centrality/pagerank");

const startedAt = performance.now();

const graph = new DirectedGraph();
const lines = readFileSync(process.argv[2], "utf8").trim().split("\n");
for (const line of lines) {
  const [source, target] = line.split("\t");
  graph.mergeEdge(source, target);
}
const scores = pagerank(graph, {
  tolerance: 2e-10 / graph.order,
  maxIterations: 1000,
  getEdgeWeight: null,
});

const seconds = (performance.now() - startedAt) / 1000;
console.log(JSON.stringify({ seconds }));

const inOrder = Float64Array.from(
  { length: graph.order },
  (_, node) => scores[node],
);
writeFileSync("graphology.f64", inOrder);
