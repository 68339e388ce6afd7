// What is wrong with the links: every kind of finding, and every case.
import type { CaseFilter, Listing } from "eigensite";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { count, counted, percent, sentence } from "../../format";
import { StateLink } from "../../parts/links";
import { Await } from "../../parts/notice";
import { Pager } from "../../parts/pager";
import { useAnswer, useSession } from "../../session/session";
import { Case } from "./case";
import { Checked, NothingFound } from "./checked";
import { FindingFilters } from "./filters";
import { SeverityTag } from "./severity";

/** How many cases are listed of each kind, and at a time of a chosen one. */
const FIRST_CASES = 4;
const CASES_A_PAGE = 40;

export function Findings(): JSX.Element {
  const { state } = useSession();
  const { kind, severity, place, caseSearch: search } = state;
  const filter: Required<CaseFilter> = { kind, severity, place, search };
  return (
    <>
      <h1>Findings</h1>
      <p class="lead">
        The gravest come first. “At stake” is the share of all rank that a fault
        touches.
      </p>
      <FindingFilters filter={filter} />
      <Listings filter={filter} />
      <Checked />
    </>
  );
}

interface FilterProps {
  filter: Required<CaseFilter>;
}

function Listings({ filter }: FilterProps): JSX.Element {
  const { settings } = useSession();
  // An offset holds for one list only.
  const list = JSON.stringify([settings, filter]);
  const [turned, setTurned] = useState({ list, offset: 0 });
  const offset = turned.list === list ? turned.offset : 0;
  const size = filter.kind ? CASES_A_PAGE : FIRST_CASES;
  const listings = useAnswer("findings", filter, offset, size);
  const isFiltered = Object.values(filter).some(Boolean);

  const pager = (listing: Listing): JSX.Element => (
    <Pager
      noun="cases"
      offset={offset}
      size={size}
      total={listing.matches}
      setOffset={(to) => setTurned({ list, offset: to })}
    />
  );
  return (
    <Await of={listings}>
      {(found) => (
        <div class="findings card">
          {found.length === 0 &&
            (isFiltered ? (
              <p role="status">No case matches.</p>
            ) : (
              <NothingFound />
            ))}
          {found.map((listing, index) => (
            <details key={listing.kind} open={index === 0 || isFiltered}>
              <Heading listing={listing} />
              <p>
                {listing.meaning}. <strong>{sentence(listing.advice)}</strong>
              </p>
              {filter.kind && pager(listing)}
              <Cases listing={listing} filter={filter} />
              {!filter.kind && <ShowAll listing={listing} />}
            </details>
          ))}
        </div>
      )}
    </Await>
  );
}

interface ListingProps {
  listing: Listing;
}

function Heading({ listing }: ListingProps): JSX.Element {
  const { severity, title, rank, matches } = listing;
  return (
    <summary>
      <SeverityTag severity={severity} />
      <span class="title">
        {title}
        {matches < listing.count && (
          <small>
            Matching: {count(matches)} of {counted(listing.count, "case")}
          </small>
        )}
      </span>
      {matches === listing.count && (
        <span class="number">
          {percent(rank)} <span class="quiet small">at stake</span>
        </span>
      )}
    </summary>
  );
}

function Cases({ listing, filter }: ListingProps & FilterProps): JSX.Element {
  const own = { ...filter, kind: listing.kind };
  const key = JSON.stringify([useSession().settings, filter]);
  return (
    <ul class="cases">
      {listing.cases.map((item) => (
        <Case key={`${item.index} ${key}`} item={item} filter={own} />
      ))}
    </ul>
  );
}

function ShowAll({ listing }: ListingProps): JSX.Element | null {
  if (listing.matches <= listing.cases.length) {
    return null;
  }
  return (
    <StateLink to={{ kind: listing.kind }} class="more">
      All {counted(listing.matches, "case")}
    </StateLink>
  );
}
