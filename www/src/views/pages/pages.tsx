// Every page, in a table that draws only the rows on screen.
import type { Query } from "eigensite";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Notice } from "../../parts/notice";
import { useSize } from "../../parts/size";
import { isSite, useAnswer, useSession } from "../../session/session";
import { Filters } from "./filters";
import { HeaderRow, PageRow } from "./rows";
import { scrollWindow } from "./scrolling";

export function Pages(): JSX.Element {
  const { ranked, info, state } = useSession();
  const { search, filter, sort, reversed, segment } = state;
  const query: Query = { search, filter, sort, reversed, segment };
  // Pages that are grouped, as by host, have no status or depth.
  const listsWebPages = isSite(info) && ranked.noun === "page";

  const { ref: scroller, height } = useSize<HTMLElement>();
  const [scrollTop, setScrollTop] = useState(0);
  const [total, setTotal] = useState(ranked.nodes);
  const { first, visible, travel, toFetch } = scrollWindow({
    total,
    height,
    scrollTop,
  });

  const answer = useAnswer("rows", query, toFetch.offset, toFetch.limit);
  const fetched = answer.value ?? { rows: [], offset: 0, total };
  const start = Math.max(0, first - fetched.offset);
  const rows = fetched.rows.slice(start, start + visible);

  useEffect(() => {
    setTotal(fetched.total);
  }, [fetched.total]);
  useEffect(() => {
    scroller.current?.scrollTo({ top: 0 });
  }, [search, filter, sort, reversed, segment]);

  return (
    <>
      <h1 class="unseen">All {ranked.noun}s</h1>
      <Filters query={query} total={total} listsWebPages={listsWebPages} />
      {answer.error && (
        <Notice action={{ label: "Try again", run: answer.retry }}>
          {answer.error.message}
        </Notice>
      )}
      <section
        class="all-pages"
        ref={scroller}
        aria-label="The ranking"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, which needs the focus
        tabIndex={0}
        onScroll={(event) => setScrollTop(event.currentTarget.scrollTop)}
      >
        <div style={{ height: `${height + travel}px` }}>
          <table aria-rowcount={total + 1} aria-busy={answer.isStale}>
            <thead>
              <HeaderRow listsWebPages={listsWebPages} />
            </thead>
            <tbody>
              {rows.map((row, index) => (
                <PageRow
                  key={row.name}
                  row={row}
                  index={first + index}
                  listsWebPages={listsWebPages}
                />
              ))}
            </tbody>
          </table>
          {total === 0 && <p class="quiet empty">Nothing matches.</p>}
        </div>
      </section>
    </>
  );
}
