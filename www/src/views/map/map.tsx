// The link graph among the top pages, or round one.
import type { ExcerptOptions } from "eigensite";
import type { JSX } from "preact";
import type { Drawing } from "../../engine/drawing";
import { count, counted, sectionName } from "../../format";
import { clamp } from "../../math";
import { Checkbox, plainChoices, Select } from "../../parts/fields";
import { Legend } from "../../parts/legend";
import { PageLink } from "../../parts/links";
import { Await } from "../../parts/notice";
import { useSize } from "../../parts/size";
import { usePending } from "../../session/pending";
import { isSite, type Session, useSession } from "../../session/session";
import { Picture } from "./picture";

/** How many pages can be drawn. A link may ask for any number. */
const MIN_SIZE = 2;
const MAX_SIZE = 200;
const SIZE_CHOICES = plainChoices(["25", "50", "100", "200"]);

/** How many of each page's in-links count as its strongest. */
const STRONGEST = 2;

export function LinkMap(): JSX.Element {
  const session = useSession();
  const { engine, settings } = session;
  const { ref, width, height } = useSize<HTMLDivElement>();
  const options = excerptOptions(session);
  const drawing = usePending([settings, options, width, height], async () => {
    if (width === 0) {
      return undefined;
    }
    return engine.draw(settings, options, { width, height });
  });

  return (
    <>
      <h1 class="unseen">Map</h1>
      <MapOptions />
      <div class="map" ref={ref}>
        <Await of={drawing}>
          {(value) => value && <Picture drawing={value} />}
        </Await>
      </div>
      {drawing.value && <Caption drawing={drawing.value} />}
    </>
  );
}

/** The part of the graph that the state asks for. */
function excerptOptions({ info, state }: Session): ExcerptOptions {
  return {
    around: state.around || undefined,
    size: clamp(Math.round(state.mapSize), MIN_SIZE, MAX_SIZE),
    "hide-sitewide": isSite(info) && !state.sitewide,
    strongest: state.allLinks ? undefined : STRONGEST,
  };
}

function MapOptions(): JSX.Element {
  const { ranked, info, state, update } = useSession();
  return (
    <div class="filters">
      <Select
        label={ranked.noun === "page" ? "Pages to draw" : "Nodes to draw"}
        value={String(state.mapSize)}
        choices={SIZE_CHOICES}
        set={(size) => update({ mapSize: Number(size) })}
      />
      {isSite(info) && (
        <Checkbox
          label="Hide sitewide links"
          checked={!state.sitewide}
          set={(checked) => update({ sitewide: !checked })}
        />
      )}
      <Checkbox
        label="Only the strongest links"
        checked={!state.allLinks}
        set={(checked) => update({ allLinks: !checked })}
      />
      {state.around && (
        <span class="row">
          <span>
            Round <PageLink name={state.around} />
          </span>
          <button type="button" onClick={() => update({ around: "" })}>
            Show the top {ranked.noun}s
          </button>
        </span>
      )}
    </div>
  );
}

interface CaptionProps {
  drawing: Drawing;
}

/** What the colours mean, and what is drawn and what is not. */
function Caption({ drawing }: CaptionProps): JSX.Element {
  const { noun } = useSession().ranked;
  const { sections, dots, links, sitewide, weaker } = drawing;
  return (
    <>
      {sections.length > 1 && <Legend labels={sections.map(sectionName)} />}
      <p class="quiet small">
        {counted(dots.length, noun)}, sized by rank, and{" "}
        {counted(links.length, "link")} between them.
        {sitewide > 0 && ` Hidden as sitewide: ${count(sitewide)}.`}
        {weaker > 0 &&
          ` Hidden as weaker than each ${noun}'s best two: ${count(weaker)}.`}
      </p>
    </>
  );
}
