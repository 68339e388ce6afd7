// Every segment, with its figures.
import type { Segment, SegmentMap } from "eigensite";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { count, percent, segmentName } from "../../format";
import { Card, type Cells, Table } from "../../parts/layout";
import { StateLink } from "../../parts/links";
import { Pager } from "../../parts/pager";
import { useSession } from "../../session/session";
import { pagesOf } from "./shared";

const A_PAGE = 20;

interface SegmentTableProps {
  map: SegmentMap;
}

export function SegmentTable({ map }: SegmentTableProps): JSX.Element {
  const { segments, liftable } = map;
  const { hasMentions } = useSession().info;
  const [turnedTo, setOffset] = useState(0);
  const offset = turnedTo < segments.length ? turnedTo : 0;
  const shown = segments.slice(offset, offset + A_PAGE);
  const headers = [
    "Segment",
    "Pages",
    "Rank",
    "Mean click depth",
    "Passes most to",
  ];
  return (
    <Card title="All segments">
      <div class="segment-table">
        <Table
          label="The segments"
          headers={hasMentions ? [...headers, "Plan"] : headers}
          rows={shown.map((it) => cellsOf(it, liftable.includes(it.name)))}
        />
      </div>
      <Pager
        noun="segments"
        offset={offset}
        size={A_PAGE}
        total={segments.length}
        setOffset={setOffset}
      />
    </Card>
  );
}

function cellsOf(segment: Segment, isLiftable: boolean): Cells {
  const { name, description, nodes, rank, depth, flows } = segment;
  const [target, passed] = flows.find(([other]) => other !== name) ?? [];
  return [
    <>
      <StateLink to={pagesOf(name)} class="page-link">
        <bdi>{segmentName(name)}</bdi>
      </StateLink>
      <small>{description}</small>
    </>,
    count(nodes),
    percent(rank),
    depth?.toFixed(1) ?? "–",
    passed ? (
      <span key="flow" class="wrapping">
        <bdi>{segmentName(target ?? "")}</bdi> ({percent(passed)})
      </span>
    ) : (
      "–"
    ),
    isLiftable && (
      <StateLink
        key="plan"
        to={{ tab: "plan", planSegment: name, planPages: [] }}
      >
        Lift it
      </StateLink>
    ),
  ];
}
