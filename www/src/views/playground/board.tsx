// The playground's picture, in which nodes and links can be drawn.
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import type { LaidOutLesson } from "../../engine/worker";
import type { Point } from "../../math";
import { SavePicture } from "../../parts/pictures/save-picture";
import { useSize } from "../../parts/size";
import type { FragmentState } from "../../session/fragment";
import { freeName, withLinkToggled, withNode, withoutNode } from "./edits";
import { discsOf, emptiestPlace, HEIGHT, placeAt } from "./geometry";
import { Links, Nodes } from "./picture";
import { ANSWER, type Sketchpad } from "./state";

/** What drawing has made. Typing starts afresh, and lays the graph out again. */
interface Drawn {
  links: string;
  /** The nodes keep these places. */
  places: Map<string, Point>;
  /** The texts that Undo goes back through. */
  earlier: string[];
}

interface BoardProps extends FragmentState<Sketchpad> {
  lesson: LaidOutLesson;
  /** The text that `lesson` is of. It lags while the newest cannot be read. */
  text: string;
}

export function Board({
  lesson,
  text,
  state,
  update,
}: BoardProps): JSX.Element {
  const { ref, width } = useSize<HTMLElement>();
  const [lastDrawn, setDrawn] = useState<Drawn>();
  const [chosenName, choose] = useState<string>();
  /** The node on which the pointer went down. */
  const grabbed = useRef<string | undefined>(undefined);

  const { nodes } = lesson;
  const typed = { text, lesson };
  const chosen = nodes.find((name) => name === chosenName);
  const drawn = lastDrawn?.links === state.links ? lastDrawn : undefined;
  const places = new Map(
    nodes.map((name, node) => [
      name,
      drawn?.places.get(name) ?? lesson.places[node] ?? { x: 0, y: 0 },
    ]),
  );
  const discs = discsOf(lesson, [...places.values()], {
    width,
    step: state.step,
  });

  function show(links: string, earlier: string[]): void {
    setDrawn({
      links,
      earlier,
      places: new Map([...(drawn?.places ?? []), ...places]),
    });
    update({ links });
    choose(undefined);
  }

  function draw(links: string): void {
    if (text === state.links) {
      show(links, [...(drawn?.earlier ?? []), text]);
    }
  }

  function addNode(place: Point): void {
    const name = freeName(lesson);
    places.set(name, place);
    draw(withNode(text, name));
  }

  function pressNode(name: string): void {
    if (chosen === undefined || chosen === name) {
      choose(chosen === name ? undefined : name);
    } else {
      draw(withLinkToggled(typed, chosen, name));
    }
  }

  function pointOf({ clientX, clientY, currentTarget }: MouseEvent): Point {
    const { left, top } = (currentTarget as Element).getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  function nodeAt({ x, y }: Point): string | undefined {
    return nodes[
      discs.findLastIndex(
        (disc) => Math.hypot(disc.x - x, disc.y - y) <= disc.radius,
      )
    ];
  }

  /** A drag from one node to another ends as a click on what holds them both. */
  function pressBackground(event: MouseEvent): void {
    if (event.target !== event.currentTarget) {
      return;
    }
    const from = grabbed.current;
    const to = nodeAt(pointOf(event));
    if (from !== undefined && to !== undefined) {
      draw(withLinkToggled(typed, from, to));
    } else if (from === undefined && chosen === undefined) {
      addNode(placeAt(pointOf(event), width));
    }
    choose(undefined);
  }

  const undone = drawn?.earlier.at(-1);
  const actions =
    chosen === undefined
      ? { "Add a node": () => addNode(emptiestPlace([...places.values()])) }
      : {
          [`Remove ${chosen}`]: () => draw(withoutNode(typed, chosen)),
          "Link to itself": () => draw(withLinkToggled(typed, chosen, chosen)),
        };
  return (
    <figure class="board" ref={ref}>
      {/* biome-ignore lint/a11y/useKeyWithClickEvents: "Add a node" does the same by keyboard */}
      <svg
        viewBox={`0 0 ${width} ${HEIGHT}`}
        aria-label="The graph"
        onPointerDown={(event) => {
          grabbed.current = nodeAt(pointOf(event));
        }}
        onClick={pressBackground}
      >
        <Links lesson={lesson} discs={discs} />
        <Nodes
          lesson={lesson}
          discs={discs}
          chosen={chosen}
          press={pressNode}
        />
      </svg>
      <Hint chosen={chosen} isOfStep={state.step !== ANSWER} />
      <figcaption>
        <span class="row">
          {Object.entries(actions).map(([label, act], index) => (
            <button
              key={String(index)}
              type="button"
              class="small"
              onClick={act}
            >
              {label}
            </button>
          ))}
          {drawn && undone !== undefined && (
            <button
              type="button"
              class="small"
              onClick={() => show(undone, drawn.earlier.slice(0, -1))}
            >
              Undo
            </button>
          )}
        </span>
        <SavePicture name="The graph" />
      </figcaption>
    </figure>
  );
}

interface HintProps {
  chosen?: string;
  /** Whether the nodes are sized by a step of the power iteration. */
  isOfStep: boolean;
}

function Hint({ chosen, isOfStep }: HintProps): JSX.Element {
  const sizing = isOfStep ? "the step below" : "the first ranking";
  return (
    <p class="hint" role="status">
      {chosen === undefined
        ? `Sized by ${sizing}. Choose a node to link it or remove it. Click an empty spot for a new one.`
        : `Now choose the node that ${chosen} should link to, or no longer link to.`}
    </p>
  );
}
