import type { JSX } from "preact";
import type {
  Inspection,
  Row,
  Share,
  Statistics,
} from "../../../web/pkg/eigensite";
import { capitalised, count, counted, percent, score } from "../format";
import { Bars } from "../parts/bars";
import { Card, Figures } from "../parts/layout";
import { PageLink, StateLink } from "../parts/links";
import { Await, Notes } from "../parts/notice";
import { Plot } from "../parts/plot";
import { scoreLabel, useAnswer, useSession } from "../session";
import { Findings } from "./findings";

const LISTED = 10;

export function Overview({ adjust }: { adjust: () => void }): JSX.Element {
  const session = useSession();
  const { engine, info, ranked, catalogue } = session;
  // The worker answers in order, so the quick question goes first.
  const top = useAnswer("rows", {}, 0, LISTED);
  const inspection = useAnswer("inspect", LISTED);
  const main = ranked.columns[0];
  const isSite = info.kind !== "graph";
  const { summary, parameters } =
    catalogue.algorithms.find(({ name }) => name === main?.algorithm) ?? {};
  const seeds =
    parameters?.includes("labels") || !parameters?.includes("seeds")
      ? 0
      : (session.settings.options?.seeds?.length ?? 0);
  return (
    <>
      <h1>
        {engine.source.name.replace(/^https?:\/\/|\/(index\.html)?$/g, "")}
      </h1>
      <p class="lead">
        {isSite
          ? "Links pass weight from page to page, and search engines favour the pages that collect it. Here is where it goes."
          : "Links pass weight from node to node. Here is where it collects."}
      </p>
      <Provenance adjust={adjust} />
      <Headline top={top.value?.rows} inspection={inspection.value} />
      <div class="columns">
        <Card
          title={`Top ${ranked.noun}s`}
          hint={`${scoreLabel(session, main?.name ?? "")}. ${summary}${seeds > 0 ? `, starting from ${counted(seeds, "seed")}` : ""}.`}
        >
          <Await of={top}>{({ rows }) => <TopPages rows={rows} />}</Await>
          <StateLink to={{ tab: "pages" }} class="more">
            All {counted(ranked.nodes, ranked.noun)}
          </StateLink>
        </Card>
        <Card
          title={isSite ? "What to fix" : "Findings"}
          hint="The gravest first, with the share of all rank at stake."
        >
          <Await of={inspection}>
            {({ findings }) => <Findings findings={findings} />}
          </Await>
        </Card>
        {inspection.value && <Shape statistics={inspection.value.statistics} />}
      </div>
      <p class="quiet small">
        Ranked: {ranked.summary}. {main?.accuracy}.
      </p>
    </>
  );
}

/** Where the graph came from, and whether it is whole. */
function Provenance({ adjust }: { adjust: () => void }): JSX.Element {
  const { info } = useSession();
  const { crawl } = info;
  if (!crawl && ["esg", "report"].includes(info.format))
    return <Notes lines={info.notes} />;
  if (!crawl) {
    return (
      <div class={info.notes.length > 0 ? "provenance warning" : "provenance"}>
        <p>
          Read as {info.summary}.{" "}
          <button type="button" class="plain" onClick={adjust}>
            Change how it is read
          </button>
        </p>
        <Notes lines={info.notes} />
      </div>
    );
  }
  const day = new Date(crawl.time * 1000).toLocaleDateString("en-GB", {
    dateStyle: "long",
  });
  const isComplete = crawl.gaps.length === 0;
  return (
    <div class={isComplete ? "provenance" : "provenance warning"}>
      <p>
        <strong class={isComplete ? "good" : ""}>
          {isComplete ? "Complete crawl" : "Partial crawl"}
        </strong>{" "}
        of {day}.
        {!isComplete && " Some pages are missing, so the ranks may be off."}
      </p>
      <Notes lines={[...crawl.gaps, ...crawl.notes]} />
    </div>
  );
}

function useIsShare(): boolean {
  const { settings, catalogue, ranked } = useSession();
  const usual = catalogue.algorithms.find(
    ({ name }) => name === ranked.columns[0]?.algorithm,
  );
  return (
    ((usual?.parameters.includes("scale") && settings.options?.scale) ||
      usual?.scale) === "sum"
  );
}

function Headline({
  top,
  inspection,
}: {
  top?: Row[];
  inspection?: Inspection;
}): JSX.Element {
  const { ranked, info } = useSession();
  const isShare = useIsShare();
  const items: [string, string][] = [
    [`${ranked.noun}s ranked`, count(ranked.nodes)],
    ["links between them", count(ranked.links)],
  ];
  const held = top?.reduce((total, row) => total + (row.scores[0] ?? 0), 0);
  if (isShare && ranked.nodes > LISTED)
    items.push([
      `of rank in the top ${LISTED}`,
      held === undefined ? "…" : percent(held),
    ]);
  const broken =
    inspection &&
    (inspection.findings.find(({ kind }) => kind === "broken-links")?.count ??
      0);
  const [label, faults] =
    info.kind === "graph"
      ? ["dead end", inspection?.statistics.dead_ends]
      : ["broken link", broken];
  items.push([
    faults === 1 ? label : `${label}s`,
    faults === undefined ? "…" : count(faults),
  ]);
  return <Figures items={items} />;
}

function TopPages({ rows }: { rows: Row[] }): JSX.Element {
  const highest = useSession().ranked.columns[0]?.highest ?? 1;
  const isShare = useIsShare();
  const items = rows.map(({ name, title, status, scores: [value = 0] }) => ({
    key: name,
    label: <PageLink name={name} />,
    detail: title || (/^(2..)?$/.test(status) ? "" : `Status: ${status}`),
    value,
    text: isShare ? percent(value) : score(value, highest),
  }));
  return <Bars kind="numbered" items={items} />;
}

function Shape({ statistics }: { statistics: Statistics }): JSX.Element {
  const { noun } = useSession().ranked;
  const { sections, depths, degrees, bow_tie: tie, nodes } = statistics;
  const shares = (
    list: Share[],
    label: (share: Share) => string,
  ): JSX.Element => (
    <Bars
      kind="shares"
      items={list.map((share) => ({
        key: share.label,
        label: label(share),
        detail: counted(share.nodes, noun),
        value: share.rank,
        text: percent(share.rank),
      }))}
    />
  );
  const clicks = ({ label }: Share): string =>
    ({ 0: "Start page", unlinked: "Not linked" })[label] ??
    (/\D/.test(label) ? label : counted(Number(label), "click"));
  const parts = {
    "Core: all reach each other": tie.core,
    "Lead to the core": tie.upstream,
    "Reached from the core": tie.downstream,
    "Tubes and tendrils": tie.tubes + tie.tendrils,
    Disconnected: tie.disconnected,
  };
  const distribution = (side: "inward" | "outward") =>
    degrees.map((bin) => ({
      x: bin.from,
      y: bin[side],
      title: `${counted(bin[side], noun)} with ${bin.from} to ${bin.to} links`,
    }));
  return (
    <>
      {sections.length > 1 && (
        <Card
          title="Rank by section"
          hint="The share of PageRank that each part holds."
        >
          {shares(sections, ({ label }) =>
            label === "/" ? "Top level" : label || "Other",
          )}
        </Card>
      )}
      {depths.length > 0 && (
        <Card
          title="Rank by click depth"
          hint="Pages far from the start get little."
        >
          {shares(foldedTail(depths), clicks)}
        </Card>
      )}
      <Card
        title={`Links per ${noun}`}
        hint={offTheChart(degrees[0]?.inward ?? 0, degrees[0]?.outward ?? 0)}
      >
        <Plot
          label="The distributions of in- and out-degree"
          x={{ label: "Links (ranges that double)", log: true }}
          y={{ label: `${capitalised(noun)}s`, log: true }}
          series={[
            {
              label: "Links in",
              points: distribution("inward"),
              line: true,
              dots: true,
            },
            {
              label: "Links out",
              points: distribution("outward"),
              line: true,
              dots: true,
            },
          ]}
        />
      </Card>
      <Card
        title="How it hangs together"
        hint={`The bow-tie, from ${counted(statistics.components, "strongly connected component")}.`}
      >
        <Bars
          kind="shares"
          items={Object.entries(parts)
            .filter(([, value]) => value > 0)
            .map(([label, value]) => ({
              key: label,
              label,
              detail: counted(value, noun),
              value,
              text: percent(value / nodes),
            }))}
        />
      </Card>
    </>
  );
}

/** Joins the depths from nine clicks on into one. */
function foldedTail(depths: Share[]): Share[] {
  const deep = depths.filter(({ label }) => Number(label) >= LISTED - 1);
  if (deep.length < 2) return depths;
  const total = (key: "nodes" | "rank"): number =>
    deep.reduce((sum, share) => sum + share[key], 0);
  const tail = {
    label: `${LISTED - 1} clicks or more`,
    nodes: total("nodes"),
    rank: total("rank"),
  };
  return [
    ...depths.slice(0, LISTED - 1),
    tail,
    ...depths.slice(LISTED - 1 + deep.length),
  ];
}

/** A log axis has no place for zero. */
function offTheChart(noLinksIn: number, noLinksOut: number): string {
  if (noLinksIn + noLinksOut === 0) return "All have links both in and out.";
  return `Off the chart: ${count(noLinksIn)} with no links in, and ${count(noLinksOut)} with no links out.`;
}
