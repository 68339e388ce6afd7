// The links of a small graph, or those among the top pages, or round one.
import type { ExcerptOptions } from "eigensite";
import type { JSX } from "preact";
import type { Drawing } from "../../engine/drawing";
import { count, counted } from "../../format";
import { clamp } from "../../math";
import { Checkbox, plainChoices, Select } from "../../parts/fields";
import { PageLink } from "../../parts/links";
import { Await } from "../../parts/notice";
import { Legend } from "../../parts/pictures/legend";
import { SavePicture } from "../../parts/pictures/save-picture";
import { useSize } from "../../parts/size";
import { usePending } from "../../session/pending";
import { isSite, type Session, useSession } from "../../session/session";
import { LinkPicture } from "./link-picture";

/** How many pages can be drawn. A link may ask for any number. */
const MIN_SIZE = 2;
const MAX_SIZE = 200;
const SIZE_CHOICES = plainChoices(["25", "50", "100", "200"]);

/** How many of each page's in-links count as its strongest. */
const STRONGEST = 2;

/** A graph with no more than this is drawn whole. A site's menus would hide the rest. */
const FEW_NODES = 50;
const FEW_LINKS = 600;
const FEW_LINKS_OF_A_SITE = 150;

const WHOLE: ExcerptOptions = { size: FEW_NODES, "self-links": true };

export function isDrawnWhole({ info, ranked }: Session): boolean {
  const fewLinks = isSite(info) ? FEW_LINKS_OF_A_SITE : FEW_LINKS;
  return ranked.nodes <= FEW_NODES && ranked.links <= fewLinks;
}

export function LinkMap(): JSX.Element {
  const session = useSession();
  return (
    <>
      <div class="filters">
        {!isDrawnWhole(session) && <Thinning />}
        {session.state.around && <Centre />}
      </div>
      <Drawn options={excerptOptions(session)} isZoomable />
    </>
  );
}

/** A small graph with every link, to stand in a card. */
export function WholeGraph(): JSX.Element {
  return <Drawn options={WHOLE} />;
}

/** The part of the graph that the state asks for. */
function excerptOptions(session: Session): ExcerptOptions {
  const { info, state } = session;
  const around = state.around || undefined;
  if (isDrawnWhole(session)) {
    return { ...WHOLE, around };
  }
  return {
    around,
    size: clamp(Math.round(state.mapSize), MIN_SIZE, MAX_SIZE),
    "hide-sitewide": isSite(info) && !state.sitewide,
    linked: isSite(info) && !state.sitewide,
    strongest: state.allLinks ? undefined : STRONGEST,
  };
}

interface DrawnProps {
  options: ExcerptOptions;
  isZoomable?: boolean;
}

function Drawn({ options, isZoomable }: DrawnProps): JSX.Element {
  const { engine, settings } = useSession();
  const { ref, width, height } = useSize<HTMLDivElement>();
  const drawing = usePending([settings, options, width, height], async () => {
    if (width === 0) {
      return undefined;
    }
    return engine.draw(settings, options, { width, height });
  });

  return (
    <figure>
      <div class={isZoomable ? "map" : "map inset"} ref={ref}>
        <Await of={drawing}>
          {(value) =>
            value && <LinkPicture drawing={value} isZoomable={isZoomable} />
          }
        </Await>
      </div>
      {drawing.value && <Caption drawing={drawing.value} />}
    </figure>
  );
}

/** Chooses how much of a large graph is drawn. */
function Thinning(): JSX.Element {
  const { ranked, info, state, update } = useSession();
  const map = "links";
  return (
    <>
      <Select
        label={ranked.noun === "page" ? "Pages to draw" : "Nodes to draw"}
        value={String(state.mapSize)}
        choices={SIZE_CHOICES}
        set={(size) => update({ map, mapSize: Number(size) })}
      />
      {isSite(info) && (
        <Checkbox
          label="Hide sitewide links"
          checked={!state.sitewide}
          set={(checked) => update({ map, sitewide: !checked })}
        />
      )}
      <Checkbox
        label="Only the strongest links"
        checked={!state.allLinks}
        set={(checked) => update({ map, allLinks: !checked })}
      />
    </>
  );
}

function Centre(): JSX.Element {
  const { ranked, state, update } = useSession();
  return (
    <span class="row">
      <span>
        The neighbours of <PageLink name={state.around} />
      </span>
      <button
        type="button"
        onClick={() => update({ map: "links", around: "" })}
      >
        Show the top {ranked.noun}s
      </button>
    </span>
  );
}

interface CaptionProps {
  drawing: Drawing;
}

/** What the colours mean, and what is drawn and what is not. */
function Caption({ drawing }: CaptionProps): JSX.Element {
  const { name, ranked } = useSession();
  const { noun } = ranked;
  const { legend, dots, links, sitewide, weaker } = drawing;
  return (
    <figcaption>
      <div>
        <Legend keys={legend} />
        <p class="quiet small">
          {counted(dots.length, noun)}, sized by rank, and{" "}
          {counted(links.length, "link")} between them.
          {sitewide > 0 && ` Hidden as sitewide: ${count(sitewide)}.`}
          {weaker > 0 &&
            ` Hidden as weaker than each ${noun}'s best two: ${count(weaker)}.`}
        </p>
      </div>
      <SavePicture name={`Links of ${name}`} />
    </figcaption>
  );
}
