import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { count, percent, shortName, signedPercent } from "../../format";
import { Check, Input } from "../../parts/fields";
import { PageLink } from "../../parts/links";
import { Await } from "../../parts/notice";
import { useAnswer, useSession } from "../../session";
import { EditButton } from "./what-if";

const SUGGESTED = 5;
const RELATED = 0.15;

/** On a graph with more links than this, suggestions take seconds, so they wait to be asked for. */
const QUICK_LINKS = 500_000;

export function Suggestions({ page }: { page: string }): JSX.Element {
  const { ranked, info } = useSession();
  const [isWanted, setWanted] = useState(ranked.links <= QUICK_LINKS);
  const [filter, setFilter] = useState("");
  const [onlyRelated, setOnlyRelated] = useState(false);
  return (
    <section class="suggestions">
      <h3>New links that would lift it most</h3>
      {isWanted ? (
        <>
          <div class="filters">
            <Input
              label={`From ${ranked.noun}s with`}
              placeholder={
                info.kind === "graph" ? "part of a name" : "part of a URL"
              }
              value={filter}
              set={setFilter}
            />
            <Check label="Related only" on={onlyRelated} set={setOnlyRelated} />
          </div>
          <List
            page={page}
            filter={filter}
            leastRelated={onlyRelated ? RELATED : 0}
          />
        </>
      ) : (
        <button type="button" onClick={() => setWanted(true)}>
          Find them
        </button>
      )}
    </section>
  );
}

function List({
  page,
  filter,
  leastRelated,
}: {
  page: string;
  filter: string;
  leastRelated: number;
}): JSX.Element {
  const { base, noun } = useSession().ranked;
  const which = filter || leastRelated > 0 ? `such ${noun}` : `other ${noun}`;
  return (
    <Await of={useAnswer("suggest", page, SUGGESTED, filter, leastRelated)}>
      {({ links, score, position: present, unexamined_gain: unexamined }) => (
        <>
          {links.length === 0 && (
            <p class="quiet">No {which} could take a new link to it.</p>
          )}
          <ol class="bars">
            {links.map(
              ({
                source,
                gain,
                position,
                payer,
                relatedness,
                shared_words: words,
              }) => (
                <li key={source}>
                  <span class="label">
                    <span>
                      <PageLink name={source} />
                    </span>
                    <small>
                      {position < present ? "Lifts it to" : "It stays"} #
                      {count(position)}. {shortName(payer, base)} pays most.
                      {relatedness >= 0.01 &&
                        ` ${Math.round(100 * relatedness)}% related: ${words.join(", ")}.`}
                    </small>
                  </span>
                  <span class="number good">
                    {score > 0 ? signedPercent(gain / score) : percent(gain)}
                  </span>
                  <EditButton
                    edit={{ add: [source, page] }}
                    label="Try"
                    title="See what adding this link would do"
                  />
                </li>
              ),
            )}
          </ol>
          {unexamined !== null && (
            <p class="hint">
              Many sources are nearly equal, and not all were examined.
            </p>
          )}
        </>
      )}
    </Await>
  );
}
