// A small graph to type or draw, with its rankings and each step of PageRank.
import type { Dangling, Sketch } from "eigensite";
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { lessonOf } from "../../engine/tutor";
import { capitalised } from "../../format";
import { Brand } from "../../parts/brand";
import { CopyButton } from "../../parts/copy-button";
import { Card } from "../../parts/layout";
import { Notes, Notice } from "../../parts/notice";
import {
  type FragmentState,
  toFragment,
  useFragment,
} from "../../session/fragment";
import { usePending } from "../../session/pending";
import { Board } from "./board";
import { EXAMPLES, type Example } from "./examples";
import { Iteration } from "./iteration";
import { SideBySide } from "./side-by-side";
import {
  BLANK_SKETCHPAD,
  lastVisit,
  PLAYGROUND_TAB,
  type Sketchpad,
} from "./state";

interface PlaygroundProps {
  /** The way back: to the open graph, if there is one with a name. */
  home: { href: string; name?: string };
  /** What the app has to say about a graph that is opening. */
  children: ComponentChildren;
}

export function Playground({ home, children }: PlaygroundProps): JSX.Element {
  const pad = useFragment(BLANK_SKETCHPAD);
  const sketch = sketchOf(pad.state);
  const pending = usePending([sketch], async () => ({
    text: pad.state.links,
    lesson: await lessonOf(sketch),
  }));
  // A half-typed line leaves the last picture on show.
  const last = useRef(pending.value);
  last.current = pending.value ?? last.current;
  const { text = "", lesson } = last.current ?? {};

  useEffect(() => {
    if (pad.state.tab === PLAYGROUND_TAB) {
      lastVisit.fragment = toFragment(pad.state, BLANK_SKETCHPAD);
    }
  }, [pad.state]);

  return (
    <>
      <header class="header">
        <Brand />
        <a href={home.href} class="last back">
          {home.name ? `Back to ${home.name}` : "Open a graph"}
        </a>
      </header>
      <div class="workspace playground">
        <main aria-busy={pending.isStale}>
          <h1>Playground</h1>
          <p class="lead">Type links or draw them, and see the ranks follow.</p>
          {children}
          <Examples {...pad} />
          <div class="sketchpad">
            <Card title="Links">
              <Typing {...pad} />
              {pending.error && (
                <Notice>{capitalised(pending.error.message)}</Notice>
              )}
              <Notes lines={lesson?.notes ?? []} />
              <Share state={pad.state} />
            </Card>
            <Card title="Picture">
              {lesson && <Board lesson={lesson} text={text} {...pad} />}
            </Card>
            <Card title="Two rankings">
              {lesson && <SideBySide lesson={lesson} {...pad} />}
            </Card>
          </div>
          {lesson && lesson.nodes.length > 0 && (
            <Iteration lesson={lesson} {...pad} />
          )}
        </main>
      </div>
    </>
  );
}

function sketchOf({
  links,
  damping,
  dangling,
  seeds,
  left,
  right,
}: Sketchpad): Sketch {
  return {
    links,
    damping,
    dangling: dangling as Dangling,
    seeds,
    algorithms: [left, right],
  };
}

function Examples({ state, update }: FragmentState<Sketchpad>): JSX.Element {
  const shown = EXAMPLES.find(({ links }) => links === state.links);

  function show({ links, setUp }: Example): void {
    update({ ...BLANK_SKETCHPAD, tab: PLAYGROUND_TAB, links, ...setUp });
  }

  return (
    <section class="examples" aria-label="Examples">
      <div class="row">
        {EXAMPLES.map((example) => (
          <button
            key={example.label}
            type="button"
            aria-pressed={example === shown}
            onClick={() => show(example)}
          >
            {example.label}
          </button>
        ))}
      </div>
      <p role="status">{shown?.lesson ?? "This is a graph of your own."}</p>
    </section>
  );
}

function Typing({ state, update }: FragmentState<Sketchpad>): JSX.Element {
  // Text that was not typed here gets a new field, since the old one's Undo would garble it.
  const typed = useRef({ links: state.links, field: 0 }).current;
  if (typed.links !== state.links) {
    typed.links = state.links;
    typed.field += 1;
  }

  function type(links: string): void {
    typed.links = links;
    update({ links }, "tweak");
  }

  return (
    <label class="field">
      <textarea
        key={typed.field}
        aria-label="Links"
        rows={10}
        spellcheck={false}
        autocapitalize="off"
        value={state.links}
        onInput={(event) => type(event.currentTarget.value)}
      />
      <small>
        Write “A -&gt; B” or “A B”, one a line. “A &lt;-&gt; B” goes both ways,
        and “A -&gt; B (3)” has the weight 3.
      </small>
    </label>
  );
}

interface ShareProps {
  state: Sketchpad;
}

function Share({ state }: ShareProps): JSX.Element {
  const url = new URL(toFragment(state, BLANK_SKETCHPAD), location.href);
  return (
    <div class="share">
      <CopyButton label="Copy a link to this" text={url.href} />
      {url.protocol === "file:" && (
        <small>It opens for others once this page is on a web server.</small>
      )}
    </div>
  );
}
