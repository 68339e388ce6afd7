// The first view: whether the graph is whole, its top pages, its findings and
// its shape.
import type { JSX } from "preact";
import { Card } from "../../parts/layout";
import { Await } from "../../parts/notice";
import { isSite, useAnswer, useSession } from "../../session/session";
import { Findings } from "./findings";
import { Headline } from "./headline";
import { Provenance } from "./provenance";
import { Shape } from "./shape";
import { TOP_PAGES, TopPages } from "./top-pages";

/** How long the lists of the first inspection may be. */
const INSPECTION_LIMIT = 10;

const SITE_LEAD =
  "Links pass weight from page to page, and search engines favour the " +
  "pages that collect it. Here is where it goes.";
const GRAPH_LEAD =
  "Links pass weight from node to node. Here is where it collects.";

interface OverviewProps {
  /** Shows the graph's reading options. */
  adjust: () => void;
}

export function Overview({ adjust }: OverviewProps): JSX.Element {
  const { engine, info, ranked } = useSession();
  // The worker answers in order, so the quick question goes first.
  const top = useAnswer("rows", {}, 0, TOP_PAGES);
  const inspection = useAnswer("inspect", INSPECTION_LIMIT);
  return (
    <>
      <h1>{heading(engine.source.name)}</h1>
      <p class="lead">{isSite(info) ? SITE_LEAD : GRAPH_LEAD}</p>
      <Provenance adjust={adjust} />
      <Headline top={top.value?.rows} inspection={inspection.value} />
      <div class="columns">
        <TopPages top={top} />
        <Card
          title={isSite(info) ? "What to fix" : "Findings"}
          hint="The gravest first, with the share of all rank at stake."
        >
          <Await of={inspection}>
            {({ findings, unchecked }) => (
              <Findings findings={findings} unchecked={unchecked} />
            )}
          </Await>
        </Card>
        {inspection.value && <Shape statistics={inspection.value.statistics} />}
      </div>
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
