// How the rank is shared out: by sort of page, by segment and by click depth.
import type { Overview, Segment, Share, Statistics } from "eigensite";
import type { JSX } from "preact";
import { counted, percent, sectionName, segmentName } from "../../format";
import { sum } from "../../math";
import { Bars } from "../../parts/bars";
import { Card } from "../../parts/layout";
import { StateLink } from "../../parts/links";
import { useSession } from "../../session/session";

/** Click depths from this one on are shown as one. */
const DEEP = 9;

interface RankHoldersProps {
  overview: Overview;
}

/** What each sort of page holds: content, archives, broken pages and so on. */
export function RankHolders({ overview }: RankHoldersProps): JSX.Element {
  const { holders } = overview;
  if (holders.length === 0) {
    return <p>These are groups of pages. The top ones are listed below.</p>;
  }
  return (
    <>
      <p class="hint">
        It does most good on the pages that you want people to find.
      </p>
      <Shares shares={holders} nameOf={String} />
      <StateLink to={{ tab: "segments", segmentView: "" }} class="more">
        How it flows between the parts of the site
      </StateLink>
    </>
  );
}

interface RankSpreadProps {
  statistics: Statistics;
}

export function RankByDepth({
  statistics,
}: RankSpreadProps): JSX.Element | null {
  if (statistics.depths.length === 0) {
    return null;
  }
  return (
    <Card
      title="Rank by click depth"
      hint="How many links lead from the start page to a page. Those far from it get little."
    >
      <Shares shares={joinDeepest(statistics.depths)} nameOf={depthName} />
    </Card>
  );
}

export function RankByPart({ statistics }: RankSpreadProps): JSX.Element {
  const { segments, sections } = statistics;
  return (
    <>
      {segments.length > 1 && (
        <Card
          title="Rank by segment"
          hint="Pages that belong together by their URLs and what is on them."
        >
          <Segments segments={segments} />
        </Card>
      )}
      {sections.length > 1 && (
        <Card
          title="Rank by section"
          hint="The folders at the top of the site."
        >
          <Shares shares={sections} nameOf={sectionName} />
        </Card>
      )}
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
    label: segmentName(name),
    detail:
      counted(nodes, noun) +
      (description === "pages" ? "" : `, ${description}`),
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
  return isWords ? label : `${counted(Number(label), "click")} deep`;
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
