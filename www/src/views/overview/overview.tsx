// The first view. For a site it answers three questions in turn: can I trust
// this, what should I do first, and where does the rank go?
import type { JSX } from "preact";
import { Card } from "../../parts/layout";
import { Await } from "../../parts/notice";
import { isSite, useAnswer, useSession } from "../../session/session";
import { isDrawnWhole, WholeGraph } from "../map/link-map";
import { FirstSteps } from "./first-steps";
import { Glossary } from "./glossary";
import { Headline } from "./headline";
import { PowerLaws } from "./power-laws";
import { Provenance, SiteTrust } from "./provenance";
import { RankByDepth, RankByPart, RankHolders } from "./rank-spread";
import { hasDistributions, Shape } from "./shape";
import { TOP_PAGES, TopPages } from "./top-pages";

interface OverviewProps {
  /** Shows the graph's reading options. */
  adjust: () => void;
}

export function Overview({ adjust }: OverviewProps): JSX.Element {
  const { name, info, ranked } = useSession();
  return (
    <>
      <h1>{heading(name)}</h1>
      {isSite(info) ? <OfSite adjust={adjust} /> : <OfGraph adjust={adjust} />}
      <p class="quiet small">
        Ranked: {ranked.summary}. {ranked.columns[0]?.accuracy}.
      </p>
    </>
  );
}

/** The graph's name, without a URL's scheme or its final "/index.html". */
function heading(name: string): string {
  return name.replace(/^https?:\/\/|\/(index\.html)?$/g, "");
}

function OfSite({ adjust }: OverviewProps): JSX.Element {
  // The worker answers in order, so the quick question goes first.
  const top = useAnswer("rows", {}, 0, TOP_PAGES);
  const overview = useAnswer("overview");
  const statistics = overview.value?.statistics;
  return (
    <>
      <p class="lead">
        Every link passes on some of its page’s weight, and search engines
        favour the pages that collect it. A page’s share of that weight is its{" "}
        <strong>rank</strong>. All pages together hold 100%.
      </p>
      <SiteTrust adjust={adjust} />
      <div class="columns">
        <Card title="What should I do first?">
          <Await of={overview}>
            {(value) => <FirstSteps overview={value} />}
          </Await>
        </Card>
        <div class="stack">
          <Card title="Where does the rank go?">
            <Await of={overview}>
              {(value) => <RankHolders overview={value} />}
            </Await>
          </Card>
          {statistics && <RankByDepth statistics={statistics} />}
        </div>
        <TopPages top={top} />
        {statistics && <RankByPart statistics={statistics} />}
        {statistics && <Shape statistics={statistics} />}
      </div>
      {statistics && hasDistributions(statistics) && <PowerLaws />}
      <Glossary />
    </>
  );
}

function OfGraph({ adjust }: OverviewProps): JSX.Element {
  const session = useSession();
  const top = useAnswer("rows", {}, 0, TOP_PAGES);
  const overview = useAnswer("overview");
  const statistics = overview.value?.statistics;
  return (
    <>
      <p class="lead">
        Links pass weight from node to node. Here is where it collects.
      </p>
      <Provenance adjust={adjust} />
      <Headline top={top.value?.rows} statistics={statistics} />
      <div class="columns">
        <TopPages top={top} />
        {isDrawnWhole(session) && (
          <Card
            title="The graph"
            hint="The larger a node, the higher it ranks."
          >
            <WholeGraph />
          </Card>
        )}
        <Card title="Findings">
          <Await of={overview}>
            {(value) => <FirstSteps overview={value} />}
          </Await>
        </Card>
        {statistics && <RankByDepth statistics={statistics} />}
        {statistics && <RankByPart statistics={statistics} />}
        {statistics && <Shape statistics={statistics} />}
      </div>
      {statistics && hasDistributions(statistics) && <PowerLaws />}
    </>
  );
}
