// Draws dots and links that are laid out. It is SVG, so it needs no WebGL.
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Dot, Drawing } from "../../engine/drawing";
import { counted, shortName } from "../../format";
import { type Arrow, arrowsOf } from "../../parts/pictures/arrows";
import type { Camera } from "../../parts/pictures/camera";
import { Zoomable } from "../../parts/pictures/zoomable";
import { useSession } from "../../session/session";

/** Up to so many links, each is bold and an element of its own. */
const FEW_LINKS = 150;
const BOLD_HEAD = 10;
const FINE_HEAD = 6;

/** How far a label's baseline lies below its centre. */
const BASELINE_DROP = 4;

interface DrawingProps {
  drawing: Drawing;
}

interface LinkPictureProps extends DrawingProps {
  isZoomable?: boolean;
}

export function LinkPicture({
  drawing,
  isZoomable,
}: LinkPictureProps): JSX.Element {
  const { noun } = useSession().ranked;
  const { frame, dots } = drawing;
  const label = `The links among ${counted(dots.length, noun)}`;
  const camera = useRef<Camera>(null);
  useLayoutEffect(() => camera.current?.fit(), [drawing]);

  if (isZoomable) {
    return (
      <Zoomable label={label} camera={camera}>
        <Graph drawing={drawing} />
      </Zoomable>
    );
  }
  return (
    <svg viewBox={`0 0 ${frame.width} ${frame.height}`} aria-label={label}>
      <Graph drawing={drawing} />
    </svg>
  );
}

/** The dot that is pointed at, or else the open page's, stands out. */
function Graph({ drawing }: DrawingProps): JSX.Element {
  const { state } = useSession();
  const [pointed, setPointed] = useState<string>();
  const { dots, links } = drawing;
  const hasFewLinks = links.length <= FEW_LINKS;
  const arrows = useMemo(
    () => arrowsOf(links, dots, hasFewLinks ? BOLD_HEAD : FINE_HEAD),
    [drawing],
  );

  const focusedName = pointed ?? state.page;
  const focused = dots.findIndex((dot) => dot.name === focusedName);
  const focusedArrows = arrows.filter(
    ({ source, target }) => source === focused || target === focused,
  );
  return (
    <>
      {hasFewLinks ? (
        arrows.map((arrow) => (
          <Arrows key={arrow.line} arrows={[arrow]} kind="link" />
        ))
      ) : (
        <Arrows arrows={arrows} kind="link faint" />
      )}
      <Arrows arrows={focusedArrows} kind="focused" />
      {dots.map((dot, index) => (
        <DotLink
          key={dot.name}
          dot={dot}
          isFocused={index === focused}
          setPointed={setPointed}
        />
      ))}
    </>
  );
}

interface ArrowsProps {
  arrows: Arrow[];
  kind: string;
}

function Arrows({ arrows, kind }: ArrowsProps): JSX.Element {
  return (
    <g class={`arrows ${kind}`}>
      <path d={arrows.map(({ line }) => line).join("")} />
      <path class="head" d={arrows.map(({ head }) => head).join("")} />
    </g>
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
      aria-label={
        dot.label?.text.endsWith("…") ? `${dot.label.text}: ${name}` : name
      }
      class={`dot colour-${dot.colour}`}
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
        <text
          class="haloed"
          x={dot.label.x}
          y={dot.label.y + BASELINE_DROP}
          text-anchor="middle"
        >
          {dot.label.text}
        </text>
      )}
    </a>
  );
}
