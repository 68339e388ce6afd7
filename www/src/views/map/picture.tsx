// Draws a map that is laid out. It is SVG, so it needs no WebGL and prints.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Dot, Drawing, Link } from "../../engine/drawing";
import { counted, shortName } from "../../format";
import { useSession } from "../../session/session";

/** The room between an arrow's tip and its dot. */
const ARROW_GAP = 2;
const HEAD_LENGTH = 6;
const HEAD_HALF_WIDTH = 3;

/** How far a label's baseline lies below its centre. */
const BASELINE_DROP = 4;

interface PictureProps {
  drawing: Drawing;
}

/** The map. The dot that is pointed at, or else the open page's, stands out. */
export function Picture({ drawing }: PictureProps): JSX.Element {
  const { state, ranked } = useSession();
  const [pointed, setPointed] = useState<string>();
  const { frame, dots, links } = drawing;

  const focusedName = pointed ?? state.page;
  const focused = dots.findIndex((dot) => dot.name === focusedName);
  const focusedLinks = links.filter(
    ({ source, target }) => source === focused || target === focused,
  );

  return (
    <svg
      viewBox={`0 0 ${frame.width} ${frame.height}`}
      aria-label={`The links among ${counted(dots.length, ranked.noun)}`}
    >
      <path class="links" d={arrowsPath(links, dots)} />
      <path class="links focused" d={arrowsPath(focusedLinks, dots)} />
      {dots.map((dot, index) => (
        <DotLink
          key={dot.name}
          dot={dot}
          isFocused={index === focused}
          setPointed={setPointed}
        />
      ))}
    </svg>
  );
}

interface DotLinkProps {
  dot: Dot;
  isFocused: boolean;
  setPointed: (name: string | undefined) => void;
}

/** A dot and its label, which open the page's panel. */
function DotLink({ dot, isFocused, setPointed }: DotLinkProps): JSX.Element {
  const { ranked, href } = useSession();
  const name = shortName(dot.name, ranked.mainFolder);
  const point = (): void => setPointed(dot.name);
  const leave = (): void => setPointed(undefined);
  return (
    <a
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
        class={isFocused ? "focused" : undefined}
      />
      {dot.label && (
        <text x={dot.label.x} y={dot.label.y + BASELINE_DROP}>
          {dot.label.text}
        </text>
      )}
    </a>
  );
}

/** The arrows of all these links, as one SVG path. */
function arrowsPath(links: Link[], dots: Dot[]): string {
  let path = "";
  for (const { source, target } of links) {
    const from = dots[source];
    const to = dots[target];
    if (from && to) {
      path += arrowPath(from, to);
    }
  }
  return path;
}

/** A line from one dot to the other's edge, with an arrowhead. */
function arrowPath(from: Dot, to: Dot): string {
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const unitX = (to.x - from.x) / length;
  const unitY = (to.y - from.y) / length;

  /** The point that lies `back` from the tip, and `aside` from the line. */
  function nearTip(back: number, aside: number): string {
    const distance = to.radius + ARROW_GAP + back;
    const x = to.x - unitX * distance - unitY * aside;
    const y = to.y - unitY * distance + unitX * aside;
    return coordinates(x, y);
  }

  const tail = coordinates(from.x, from.y);
  const tip = nearTip(0, 0);
  const oneBarb = nearTip(HEAD_LENGTH, HEAD_HALF_WIDTH);
  const otherBarb = nearTip(HEAD_LENGTH, -HEAD_HALF_WIDTH);
  return `M${tail}L${tip}M${oneBarb}L${tip}L${otherBarb}`;
}

function coordinates(x: number, y: number): string {
  return `${x.toFixed(1)} ${y.toFixed(1)}`;
}
