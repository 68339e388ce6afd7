// Generated from the Rust types by web/tests/types.rs. Do not edit.

/**
 * One ranking in the [`CATALOGUE`](crate::rank::CATALOGUE).
 */
export type Algorithm = {
/**
 * What `-a` takes.
 */
name: string,
/**
 * Its name in prose.
 */
label: string,
/**
 * The question that it answers.
 */
summary: string,
/**
 * The names of the [`Parameter`](crate::rank::Parameter)s that it takes.
 */
parameters: Array<string>,
/**
 * Whether link weights count.
 */
weighted: boolean,
/**
 * The scale of its scores unless another is asked for.
 */
scale: string,
/**
 * Its definition, in the notation of the manual.
 */
formula: string,
/**
 * Who published it, and when.
 */
source: string,
/**
 * Whether it is found by iteration, which can then be watched step by step.
 */
iterates: boolean, };

/**
 * The sections of a graph, for the rankings that need some.
 */
export type Blocks = "host" | "domain" | "folder" | "segment" | Array<[string, string]>;

/**
 * Broder's bow-tie, as counts of nodes.
 */
export type BowTie = {
/**
 * The main strongly connected component.
 */
core: number,
/**
 * Nodes that lead to the core.
 */
upstream: number,
/**
 * Nodes that the core leads to.
 */
downstream: number,
/**
 * Nodes on a way from upstream to downstream that misses the core.
 */
tubes: number,
/**
 * Other nodes that are joined to the rest.
 */
tendrils: number,
/**
 * Nodes that are not.
 */
disconnected: number, };

/**
 * A page or a folder, with all that lies below it.
 */
export type Branch = {
/**
 * The page's name, or what the folder is called.
 */
key: string, isPage: boolean, title: string, segment: string, isBroken: boolean, isMatch: boolean,
/**
 * Its parent's place among the branches.
 */
parent: number | null,
/**
 * The page's own share of the rank.
 */
ownRank: number,
/**
 * The share that it and all below it hold, and how many pages those are.
 */
rank: number, pages: number,
/**
 * How many children it has, and how many of them are shown.
 */
children: number, shown: number,
/**
 * The same as `rank` and `pages`, for the children that are not shown.
 */
hiddenRank: number, hiddenPages: number, };

/**
 * The ranking that lists TrustRank's candidate seeds.
 */
export type Candidates = "cheirank" | "pagerank";

/**
 * Which cases to list. By default: all.
 */
export type CaseFilter = Partial<{
/**
 * The name of one kind.
 */
kind: string,
/**
 * error, warning or notice.
 */
severity: string,
/**
 * template or page: where the links to mend are.
 */
place: string,
/**
 * Words that a case must have in its pages and detail, or in one of its links.
 */
search: string, }>;

/**
 * Every ranking, parameter, export format and kind of finding.
 */
export type Catalogue = { algorithms: Array<Algorithm>, parameters: Array<Parameter>,
/**
 * What `exportAs` takes.
 */
exports: Array<string>, findings: Array<FindingEntry>, };

/**
 * The changes of one kind.
 */
export type ChangeList = {
/**
 * How many there are, listed or not.
 */
count: number,
/**
 * Each one's page, and what else there is to say.
 */
first: Array<[string, string]>, };

/**
 * A comparison with its biggest movers, and enough nodes to plot.
 */
export type Comparison = {
/**
 * The best nodes and a sample of the rest.
 */
points: Array<Mover>,
/**
 * The biggest movers, but for those that only leave or join a tie.
 */
moves: Array<Move>,
/**
 * How many nodes both have.
 */
nodes: number,
/**
 * Kendall's τ-b; none if either ranking is all ties.
 */
kendall: number | null,
/**
 * Spearman's ρ; likewise.
 */
spearman: number | null,
/**
 * How many of the best nodes `jaccard` is taken over, with any that tie
 * with the last of them.
 */
top: number,
/**
 * The overlap of the two top sets, over their union.
 */
jaccard: number,
/**
 * The demoted nodes' share of all relative change, from 0 to 1.
 */
demoted: number,
/**
 * Every node, by the size of its relative change.
 */
movers: Array<Mover>,
/**
 * `demoted` over the baseline's top 1, 2, 5, 10, 20 and so on, and over all.
 */
demoted_curve: Array<Demoted>, };

/**
 * What sort of value a parameter takes.
 */
export type Control = { "type": "fraction", "of": number } | { "type": "number", "of": number | null } | { "type": "choice", "of": Array<string> } | { "type": "switch" } | { "type": "weights", "of": Array<string> } | { "type": "list" };

/**
 * How much of the site was seen.
 */
export type Coverage = "whole" | "part" | "hindered" | "unknown";

/**
 * How a crawl went.
 */
export type CrawlSummary = {
/**
 * What was crawled: URLs, or the name of a folder or archive.
 */
source: string,
/**
 * When it ended, in seconds since 1970.
 */
time: number,
/**
 * Why pages may be missing, as sentences. Empty for a complete crawl.
 */
gaps: Array<string>,
/**
 * Anything else that a reader should know.
 */
notes: Array<string>, };

/**
 * Where the rank of a node without out-links goes.
 */
export type Dangling = "teleport" | "uniform" | "drop";

/**
 * The mark between a number's whole part and its fraction.
 */
export type Decimal = "point" | "comma";

/**
 * How many nodes have a degree in one range. Ranges double in width.
 */
export type DegreeBin = {
/**
 * The lowest degree in the range.
 */
from: number,
/**
 * The highest.
 */
to: number,
/**
 * Nodes with such an in-degree.
 */
inward: number,
/**
 * Nodes with such an out-degree.
 */
outward: number, };

/**
 * The pages' impressions beside their PageRank.
 */
export type Demand = {
/**
 * How many pages have impressions.
 */
pages: number,
/**
 * Those with most.
 */
points: Array<DemandPoint>,
/**
 * Those whose share of the impressions most exceeds their share of the rank.
 */
underlinked: Array<DemandPoint>,
/**
 * Those with most impressions that are broken, or that search engines may not list.
 */
lost: Array<DemandPoint>, };

/**
 * One page's PageRank and search figures.
 */
export type DemandPoint = { name: string, rank: number, search: SearchFigures,
/**
 * Why new links to it would be wasted.
 */
wasted: string | null, };

/**
 * How the best nodes of the baseline fare.
 */
export type Demoted = {
/**
 * How many nodes it is taken over, with any that tie with the last of them.
 */
top: number,
/**
 * The demoted nodes' share of their relative change; 0 if none of them moves.
 */
demoted: number, };

/**
 * One setting that differs from its default.
 */
export type Departure = {
/**
 * Its key in the view's options, or else in the rankings'.
 */
name: string,
/**
 * Whether it is one of the view's.
 */
view: boolean,
/**
 * Its label and value, such as `Damping: 0.5`.
 */
text: string, };

/**
 * What changed from an older graph to a newer one.
 */
export type Diff = { comparison: Comparison,
/**
 * Each kind of change, by name, in the order in which to show them.
 */
changes: Array<[string, ChangeList]>, notes: Array<string>, };

/**
 * One quantity's distribution, with its power law.
 */
export type Distribution = { law: PowerLaw,
/**
 * `[value, nodes that have it or more]`, rising by value.
 */
observed: Array<[number, number]>,
/**
 * The same by the law, while it expects a node. Empty if it has no exponent.
 */
expected: Array<[number, number]>, };

/**
 * How links and PageRank are spread over the nodes.
 */
export type Distributions = { in_degree: Distribution, out_degree: Distribution, pagerank: Distribution,
/**
 * The highest and the lowest ranked of each stretch of the order by in-links.
 */
by_inlinks: Array<PlacedNode>, };

/**
 * One node of a drawing.
 */
export type DrawnNode = { name: string, title: string, section: string, score: number,
/**
 * Empty if the nodes have none.
 */
segment: string, };

/**
 * What repeated links between two nodes count for.
 */
export type Duplicates = "sum" | "once";

/**
 * A change to a graph. Pages are named as [`View::find_part`](crate::View::find_part) takes them.
 */
export type Edit = { "add": [string, string] } | { "remove": [string, string] } | { "remove-page": string };

/**
 * How well each ranking did.
 */
export type Evaluation = {
/**
 * How many queries count.
 */
queries: number,
/**
 * The `n` of P@n, R@n and NDCG@n.
 */
cutoff: number,
/**
 * How many of the ranked documents are not in the graph. They get the
 * lowest link score.
 */
unknown_documents: number,
/**
 * The run alone if there is one, then each link score at each mix.
 */
rows: Array<EvaluationRow>, };

/**
 * One ranking's figures, as means over the queries.
 */
export type EvaluationRow = {
/**
 * The link score's name, or `run`.
 */
ranking: string,
/**
 * The link score's share in the blend.
 */
mix: number,
/**
 * Precision at the cutoff.
 */
precision: number,
/**
 * Recall at the cutoff.
 */
recall: number,
/**
 * Mean average precision.
 */
map: number,
/**
 * NDCG at the cutoff, with the gain `2^relevance − 1`.
 */
ndcg: number, };

/**
 * A part of the graph that is small enough to draw.
 */
export type Excerpt = {
/**
 * The best first.
 */
nodes: Array<DrawnNode>,
/**
 * `[source, target]` places in `nodes`.
 */
links: Array<[number, number]>,
/**
 * How many links among these nodes are left out as sitewide.
 */
sitewide: number,
/**
 * How many are left out as weaker.
 */
weaker: number, };

/**
 * Which part to take.
 */
export type ExcerptOptions = Partial<{
/**
 * Take this page and its best neighbours, instead of the best pages.
 */
around?: string,
/**
 * The most nodes.
 */
size: number,
/**
 * Leave out links in menus, headers and footers, and links to pages that
 * most pages link to.
 */
"hide-sitewide": boolean,
/**
 * Keep only this many of each node's in-links: those that carry most rank.
 */
strongest?: number,
/**
 * Keep the links from a node to itself.
 */
"self-links": boolean,
/**
 * Take the best pages that have a link to show, each with the pages that give
 * it most.
 */
linked: boolean, }>;

/**
 * Where a page's rank comes from and goes.
 *
 * `teleport + dead_ends + from_links` is its score.
 */
export type Explanation = {
/**
 * The page's name.
 */
node: string,
/**
 * Its PageRank.
 */
score: number,
/**
 * Its place, from 1.
 */
position: number,
/**
 * What visitors bring who jump here.
 */
teleport: number,
/**
 * Its part of what dead ends hand out.
 */
dead_ends: number,
/**
 * What all its in-links bring.
 */
from_links: number,
/**
 * What it does not pass along links.
 */
to_teleport: number,
/**
 * Its in-links, the most valuable first.
 */
links_in: Array<Flow>,
/**
 * Its out-links, likewise.
 */
links_out: Array<Flow>,
/**
 * The shortest click path from a start page to it; empty if there is none.
 */
path: Array<string>, };

/**
 * All the cases of one kind.
 */
export type Finding = {
/**
 * What was found.
 */
kind: string,
/**
 * How much it matters.
 */
severity: Severity,
/**
 * A headline, with the count.
 */
title: string,
/**
 * A sentence on what to do.
 */
advice: string,
/**
 * How many cases there are, listed or not.
 */
count: number,
/**
 * The PageRank at stake in all of them, out of 1.
 */
rank: number,
/**
 * The cases with the most rank at stake.
 */
items: Array<Item>, };

/**
 * One kind of finding.
 */
export type FindingEntry = { name: string, severity: Severity,
/**
 * What it finds.
 */
summary: string,
/**
 * Whether a case's pages follow one another, and are not just a group.
 */
is_sequence: boolean, };

/**
 * What a table's first row is, where that cannot be told from the row.
 */
export type FirstRow = "header" | "data";

/**
 * The rank that one link carries.
 */
export type Flow = {
/**
 * The page at its other end.
 */
node: string,
/**
 * The PageRank that it carries.
 */
amount: number,
/**
 * Its text. Of repeated links, this is the heaviest, or else one in the
 * content.
 */
anchor: string,
/**
 * Where it stands; none in a plain graph.
 */
position: string | null, };

/**
 * What becomes of a page that names another in its place.
 */
export type Fold = "fold" | "keep";

/**
 * What pages are merged by.
 */
export type Grouping = "host" | "domain" | "folder";

/**
 * One page of a search result.
 */
export type Hit = {
/**
 * Its name.
 */
node: string,
/**
 * Its title, if it has one.
 */
title: string,
/**
 * One for each of the result's columns.
 */
scores: Array<number>, };

/**
 * How a file was understood.
 */
export type Info = { format: string, summary: string,
/**
 * A table's headers.
 */
columns: Array<string>, notes: Array<string>, kind: Kind, crawl: CrawlSummary | null,
/**
 * It has negative weights, and so only an unweighted view.
 */
needsUnweighted: boolean,
/**
 * It holds the pages' text, or a report's part of it, and so can give a plan.
 */
hasMentions: boolean,
/**
 * What it holds beside its graph, if it is a report.
 */
saved: Saved | null, };

/**
 * The nodes in a range of places, where the first has the most in-links.
 */
export type InlinkBand = {
/**
 * The first place, from 1.
 */
from: number,
/**
 * The last.
 */
to: number,
/**
 * The in-links of the first node.
 */
most_inlinks: number,
/**
 * Those of the last.
 */
fewest_inlinks: number,
/**
 * The lowest PageRank among them.
 */
lowest_rank: number,
/**
 * Their mean PageRank.
 */
mean_rank: number,
/**
 * The highest.
 */
highest_rank: number, };

/**
 * A graph's statistics and findings.
 */
export type Inspection = {
/**
 * Its size and shape.
 */
statistics: Statistics,
/**
 * One for each kind that is present, the gravest first.
 */
findings: Array<Finding>,
/**
 * The kinds that a site's records cannot rule out.
 */
unchecked: Array<Unchecked>, };

/**
 * One case. A broken page is one case, however many links lead to it.
 */
export type Item = {
/**
 * The page, or the pages of a chain or group.
 */
pages: Array<string>,
/**
 * The PageRank at stake, out of 1.
 */
rank: number,
/**
 * What is particular to this case.
 */
detail: string,
/**
 * Pages that hold links to be mended, the highest ranked first.
 */
linked_from: Array<string>,
/**
 * The link on each of the first of those pages.
 */
links: Array<LinkPlace>,
/**
 * The fault lies in a template, so that one edit mends it on every page.
 */
in_template: boolean,
/**
 * The links whose removal the case has worked out.
 */
removal: LinkSelection | null,
/**
 * For a template's link to many URLs, the pages that link to each of them.
 */
linked_from_each?: Array<Array<string>>, };

/**
 * An export that has been matched with the site's pages.
 */
export type Joined = {
/**
 * Each matched page's figures, and nothing else of the export.
 */
csv: string,
/**
 * How many rows matched, and why others did not.
 */
notes: Array<string>, };

/**
 * Whether some kind of link is ranked.
 */
export type Keep = "keep" | "drop";

/**
 * What the records describe, which sets the view's defaults.
 */
export type Kind = "graph" | "site" | "backlinks";

/**
 * All that the playground shows of a sketch.
 */
export type Lesson = {
/**
 * In the order in which they were typed. All other lists go by it.
 */
nodes: Array<string>,
/**
 * `[source, target, weight]`.
 */
links: Array<[number, number, number]>,
/**
 * One for each that was asked for.
 */
rankings: Array<LessonRanking>,
/**
 * Row `v`, column `u`: the share of `u`'s rank that goes to `v`, before damping.
 */
matrix: Array<Array<number>>,
/**
 * PageRank after each step, from the start.
 */
steps: Array<PowerStep>,
/**
 * What they tend to.
 */
limit: Array<number>,
/**
 * What each line of the text says.
 */
lines: Array<SketchLine>,
/**
 * The lines that may not be read as they were meant.
 */
notes: Array<string>, };

/**
 * One score for every node of a sketch.
 */
export type LessonColumn = { name: string, scores: Array<number>,
/**
 * From 1. Nodes that tie share one.
 */
positions: Array<number>, };

/**
 * One ranking of a sketch.
 */
export type LessonRanking = { columns: Array<LessonColumn>,
/**
 * Why there are none, if there are none.
 */
refusal: string | null,
/**
 * Whether it goes by the seeds.
 */
seeded: boolean, };

/**
 * Where a link stands, and its words.
 */
export type LinkPlace = {
/**
 * The page that holds it.
 */
source: string,
/**
 * Its text, or an image's `alt`.
 */
anchor: string,
/**
 * The part of the page.
 */
position: string,
/**
 * The same in words, such as `"Pears" in the footer template`.
 */
description: string, };

/**
 * Which words on which pages to link where, and what that brings.
 */
export type LinkPlan = {
/**
 * In the order in which they were picked; or, if all are listed, the most
 * confident first.
 */
links: Array<PlannedLink>,
/**
 * The pages to lift: those that get most links first.
 */
targets: Array<PlanTarget>,
/**
 * How the targets were chosen, as the end of a sentence.
 */
aim: string,
/**
 * What else the user should know.
 */
notes: Array<string>, };

/**
 * All the links to some pages, or those in one part of their pages.
 */
export type LinkSelection = {
/**
 * The name of a segment, or else a regular expression for the targets' URLs.
 */
to: string,
/**
 * Only links in this part of a page.
 */
position?: string | null,
/**
 * Only links that are part of a template.
 */
only_templates?: boolean, };

/**
 * One case, with its first pages and links.
 */
export type ListedCase = {
/**
 * Its place among all the cases of its kind, from 0.
 */
index: number, pages: Array<ListedPage>, pageCount: number, detail: string, rank: number, inTemplate: boolean, links: Array<ListedLink>,
/**
 * How many links it has, of those that the filter chose.
 */
linkCount: number,
/**
 * The links whose removal the case has worked out.
 */
removal: LinkSelection | null, };

/**
 * One link to mend.
 */
export type ListedLink = { source: ListedPage, anchor: string,
/**
 * Such as "in the footer template".
 */
place: string,
/**
 * Which of the case's pages it leads to, if the case has several.
 */
target: ListedPage | null, };

/**
 * A URL that a case is about.
 */
export type ListedPage = { name: string,
/**
 * Whether it is a node of the graph, as an image or a fragment is not.
 */
isNode: boolean, };

/**
 * One kind of finding, with some of the cases that a filter chose.
 */
export type Listing = { kind: string, severity: Severity, title: string,
/**
 * What the kind is.
 */
meaning: string, advice: string,
/**
 * The PageRank at stake in all its cases, out of 1.
 */
rank: number,
/**
 * How many cases it has.
 */
count: number,
/**
 * How many of them the filter chose.
 */
matches: number, cases: Array<ListedCase>, };

/**
 * A node whose places in two rankings have none in common.
 */
export type Move = {
/**
 * Its name.
 */
node: string,
/**
 * The first and last place of the nodes that it ties with in the baseline.
 */
old_tie: [number, number],
/**
 * The same in the new ranking.
 */
new_tie: [number, number],
/**
 * The fewest places that it can be said to rise; below 0 if it falls.
 */
rise: number, };

/**
 * One node in two rankings.
 */
export type Mover = {
/**
 * Its name.
 */
node: string,
/**
 * Its position in the baseline, from 1. Nodes that tie share the first of theirs.
 */
old_position: number,
/**
 * Its position in the new ranking.
 */
new_position: number,
/**
 * `(new − old) / (new + old)` of the positions: above 0 if it fell.
 */
rrc: number,
/**
 * Its score in the baseline.
 */
old_score: number,
/**
 * Its score in the new ranking.
 */
new_score: number, };

/**
 * How the size of a step is measured.
 */
export type Norm = "l1" | "l2" | "max";

/**
 * What the first screen shows.
 */
export type Overview = {
/**
 * The findings to mend first.
 */
firstSteps: Array<Listing>,
/**
 * The rank that each sort of page holds, the most first.
 */
holders: Array<Share>, statistics: Statistics,
/**
 * How many kinds of finding there are.
 */
kindsFound: number, unchecked: Array<Unchecked>,
/**
 * The kinds that were looked for, and of which there is no case.
 */
clear: Array<string>, };

/**
 * One option of a ranking or of the view.
 */
export type Parameter = {
/**
 * Its long flag, and its key when options are serialised.
 */
name: string,
/**
 * Its name in a form.
 */
label: string,
/**
 * One line on what it does.
 */
help: string,
/**
 * The value that it takes.
 */
control: Control,
/**
 * It belongs to [`ViewOptions`](crate::ViewOptions), not to
 * [`RankOptions`](crate::rank::RankOptions).
 */
view: boolean, };

/**
 * A node in the order by in-links.
 */
export type PlacedNode = { name: string,
/**
 * From 1.
 */
place: number, inlinks: number, rank: number, };

/**
 * What the user has chosen about a plan.
 */
export type PlanChoices = Partial<{
/**
 * The pages to lift.
 */
pages: Array<string>,
/**
 * A segment, all of whose pages are to be lifted too.
 */
segment: string,
/**
 * The most links; 20 by default.
 */
links: number | null,
/**
 * The `[source, target]` of each link that is rejected.
 */
rejected: Array<[string, string]>, }>;

/**
 * What a link plan is to aim at, and its limits.
 */
export type PlanOptions = Partial<{
/**
 * The pages to lift, each with its weight; by default the lower half of the content.
 */
targets: Array<[string, number]>,
/**
 * The most links; 20 by default.
 */
links: number | null,
/**
 * List every candidate, and pick none.
 */
all: boolean,
/**
 * The least confidence of a link, from 0 to 1.
 */
"min-confidence": number | null, }>;

/**
 * A page that a plan is to lift.
 */
export type PlanTarget = {
/**
 * Its name.
 */
node: string,
/**
 * How much its rank counts in each gain.
 */
weight: number,
/**
 * How many of the plan's links lead to it.
 */
links: number,
/**
 * How many pages mention it with no link, surely enough for a plan.
 */
mentions: number,
/**
 * How many others may do.
 */
doubtful_mentions: number,
/**
 * The surest of those, if it is at all likely. Its gain is 0.
 */
best_doubtful: PlannedLink | null,
/**
 * Its PageRank now.
 */
old_score: number,
/**
 * Its PageRank with the plan's links.
 */
new_score: number,
/**
 * Its place now, from 1. Pages that tie share the first of theirs.
 */
old_position: number,
/**
 * Its place with the plan's links.
 */
new_position: number,
/**
 * The first and last place of the pages that it ties with now.
 */
old_tie: [number, number],
/**
 * The same with the plan's links.
 */
new_tie: [number, number],
/**
 * If it has no sure mention, the most related pages on which to write one.
 * They are sought for the first 100 such targets.
 */
write_on: Array<string>, };

/**
 * One link to make.
 */
export type PlannedLink = {
/**
 * The page to edit.
 */
source: string,
/**
 * The page to link to.
 */
target: string,
/**
 * The words to link, as they stand on the source.
 */
anchor: string,
/**
 * The sentence that holds them. A long one is cut, and marked with `…`.
 */
sentence: string,
/**
 * How sure it is that the words mean the target and deserve a link, from 0 to 1.
 */
confidence: number,
/**
 * How much the targets' PageRank rises, each times its weight, once the links
 * before it are made. If all candidates are listed, it is an estimate of what
 * this link alone would bring its own target.
 */
gain: number,
/**
 * The sentence up to the anchor, which may hold the same words earlier.
 */
before: string, };

/**
 * The power law that best fits the tail of a distribution.
 */
export type PowerLaw = {
/**
 * The `α` of `p(x) ∝ x^−α`; none if the tail has under 50 nodes.
 */
exponent: number | null,
/**
 * The least value in the tail; none if there are under three distinct values.
 */
cutoff: number | null,
/**
 * The Kolmogorov–Smirnov distance between the law and the tail, from 0 to 1.
 */
ks_distance: number | null,
/**
 * How many nodes are in the tail.
 */
tail: number, };

/**
 * The power laws that fit a graph best.
 */
export type PowerLaws = {
/**
 * Of the counts of in-links.
 */
in_degree: PowerLaw,
/**
 * Of the counts of out-links.
 */
out_degree: PowerLaw,
/**
 * Of PageRank, summing to 1.
 */
pagerank: PowerLaw, };

/**
 * The vector after one step of the power method.
 */
export type PowerStep = { vector: Array<number>,
/**
 * Its L1 distance to the limit.
 */
error: number,
/**
 * Its L1 distance to the vector before; 0 at the start.
 */
change: number, };

/**
 * Which rows to show, and in what order. By default: all, best first.
 */
export type Query = Partial<{
/**
 * Words that the name or the title must have.
 */
search: string,
/**
 * working, broken, hidden, deep, no-links-in or no-links-out.
 */
filter: string,
/**
 * A score's name, or name, in, out or depth.
 */
sort: string,
/**
 * Turns the order round.
 */
reversed: boolean,
/**
 * The name of the segment that they must be in.
 */
segment: string, }>;

/**
 * Some pages' share of the rank, before and after.
 */
export type RankChange = { name: string, before: number, after: number, };

/**
 * The settings of a ranking. What is left unset takes its default; see
 * [`PARAMETERS`](crate::rank::PARAMETERS).
 */
export type RankOptions = Partial<{
/**
 * The chance of following a link, from 0 to just under 1.
 */
damping?: number,
/**
 * The greatest L1 distance to the exact answer.
 */
tolerance?: number,
/**
 * Which solver runs.
 */
solver?: Solver,
/**
 * Run exactly this many power steps.
 */
iterations?: number,
/**
 * Stop once a power step is below the tolerance in this norm.
 */
stop?: Norm,
/**
 * Where dead ends pass their rank.
 */
dangling?: Dangling,
/**
 * Nodes to teleport to, with weights.
 */
seeds: Array<[string, number]>,
/**
 * Earlier scores to start from. Names that the graph lacks are passed
 * over.
 */
start: Array<[string, number]>,
/**
 * How the scores are scaled.
 */
scale?: Scale,
/**
 * The Dirichlet prior's strength.
 */
mu?: number,
/**
 * `(node, topic)` pairs.
 */
topics: Array<[string, string]>,
/**
 * Each topic's weight in the blend; all alike if empty.
 */
"topic-weight": Array<[string, number]>,
/**
 * `(node, whether it is good)` verdicts, from which seeds are chosen.
 */
labels: Array<[string, boolean]>,
/**
 * Choose seeds among only this many best candidates.
 */
candidates?: number,
/**
 * The ranking that lists the candidates.
 */
"candidates-by"?: Candidates,
/**
 * The blocks; by default hosts if there are several, and else folders.
 */
blocks?: Blocks, }>;

/**
 * The view that was ranked, and the scores that there are.
 */
export type Ranked = { summary: string,
/**
 * "page", "node", or what pages are grouped by.
 */
noun: string,
/**
 * The folder URL that all nodes share, or "".
 */
base: string,
/**
 * The same, but a few nodes may be on other hosts.
 */
mainFolder: string,
/**
 * Whether the pages fall into segments.
 */
hasSegments: boolean,
/**
 * Those that hold most by the main score, the most first.
 */
topSegments: Array<string>, nodes: number, links: number, columns: Array<Score>, trust: Trust,
/**
 * The settings that are not the usual ones.
 */
departures: Array<Departure>, };

/**
 * Overrides for what a reader would otherwise work out from the content.
 */
export type ReadOptions = Partial<{
/**
 * The format.
 */
from?: string,
/**
 * The column or key of link sources, by name or by number from 1.
 */
source?: string,
/**
 * The column or key of link targets.
 */
target?: string,
/**
 * The column or attribute of weights, or `none`.
 */
"weight-column"?: string,
/**
 * What stands between cells.
 */
separator?: Separator,
/**
 * Whether the first row is data.
 */
"first-row"?: FirstRow,
/**
 * The decimal mark.
 */
decimal?: Decimal,
/**
 * Lines that start with `#` or `%` are data.
 */
"no-comments": boolean,
/**
 * A workbook's sheet, or a file in an archive.
 */
sheet?: string,
/**
 * The text's encoding, by any of its WHATWG labels.
 */
encoding?: string, }>;

/**
 * A plan as the app shows it.
 */
export type Review = {
/**
 * Every link that is offered. The gains are those among the accepted.
 */
rows: Array<ReviewRow>,
/**
 * How the targets were chosen, as the end of a sentence.
 */
aim: string,
/**
 * The targets' share of the rank now, and with the accepted links.
 */
oldRank: number, newRank: number,
/**
 * Whether some targets count for more than others in each gain.
 */
isWeighted: boolean,
/**
 * The targets that get an accepted link.
 */
lifted: Array<PlanTarget>,
/**
 * The first of those that no page surely mentions.
 */
unmentioned: Array<PlanTarget>, unmentionedCount: number, notes: Array<string>, };

/**
 * One link of a plan.
 */
export type ReviewRow = { link: PlannedLink,
/**
 * The sentence from the anchor's end on.
 */
after: string, isAccepted: boolean,
/**
 * Its gain as a share of what the targets hold now; 0 if it is rejected.
 */
lift: number,
/**
 * The link, to paste in place of the anchor.
 */
html: string, };

/**
 * One node.
 */
export type Row = { name: string, url: string, title: string,
/**
 * Its place by the main score, from 1.
 */
position: number, status: string, noindex: boolean, depth: number | null, linksIn: number, linksOut: number,
/**
 * In the order of `Ranked.columns`.
 */
scores: Array<number>,
/**
 * Why new links to it would be wasted, such as "it is broken".
 */
wasted: string | null,
/**
 * What it gets from search, if an export of that has been joined.
 */
search: SearchFigures | null, };

/**
 * A window on the rows that a query chose.
 */
export type Rows = {
/**
 * How many it chose.
 */
total: number, offset: number, rows: Array<Row>, };

/**
 * What a report holds beside its graph.
 */
export type Saved = {
/**
 * What the graph is called.
 */
name: string,
/**
 * The app's view state, as JSON.
 */
state: string, };

/**
 * How scores are scaled.
 */
export type Scale = "sum" | "mean" | "max" | "log100" | "raw";

/**
 * One of the scores, and how good it is.
 */
export type Score = { name: string, algorithm: string, highest: number, accuracy: string, notes: Array<string>, };

/**
 * What one page gets from search.
 */
export type SearchFigures = { impressions: number, clicks: number | null,
/**
 * Its average position in the results.
 */
position: number | null, };

/**
 * What to search for, and how.
 */
export type SearchOptions = Partial<{
/**
 * Words to match against titles, URLs and incoming anchors.
 */
query: string,
/**
 * The root set, by name, in place of a query.
 */
root: Array<string>,
/**
 * `hits` or `salsa`, which run on the base set, or any other ranking,
 * which is blended with the text.
 */
algorithm?: string,
/**
 * The most matches in the root set.
 */
"root-size": number,
/**
 * The most in-neighbours of each root page in the base set; 50 by default.
 */
"in-links"?: number,
/**
 * The link score's share in a blend; 0.3 by default.
 */
mix?: number, }>;

/**
 * What a search found.
 */
export type SearchResult = {
/**
 * The size of the root set.
 */
root: number,
/**
 * The nodes and links of the base set; none for a blend.
 */
base: [number, number] | null,
/**
 * What each hit's scores are. The first decides the order.
 */
columns: Array<string>,
/**
 * Best first.
 */
hits: Array<Hit>,
/**
 * The weight that the query gave each topic, the heaviest first; empty if it gave none.
 */
topic_weights: Array<[string, number]>, };

/**
 * Pages that belong together by their URLs and their role.
 */
export type Segment = {
/**
 * The user's name for it, or one such as `/YYYY/MM/` or `tool pages`.
 */
name: string,
/**
 * What its pages are, such as `monthly archives` or `content`.
 */
description: string,
/**
 * How many they are.
 */
nodes: number,
/**
 * Their PageRank, out of 1.
 */
rank: number,
/**
 * Their mean click depth, as far as links reach them.
 */
depth: number | null,
/**
 * The rank that their links pass to each segment, this one included, the
 * most first.
 */
flows: Array<[string, number]>, };

/**
 * Every segment, and the template links that could be taken out.
 */
export type SegmentMap = { segments: Array<Segment>,
/**
 * Those that pass most rank come first.
 */
templates: Array<TemplateLinks>,
/**
 * The names of those with a page on which new links would not be wasted.
 */
liftable: Array<string>, };

/**
 * What stands between the cells of a row.
 */
export type Separator = "tab" | "semicolon" | "pipe" | "comma" | "space";

/**
 * All the choices that lead from records to scores. A report stores them, so
 * that it opens on the same ranking.
 */
export type Settings = Partial<{
/**
 * What counts as a node and a link.
 */
view: ViewOptions,
/**
 * Names from the catalogue; PageRank if there are none.
 */
algorithms: Array<string>,
/**
 * The options of those rankings.
 */
options: RankOptions, }>;

/**
 * How much a finding matters.
 */
export type Severity = "error" | "warning" | "notice";

/**
 * Some of the nodes, and the rank that they hold.
 */
export type Share = {
/**
 * What they have in common.
 */
label: string,
/**
 * How many they are.
 */
nodes: number,
/**
 * Their PageRank, out of 1.
 */
rank: number, };

/**
 * What edits would do to each segment.
 */
export type Shift = {
/**
 * To the pages that people wrote.
 */
content: RankChange,
/**
 * The greatest change first.
 */
segments: Array<RankChange>, gains: Array<Mover>, losses: Array<Mover>, notes: Array<string>, };

/**
 * A typed graph, and how to rank it.
 */
export type Sketch = Partial<{
/**
 * A link on each line, as `a -> b` or `a b`, perhaps with a weight; or a lone node.
 */
links: string, damping: number | null, dangling: Dangling | null,
/**
 * The seeds of the rankings that need some. Names that the graph lacks are passed over.
 */
seeds: Array<string>,
/**
 * The rankings to work out.
 */
algorithms: Array<string>, }>;

/**
 * What one typed line says.
 */
export type SketchLine = {
/**
 * Each name, as often as it is typed.
 */
nodes: Array<string>,
/**
 * `[source, target, weight]`.
 */
links: Array<[string, string, number]>, };

/**
 * How a linear ranking is solved.
 */
export type Solver = "auto" | "power";

/**
 * A graph's size and shape.
 */
export type Statistics = {
/**
 * Nodes in the view.
 */
nodes: number,
/**
 * Links in the view, with their repeats.
 */
links: number,
/**
 * Linked pairs.
 */
distinct_links: number,
/**
 * Nodes with no out-links.
 */
dead_ends: number,
/**
 * The nodes with the most in-links, and how many.
 */
top_in_degree: Array<[string, number]>,
/**
 * The nodes with the most out-links, and how many.
 */
top_out_degree: Array<[string, number]>,
/**
 * The in- and out-degree distributions.
 */
degrees: Array<DegreeBin>,
/**
 * The number of strongly connected components.
 */
components: number,
/**
 * Where nodes lie in relation to the main component.
 */
bow_tie: BowTie,
/**
 * Pages by clicks from the start, and last those that no link reaches.
 * Empty without a start page.
 */
depths: Array<Share>,
/**
 * Pages by host or top folder, the most rank first. Empty unless nodes are
 * URLs.
 */
sections: Array<Share>,
/**
 * Pages by URL pattern and role, the most rank first. Empty unless nodes are
 * URLs or the user has named segments.
 */
segments: Array<Segment>,
/**
 * The tails of the distributions of the degrees and of PageRank.
 */
power_laws: PowerLaws,
/**
 * PageRank along the order by in-links, for the places 1 to 10, 11 to 100 and so on.
 */
rank_by_inlinks: Array<InlinkBand>, };

/**
 * One new link.
 */
export type Suggestion = {
/**
 * The page to put it on.
 */
source: string,
/**
 * The new score less the old.
 */
gain: number,
/**
 * The new place, from 1.
 */
position: number,
/**
 * The page that loses most.
 */
payer: string,
/**
 * What it loses.
 */
loss: number,
/**
 * How alike the two pages' main texts are, from 0 to 1. Where those are not
 * known, it is of their title, URL and anchor words.
 */
relatedness: number,
/**
 * The most telling words that they share.
 */
shared_words: Array<string>,
/**
 * Words on the source that name the page, if it has any.
 */
anchor?: string | null,
/**
 * The sentence that holds them.
 */
sentence?: string | null, };

/**
 * The best new links to one page.
 */
export type Suggestions = {
/**
 * The page's name.
 */
node: string,
/**
 * Its PageRank now.
 */
score: number,
/**
 * Its place now, from 1.
 */
position: number,
/**
 * How many pages could take the link.
 */
candidates: number,
/**
 * How many linear systems were solved.
 */
solves: number,
/**
 * If the search was cut short among near-equal candidates, the most that
 * any other could gain.
 */
unexamined_gain: number | null,
/**
 * The greatest gain first.
 */
links: Array<Suggestion>, };

/**
 * One ranking's textbook iteration at one damping factor.
 */
export type SweepRun = {
/**
 * The damping factor. For a ranking that has none it is NaN, or null in JSON.
 */
damping: number,
/**
 * Steps until one was below the tolerance.
 */
iterations: number,
/**
 * `log tolerance / log damping`, the usual forecast of that number.
 */
estimate: number,
/**
 * Kendall's τ-b against the order at the baseline damping.
 */
kendall: number | null,
/**
 * The Jaccard similarity of the top nodes to those at the baseline damping.
 */
jaccard: number,
/**
 * The size of each step.
 */
residuals: Array<number>,
/**
 * After each step, the Jaccard similarity of the top nodes to the final ones.
 * Nodes that end up tied with the last of those may stand in for each other.
 */
top_agreement: Array<number>,
/**
 * The step from which that stays above 0.9; none if the run ends first.
 */
over_90: number | null,
/**
 * The step from which it stays at 1; likewise.
 */
at_100: number | null,
/**
 * The ranking's name in the catalogue.
 */
algorithm: string,
/**
 * How many of the best nodes are compared.
 */
top: number, };

/**
 * The links to one segment from one part of the templates.
 */
export type TemplateLinks = {
/**
 * What to remove, to be without them.
 */
selection: LinkSelection,
/**
 * What the segment's pages are.
 */
description: string, links: number,
/**
 * About how much of all rank passes along them.
 */
rank: number, };

/**
 * The open part of a tree.
 */
export type Tree = {
/**
 * Each comes after its parent. The first holds the top level, and is no page.
 */
branches: Array<Branch>,
/**
 * How many pages the search found, shown or not.
 */
matches: number,
/**
 * Whether branches that are open were left out, as too many.
 */
isCut: boolean, };

/**
 * Which tree to show, and which parts of it.
 */
export type TreeOptions = Partial<{
/**
 * Go by the folders of URLs, and not by click paths.
 */
folders: boolean,
/**
 * How many children to show of the branches with these keys; "" is the top.
 */
open: Array<[string, number]>,
/**
 * Show the way to the pages with these words in their names or titles.
 */
search: string, }>;

/**
 * How far a graph can be taken for the whole site.
 */
export type Trust = {
/**
 * How much was seen.
 */
coverage: Coverage,
/**
 * The answer in a few words.
 */
answer: string,
/**
 * What it rests on, in sentences.
 */
explanation: string,
/**
 * What is missing and why, in lower case.
 */
gaps: Array<string>, };

/**
 * Kinds of finding that may have cases which could not be looked for.
 */
export type Unchecked = {
/**
 * Which.
 */
kinds: Array<string>,
/**
 * Why, as a sentence that says what to do.
 */
reason: string, };

/**
 * How records become a graph. `None` takes the default for the records'
 * [`Kind`].
 */
export type ViewOptions = Partial<{
/**
 * Turn every link round.
 */
reverse: boolean,
/**
 * Let every link go both ways.
 */
undirected: boolean,
/**
 * Give every linked pair the weight 1.
 */
unweighted: boolean,
/**
 * Summed in a plain graph, counted once on a site.
 */
duplicates?: Duplicates,
/**
 * Kept in a plain graph, dropped on a site.
 */
"self-links"?: Keep,
/**
 * Dropped by default.
 */
nofollow?: Keep,
/**
 * Folded by default.
 */
redirects?: Fold,
/**
 * Folded by default.
 */
canonicals?: Fold,
/**
 * Dropped, except in a backlink export.
 */
external?: Keep,
/**
 * Factors for links in these positions; the others have 1.
 */
weight: Array<[string, number]>,
/**
 * Divides a link's weight by its target's in-link count, raised to this power.
 */
"in-link-discount"?: number,
/**
 * Ranks groups of pages instead of pages.
 */
group?: Grouping,
/**
 * Segments by their names, each with a regular expression for its URLs. A
 * page goes to the first that it matches.
 */
segment: Array<[string, string]>, }>;

/**
 * What edits would do to one page, and who would gain and lose most.
 */
export type WhatIf = {
/**
 * Null if the edits remove it.
 */
page: Mover | null, gains: Array<Mover>, losses: Array<Mover>, notes: Array<string>, };

/**
 * `ViewOptions`, with the choices that came after the first release.
 */
export type FullViewOptions = Omit<ViewOptions, "nofollow" | "group"> & { nofollow?: Keep | "evaporate", group?: Grouping | "segment" };

/**
 * `Edit`, with the edits that came after the first release.
 */
export type FullEdit = Edit | { "remove-links-to": LinkSelection } | { "add-everywhere": string } | { "add-page": string };

/**
 * `Settings`, with the choices that came after the first release.
 */
export type FullSettings = Omit<Settings, "view"> & { view?: FullViewOptions };
