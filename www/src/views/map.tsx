// The link graph among the top pages, or round one. It is SVG, so it needs no WebGL and prints.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { count, counted, shortName } from "../format";
import type { Dot, Drawing } from "../map-layout";
import { Check, Select } from "../parts/fields";
import { useSize } from "../parts/layout";
import { PageLink } from "../parts/links";
import { Await } from "../parts/notice";
import { Legend } from "../parts/plot";
import { usePending, useSession } from "../session";

const SIZES = ["25", "50", "100", "200"];
const STRONGEST = 2;

export function LinkMap(): JSX.Element {
  const { engine, settings, ranked, info, state, update } = useSession();
  const [frame, width, height] = useSize<HTMLDivElement>();
  const isSite = info.kind !== "graph";
  const options = {
    around: state.around || undefined,
    size: Math.max(2, Math.min(200, Math.round(state.mapSize))),
    "hide-sitewide": isSite && !state.sitewide,
    strongest: state.allLinks ? undefined : STRONGEST,
  };
  const drawing = usePending(
    JSON.stringify([settings, options, width, height]),
    async () =>
      width > 0
        ? engine.run(({ api }) => api.draw(settings, options, width, height))
        : undefined,
  );
  const drawn = drawing.value;
  return (
    <>
      <h1 class="unseen">Map</h1>
      <div class="filters">
        <Select
          label={`${ranked.noun === "page" ? "Pages" : "Nodes"} to draw`}
          value={String(state.mapSize)}
          choices={SIZES}
          set={(size) => update({ mapSize: Number(size) })}
        />
        {isSite && (
          <Check
            label="Hide sitewide links"
            on={!state.sitewide}
            set={(on) => update({ sitewide: !on })}
          />
        )}
        <Check
          label="Only the strongest links"
          on={!state.allLinks}
          set={(on) => update({ allLinks: !on })}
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
      <div class="map" ref={frame}>
        <Await of={drawing}>
          {(value) => value && <Picture drawing={value} />}
        </Await>
      </div>
      {drawn && drawn.sections.length > 1 && (
        <Legend
          labels={drawn.sections.map((section) =>
            section === "/" ? "Top level" : section || "Other",
          )}
        />
      )}
      {drawn && (
        <p class="quiet small">
          {counted(drawn.dots.length, ranked.noun)}, sized by rank, and{" "}
          {counted(drawn.links.length, "link")} between them.
          {drawn.sitewide > 0 &&
            ` Hidden as sitewide: ${count(drawn.sitewide)}.`}
          {drawn.weaker > 0 &&
            ` Hidden as weaker than each ${ranked.noun}'s best two: ${count(drawn.weaker)}.`}
        </p>
      )}
    </>
  );
}

/** A line from one dot's edge to the other's, with an arrowhead. */
function arrow(from: Dot, to: Dot): string {
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
  const beforeTip = (back: number, aside = 0): string =>
    `${(to.x - dx * (to.radius + 2 + back) - dy * aside).toFixed(1)} ${(to.y - dy * (to.radius + 2 + back) + dx * aside).toFixed(1)}`;
  return `M${from.x.toFixed(1)} ${from.y.toFixed(1)}L${beforeTip(0)}M${beforeTip(6, 3)}L${beforeTip(0)}L${beforeTip(6, -3)}`;
}

function Picture({
  drawing: { dots, links, width, height },
}: {
  drawing: Drawing;
}): JSX.Element {
  const { state, ranked, href } = useSession();
  const [pointed, setPointed] = useState<string>();
  const focus = dots.findIndex((dot) => dot.name === (pointed ?? state.page));
  const arrows = (pairs: Drawing["links"]): string =>
    pairs
      .map(([source, target]) =>
        dots[source] && dots[target] ? arrow(dots[source], dots[target]) : "",
      )
      .join("");
  return (
    <svg
      viewBox={`0 0 ${width} ${height}`}
      aria-label={`The links among ${counted(dots.length, ranked.noun)}`}
    >
      <path class="links" d={arrows(links)} />
      <path
        class="links focused"
        d={arrows(links.filter((ends) => ends.includes(focus)))}
      />
      {dots.map((dot, index) => {
        const point = (): void => setPointed(dot.name);
        const leave = (): void => setPointed(undefined);
        const name = shortName(dot.name, ranked.base);
        return (
          <a
            key={dot.name}
            href={href({ page: dot.name })}
            aria-label={name}
            class={`colour-${dot.colour}`}
            onMouseEnter={point}
            onMouseLeave={leave}
            onFocus={point}
            onBlur={leave}
          >
            <title>{dot.title ? `${name}\n${dot.title}` : name}</title>
            <circle
              cx={dot.x}
              cy={dot.y}
              r={dot.radius}
              class={index === focus ? "focused" : undefined}
            />
            {dot.label && (
              <text x={dot.label.x} y={dot.label.y + 4}>
                {dot.label.text}
              </text>
            )}
          </a>
        );
      })}
    </svg>
  );
}
