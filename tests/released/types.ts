// A TypeScript program written against the first release. It is only compiled.
import type * as Today from "eigensite";
import type * as Released from "../fixtures/v1-types";

/** Compiles only if a `Value` will do wherever a `Wanted` is. */
type Fits<Value extends Wanted, Wanted> = Value;

/** Options can still be given as before, and read back as before. */
export type Inputs = [
  Fits<Released.ReadOptions, Today.ReadOptions>,
  Fits<Today.ReadOptions, Released.ReadOptions>,
  Fits<keyof Released.ReadOptions, keyof Today.ReadOptions>,
  Fits<Released.ViewOptions, Today.ViewOptions>,
  Fits<Today.ViewOptions, Released.ViewOptions>,
  Fits<keyof Released.ViewOptions, keyof Today.ViewOptions>,
  Fits<Released.RankOptions, Today.RankOptions>,
  Fits<Today.RankOptions, Released.RankOptions>,
  Fits<keyof Released.RankOptions, keyof Today.RankOptions>,
  Fits<Released.Settings, Today.Settings>,
  Fits<Today.Settings, Released.Settings>,
  Fits<keyof Released.Settings, keyof Today.Settings>,
  Fits<Released.Query, Today.Query>,
  Fits<Today.Query, Released.Query>,
  Fits<keyof Released.Query, keyof Today.Query>,
  Fits<Released.SearchOptions, Today.SearchOptions>,
  Fits<Today.SearchOptions, Released.SearchOptions>,
  Fits<keyof Released.SearchOptions, keyof Today.SearchOptions>,
  Fits<Released.ExcerptOptions, Today.ExcerptOptions>,
  Fits<Today.ExcerptOptions, Released.ExcerptOptions>,
  Fits<keyof Released.ExcerptOptions, keyof Today.ExcerptOptions>,
  Fits<Released.Edit, Today.Edit>,
  Fits<Today.Edit, Released.Edit>,
  Fits<keyof Released.Edit, keyof Today.Edit>,
];

/** Results have all that they had. */
export type Outputs = [
  Fits<Today.Algorithm, Released.Algorithm>,
  Fits<Today.Control, Released.Control>,
  Fits<Today.Parameter, Released.Parameter>,
  Fits<Today.Catalogue, Released.Catalogue>,
  Fits<Today.Info, Released.Info>,
  Fits<Today.Score, Released.Score>,
  Fits<Today.Ranked, Released.Ranked>,
  Fits<Today.Row, Released.Row>,
  Fits<Today.Rows, Released.Rows>,
  Fits<Today.Share, Released.Share>,
  Fits<Today.Statistics, Released.Statistics>,
  Fits<Today.Finding, Released.Finding>,
  Fits<Today.Inspection, Released.Inspection>,
  Fits<Today.Mover, Released.Mover>,
  Fits<Today.Comparison, Released.Comparison>,
  Fits<Today.SweepRun, Released.SweepRun>,
  Fits<Today.SearchResult, Released.SearchResult>,
  Fits<Today.Evaluation, Released.Evaluation>,
  Fits<Today.Excerpt, Released.Excerpt>,
  Fits<Today.Flow, Released.Flow>,
  Fits<Today.Explanation, Released.Explanation>,
  Fits<Today.Suggestion, Released.Suggestion>,
  Fits<Today.Suggestions, Released.Suggestions>,
  Fits<Today.WhatIf, Released.WhatIf>,
  Fits<Today.Diff, Released.Diff>,
];

/** Every method still takes the arguments that it took. */
export function useEveryMethod(graph: Today.Graph, bytes: Uint8Array): void {
  graph.rank({ algorithms: ["pagerank"] });
  graph.info();
  graph.names();
  graph.scores("pagerank");
  graph.rows({}, 0, 10);
  graph.row("a");
  graph.csv({});
  graph.inspect(5);
  graph.compare("in-degree", "pagerank", 20);
  graph.sweep(20);
  graph.search({ query: "a" }, 5);
  graph.evaluate(bytes, undefined, 0.1, 10);
  graph.excerpt({});
  graph.explain("a", 5);
  graph.suggest("a", 5, "", 0);
  graph.whatIf([{ add: ["a", "b"] }], "a", 5);
  graph.diff(graph, 5);
  graph.readList("seeds", bytes);
  graph.exportAs("esg");
  graph.report("<html>", "name", "{}");
}
