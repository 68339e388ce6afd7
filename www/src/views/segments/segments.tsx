// The parts of a site: what each holds and passes on, and what would change that.
import type { JSX } from "preact";
import { Card } from "../../parts/layout";
import { StateLink } from "../../parts/links";
import { Await } from "../../parts/notice";
import { useAnswer, useSession } from "../../session/session";
import { Demand } from "./demand";
import { Flow } from "./flow";
import { Patterns } from "./patterns";
import { SegmentTable } from "./table";
import { Templates } from "./templates";
import { Treemap } from "./treemap";

const VIEWS = [
  { name: "", label: "Rank and flow", View: RankAndFlow },
  { name: "templates", label: "Template what-ifs", View: Templates },
  { name: "search", label: "Search Console", View: Demand },
];

export function Segments(): JSX.Element {
  const { state } = useSession();
  const current = VIEWS.find(({ name }) => name === state.segmentView);
  const View = current?.View ?? RankAndFlow;
  return (
    <>
      <h1 class="unseen">Segments</h1>
      <nav class="pills" aria-label="Views of the segments">
        {VIEWS.map((view) => (
          <StateLink
            key={view.name}
            to={{ segmentView: view.name }}
            isCurrent={view.View === View}
          >
            {view.label}
          </StateLink>
        ))}
      </nav>
      <View />
    </>
  );
}

function RankAndFlow(): JSX.Element {
  const map = useAnswer("segments");
  return (
    <>
      <p class="lead">
        A segment is a set of pages that belong together by their URLs and what
        is on them.
      </p>
      <Await of={map}>
        {(value) => (
          <>
            <div class="columns">
              <Card
                title="Rank by segment"
                hint="A box’s area is its share of the rank. Choose one to see its pages."
              >
                <Treemap segments={value.segments} />
              </Card>
              <Card
                title="Flow between segments"
                hint="The rank that links pass, from a segment on the left to one on the right."
              >
                <Flow segments={value.segments} />
              </Card>
            </div>
            <SegmentTable map={value} />
          </>
        )}
      </Await>
      <Patterns />
    </>
  );
}
