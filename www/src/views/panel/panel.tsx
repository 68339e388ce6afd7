// One page: its rank, where that comes from and goes, and what would change it.
import type { Explanation, Row } from "eigensite";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { count, isWebUrl, percent, shortName } from "../../format";
import { Figures } from "../../parts/layout";
import { StateLink } from "../../parts/links";
import { Marks } from "../../parts/marks";
import { Await } from "../../parts/notice";
import { StatusTag } from "../../parts/status";
import { useAnswer, useSession } from "../../session/session";
import { ClickPath } from "./click-path";
import { FlowsIn, FlowsOut } from "./flows";
import { Suggestions } from "./suggestions";
import { WhatIf } from "./what-if";

/** How many links in, and how many out, can be listed. */
const MAX_LINKS = 200;

/** The panel of the page that the state names. It takes the focus. */
export function Panel(): JSX.Element {
  const { state, ranked, update } = useSession();
  const heading = useRef<HTMLHeadingElement>(null);
  const row = useAnswer("row", state.page);
  const name = row.value?.name ?? state.page;

  function close(): void {
    update({ page: "" });
  }

  function closeOnEscape(event: KeyboardEvent): void {
    // While a dialog is open, Escape is for that.
    if (event.key === "Escape" && !document.querySelector("dialog[open]")) {
      close();
    }
  }

  useLayoutEffect(() => {
    const opener = document.activeElement;
    heading.current?.focus();
    addEventListener("keydown", closeOnEscape);
    return () => {
      removeEventListener("keydown", closeOnEscape);
      // On a phone the opener is shown again only once the panel has gone.
      requestAnimationFrame(() => returnFocus(opener));
    };
  }, []);

  return (
    <aside class="panel" aria-label={`About one ${ranked.noun}`}>
      <div class="heading">
        <h2 ref={heading} tabIndex={-1}>
          {row.value?.title || shortName(name, ranked.mainFolder)}
        </h2>
        <button type="button" onClick={close}>
          Close
        </button>
      </div>
      <Await of={row}>{(value) => <Details row={value} />}</Await>
    </aside>
  );
}

/** Gives the focus back to what opened the panel, unless something has it. */
function returnFocus(opener: Element | null): void {
  const canFocus =
    opener instanceof HTMLElement || opener instanceof SVGElement;
  if (canFocus && document.activeElement === document.body) {
    opener.focus();
  }
}

interface RowProps {
  row: Row;
}

function Details({ row }: RowProps): JSX.Element {
  const { state } = useSession();
  const explanation = useAnswer("explain", row.name, MAX_LINKS);
  // As a URL that redirects to this page does.
  const isAlias = isWebUrl(state.page) && state.page !== row.name;
  return (
    <>
      <p class="address">
        <Address row={row} /> <StatusTag row={row} />
      </p>
      {isAlias && <p class="hint">{state.page} counts as this page.</p>}
      <Await of={explanation}>
        {(value) => <Sections row={row} explanation={value} />}
      </Await>
    </>
  );
}

/** A link to the real page, or else the node's name if the heading lacks it. */
function Address({ row }: RowProps): JSX.Element | string {
  if (isWebUrl(row.url)) {
    return (
      <a href={row.url} target="_blank" rel="noopener noreferrer">
        {row.url}
      </a>
    );
  }
  return row.title ? row.name : "";
}

interface SectionsProps extends RowProps {
  explanation: Explanation;
}

function Sections({ row, explanation }: SectionsProps): JSX.Element {
  const { ranked } = useSession();
  const figures = [
    {
      label: `of ${count(ranked.nodes)} by PageRank`,
      value: `#${count(explanation.position)}`,
    },
    { label: "of all rank", value: percent(explanation.score) },
    {
      label: row.linksIn === 1 ? "link in" : "links in",
      value: count(row.linksIn),
    },
  ];
  return (
    <>
      <Figures items={figures} />
      <div class="row spread">
        <Marks page={row.name} />
        <Elsewhere row={row} />
      </div>
      <ClickPath path={explanation.path} />
      <FlowsIn explanation={explanation} total={row.linksIn} />
      {row.wasted ? <Wasted row={row} /> : <Suggestions page={row.name} />}
      <WhatIf page={row.name} />
      <FlowsOut explanation={explanation} total={row.linksOut} />
    </>
  );
}

/** Links to the other views that tell of this page. */
function Elsewhere({ row }: RowProps): JSX.Element {
  const { info, ranked } = useSession();
  const onMap = { tab: "map", page: "" };
  return (
    <span class="row elsewhere">
      <StateLink to={{ ...onMap, map: "links", around: row.name }}>
        Show on the map
      </StateLink>
      {ranked.hasSegments && (
        <StateLink
          to={{ ...onMap, map: "clicks", mapSearch: row.name, branches: [] }}
        >
          Show in the tree
        </StateLink>
      )}
      {info.hasMentions && !row.wasted && ranked.noun === "page" && (
        <StateLink
          to={{ tab: "plan", page: "", planPages: [row.name], planSegment: "" }}
        >
          Plan links to it
        </StateLink>
      )}
    </span>
  );
}

/** Stands in for suggestions, where new links would do no good. */
function Wasted({ row }: RowProps): JSX.Element {
  const filter = { kind: "", severity: "", place: "", caseSearch: row.name };
  return (
    <section>
      <h3>Do not add links to it</h3>
      <p>
        They would be wasted, since {row.wasted}.{" "}
        <StateLink to={{ tab: "findings", page: "", ...filter }}>
          See its findings
        </StateLink>
      </p>
    </section>
  );
}
