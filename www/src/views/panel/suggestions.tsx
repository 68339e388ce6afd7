// The new links that would lift a page most.
import type { Suggestions as Suggested, Suggestion } from "eigensite";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { count, pageName, percent, signedPercent } from "../../format";
import { Checkbox, Input } from "../../parts/fields";
import { PageLink } from "../../parts/links";
import { Await } from "../../parts/notice";
import { isQuick, isSite, useAnswer, useSession } from "../../session/session";
import { EditButton } from "./edit-button";

const MAX_SUGGESTIONS = 5;

/** The least relatedness that "Related only" lets through. */
const RELATED = 0.15;

/** Less relatedness than this is not mentioned. */
const BARELY_RELATED = 0.01;

interface PageProps {
  page: string;
}

export function Suggestions({ page }: PageProps): JSX.Element {
  const { ranked } = useSession();
  const [isWanted, setWanted] = useState(isQuick(ranked));
  return (
    <section class="suggestions">
      <h3>New links that would lift it most</h3>
      {isWanted ? (
        <Finder page={page} />
      ) : (
        <button type="button" onClick={() => setWanted(true)}>
          Find them
        </button>
      )}
    </section>
  );
}

/** Asks for suggestions, from the sources that the user allows. */
function Finder({ page }: PageProps): JSX.Element {
  const { ranked, info } = useSession();
  const [filter, setFilter] = useState("");
  const [onlyRelated, setOnlyRelated] = useState(false);
  const leastRelated = onlyRelated ? RELATED : 0;
  const suggested = useAnswer(
    "suggest",
    page,
    MAX_SUGGESTIONS,
    filter,
    leastRelated,
  );
  const isFiltered = filter !== "" || onlyRelated;
  return (
    <>
      <div class="filters">
        <Input
          label={`From ${ranked.noun}s with`}
          placeholder={isSite(info) ? "part of a URL" : "part of a name"}
          value={filter}
          set={setFilter}
        />
        <Checkbox
          label="Related only"
          checked={onlyRelated}
          set={setOnlyRelated}
        />
      </div>
      <Await of={suggested}>
        {(value) => (
          <SuggestionList
            page={page}
            suggested={value}
            isFiltered={isFiltered}
          />
        )}
      </Await>
    </>
  );
}

interface SuggestedProps extends PageProps {
  suggested: Suggested;
}

interface SuggestionListProps extends SuggestedProps {
  /** Whether the user has ruled some sources out. */
  isFiltered: boolean;
}

function SuggestionList({
  page,
  suggested,
  isFiltered,
}: SuggestionListProps): JSX.Element {
  const { noun } = useSession().ranked;
  const sources = isFiltered ? `such ${noun}` : `other ${noun}`;
  return (
    <>
      {suggested.links.length === 0 && (
        <p class="quiet">No {sources} could take a new link to it.</p>
      )}
      <ol class="bars">
        {suggested.links.map((link) => (
          <SuggestedLink
            key={link.source}
            page={page}
            suggested={suggested}
            link={link}
          />
        ))}
      </ol>
      {suggested.unexamined_gain !== null && (
        <p class="hint">
          Many sources are nearly equal, and not all were examined.
        </p>
      )}
    </>
  );
}

interface SuggestedLinkProps extends SuggestedProps {
  link: Suggestion;
}

function SuggestedLink({
  page,
  suggested,
  link,
}: SuggestedLinkProps): JSX.Element {
  const { mainFolder: base } = useSession().ranked;
  const effect =
    link.position < suggested.position ? "Lifts it to" : "It stays";
  const biggestLoser = pageName(link.payer, base);
  const gain =
    suggested.score > 0
      ? signedPercent(link.gain / suggested.score)
      : percent(link.gain);
  return (
    <li>
      <span class="label">
        <span>
          <PageLink name={link.source} />
        </span>
        <small>
          {effect} #{count(link.position)}. The biggest loser is {biggestLoser}.
          {link.relatedness >= BARELY_RELATED && describeRelatedness(link)}
        </small>
        {link.sentence && (
          <small>
            Link “<strong>{link.anchor}</strong>” in: {link.sentence}
          </small>
        )}
      </span>
      <span class="number good">{gain}</span>
      <EditButton
        edit={{ add: [link.source, page] }}
        label="Try"
        title="See what adding this link would do"
      />
    </li>
  );
}

function describeRelatedness(link: Suggestion): string {
  const percentage = Math.round(100 * link.relatedness);
  return ` ${percentage}% related: ${link.shared_words.join(", ")}.`;
}
