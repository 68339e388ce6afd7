// The cards on the graph as a whole: its sections, depths, degrees and bow-tie.
import type { Segment, Share, Statistics } from "eigensite";
import type { JSX } from "preact";
import {
  capitalised,
  count,
  counted,
  percent,
  sectionName,
} from "../../format";
import { sum } from "../../math";
import { Bars } from "../../parts/bars";
import { Card } from "../../parts/layout";
import { Plot, type Series } from "../../parts/plot";
import { useSession } from "../../session/session";

/** Click depths from this one on are shown as one. */
const DEEP = 9;

const MAX_SEGMENTS = 10;

interface StatisticsProps {
  statistics: Statistics;
}

export function Shape({ statistics }: StatisticsProps): JSX.Element {
  const { segments, sections, depths } = statistics;
  return (
    <>
      {segments.length > 1 && (
        <Card
          title="Rank by segment"
          hint="Pages that belong together by their URLs and what is on them."
        >
          <Segments segments={segments.slice(0, MAX_SEGMENTS)} />
        </Card>
      )}
      {sections.length > 1 && (
        <Card
          title="Rank by section"
          hint="The share of PageRank that each part holds."
        >
          <Shares shares={sections} nameOf={sectionName} />
        </Card>
      )}
      {depths.length > 0 && (
        <Card
          title="Rank by click depth"
          hint="Pages far from the start get little."
        >
          <Shares shares={joinDeepest(depths)} nameOf={depthName} />
        </Card>
      )}
      <Degrees statistics={statistics} />
      <BowTie statistics={statistics} />
    </>
  );
}

interface SegmentsProps {
  segments: Segment[];
}

function Segments({ segments }: SegmentsProps): JSX.Element {
  const { noun } = useSession().ranked;
  const items = segments.map(({ name, description, nodes, rank }) => ({
    key: name,
    label: name,
    detail: `${counted(nodes, noun)}, ${description}`,
    value: rank,
    text: percent(rank),
  }));
  return <Bars kind="shares" items={items} />;
}

interface SharesProps {
  shares: Share[];
  /** Puts core's label for a share into words. */
  nameOf: (label: string) => string;
}

/** How much rank each group of pages holds. */
function Shares({ shares, nameOf }: SharesProps): JSX.Element {
  const { noun } = useSession().ranked;
  const items = shares.map(({ label, nodes, rank }) => ({
    key: label,
    label: nameOf(label),
    detail: counted(nodes, noun),
    value: rank,
    text: percent(rank),
  }));
  return <Bars kind="shares" items={items} />;
}

function depthName(label: string): string {
  if (label === "0") {
    return "Start page";
  }
  if (label === "unlinked") {
    return "Not linked";
  }
  const isWords = /\D/.test(label);
  return isWords ? label : counted(Number(label), "click");
}

/** Joins the depths from `DEEP` on into one, if there are several. */
function joinDeepest(depths: Share[]): Share[] {
  const deep = depths.filter(({ label }) => Number(label) >= DEEP);
  if (deep.length < 2) {
    return depths;
  }

  const shallow = depths.slice(0, DEEP);
  const joined = {
    label: `${DEEP} clicks or more`,
    nodes: sum(deep.map((share) => share.nodes)),
    rank: sum(deep.map((share) => share.rank)),
  };
  const unlinked = depths.slice(DEEP + deep.length);
  return [...shallow, joined, ...unlinked];
}

/** The distributions of in-degree and out-degree. */
function Degrees({ statistics }: StatisticsProps): JSX.Element {
  const { noun } = useSession().ranked;
  const { degrees } = statistics;

  function distribution(label: string, side: "inward" | "outward"): Series {
    const points = degrees.map((bin) => ({
      x: bin.from,
      y: bin[side],
      title: `${counted(bin[side], noun)} with ${bin.from} to ${bin.to} links`,
    }));
    return { label, points, line: true, dots: true };
  }

  return (
    <Card title={`Links per ${noun}`} hint={offTheChart(statistics)}>
      <Plot
        label="The distributions of in- and out-degree"
        x={{ label: "Links (ranges that double)", log: true }}
        y={{ label: `${capitalised(noun)}s`, log: true }}
        series={[
          distribution("Links in", "inward"),
          distribution("Links out", "outward"),
        ]}
      />
    </Card>
  );
}

/** Tells of the nodes of degree zero, for which a log axis has no place. */
function offTheChart({ degrees }: Statistics): string {
  const noLinksIn = degrees[0]?.inward ?? 0;
  const noLinksOut = degrees[0]?.outward ?? 0;
  if (noLinksIn + noLinksOut === 0) {
    return "All have links both in and out.";
  }
  const inward = `${count(noLinksIn)} with no links in`;
  const outward = `${count(noLinksOut)} with no links out`;
  return `Off the chart: ${inward}, and ${outward}.`;
}

/** How the nodes stand to the largest strongly connected component. */
function BowTie({ statistics }: StatisticsProps): JSX.Element {
  const { noun } = useSession().ranked;
  const { bow_tie: tie, nodes, components } = statistics;
  const parts = [
    { label: "Core: all reach each other", size: tie.core },
    { label: "Lead to the core", size: tie.upstream },
    { label: "Reached from the core", size: tie.downstream },
    { label: "Tubes and tendrils", size: tie.tubes + tie.tendrils },
    { label: "Disconnected", size: tie.disconnected },
  ];
  const items = parts
    .filter(({ size }) => size > 0)
    .map(({ label, size }) => ({
      key: label,
      label,
      detail: counted(size, noun),
      value: size,
      text: percent(size / nodes),
    }));
  return (
    <Card
      title="How it hangs together"
      hint={`The bow-tie, from ${counted(components, "strongly connected component")}.`}
    >
      <Bars kind="shares" items={items} />
    </Card>
  );
}
