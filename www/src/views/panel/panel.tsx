// One page: its rank, where that comes from and goes, and what would change it.
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Row } from "../../../../web/pkg/eigensite";
import { count, isWebUrl, percent, shortName } from "../../format";
import { Figures } from "../../parts/layout";
import { StateLink } from "../../parts/links";
import { Marks } from "../../parts/marks";
import { Await } from "../../parts/notice";
import { useAnswer, useSession } from "../../session";
import { StatusTag } from "../pages";
import { ClickPath, FlowsIn, FlowsOut } from "./flows";
import { Suggestions } from "./suggestions";
import { WhatIf } from "./what-if";

const LISTED = 200;

export function Panel(): JSX.Element {
  const { state, ranked, update } = useSession();
  const heading = useRef<HTMLHeadingElement>(null);
  const row = useAnswer("row", state.page);
  useEffect(() => {
    const opener = document.activeElement;
    const closeOnEscape = (event: KeyboardEvent): void => {
      if (event.key === "Escape" && !document.querySelector("dialog[open]"))
        update({ page: "" });
    };
    heading.current?.focus();
    addEventListener("keydown", closeOnEscape);
    return () => {
      removeEventListener("keydown", closeOnEscape);
      // On a phone the opener is shown again only once the panel has gone.
      requestAnimationFrame(
        () =>
          document.activeElement === document.body &&
          (opener as HTMLElement | null)?.focus(),
      );
    };
  }, []);
  return (
    <aside class="panel" aria-label={`About one ${ranked.noun}`}>
      <div class="heading">
        <h2 ref={heading} tabIndex={-1}>
          {row.value?.title ||
            shortName(row.value?.name ?? state.page, ranked.base)}
        </h2>
        <button type="button" onClick={() => update({ page: "" })}>
          Close
        </button>
      </div>
      <Await of={row}>{(value) => <Details row={value} />}</Await>
    </aside>
  );
}

function Details({ row }: { row: Row }): JSX.Element {
  const { ranked, state } = useSession();
  const explanation = useAnswer("explain", row.name, LISTED);
  return (
    <>
      <p class="address">
        {isWebUrl(row.url) ? (
          <a href={row.url} target="_blank" rel="noopener noreferrer">
            {row.url}
          </a>
        ) : (
          row.title && row.name
        )}{" "}
        <StatusTag row={row} />
      </p>
      {isWebUrl(state.page) && state.page !== row.name && (
        <p class="hint">{state.page} counts as this page.</p>
      )}
      <Await of={explanation}>
        {(found) => (
          <>
            <Figures
              items={[
                [
                  `of ${count(ranked.nodes)} by PageRank`,
                  `#${count(found.position)}`,
                ],
                ["of all rank", percent(found.score)],
                [
                  row.linksIn === 1 ? "link in" : "links in",
                  count(row.linksIn),
                ],
              ]}
            />
            <div class="row spread">
              <Marks page={row.name} />
              <StateLink to={{ tab: "map", around: row.name, page: "" }}>
                Show on the map
              </StateLink>
            </div>
            <ClickPath path={found.path} />
            <FlowsIn explanation={found} total={row.linksIn} />
            <Suggestions page={row.name} />
            <WhatIf page={row.name} />
            <FlowsOut explanation={found} total={row.linksOut} />
          </>
        )}
      </Await>
    </>
  );
}
