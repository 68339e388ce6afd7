// One case of a finding: its pages, and each link to mend.
import type { CaseFilter, ListedCase, ListedLink, ListedPage } from "eigensite";
import { Fragment, type JSX } from "preact";
import { useState } from "preact/hooks";
import {
  capitalised,
  count,
  counted,
  shortName,
  withPaths,
} from "../../format";
import { PageLink, StateLink } from "../../parts/links";
import { Await } from "../../parts/notice";
import { Pager } from "../../parts/pager";
import { useAnswer, useSession } from "../../session/session";

/** How many of its pages, and of its links, an unfolded case lists at a time. */
const A_PAGE = 50;

interface ItemProps {
  item: ListedCase;
}

interface CaseProps extends ItemProps {
  /** It names the case's kind. */
  filter: Required<CaseFilter>;
}

export function Case({ item, filter }: CaseProps): JSX.Element {
  const [isUnfolded, setUnfolded] = useState(false);
  const rest = restOf(item);
  return (
    <li>
      {isUnfolded ? (
        <Unfolded item={item} filter={filter} />
      ) : (
        <CaseFacts item={item} kind={filter.kind} />
      )}
      <div class="row small">
        {rest && (
          <button
            type="button"
            class="plain"
            aria-expanded={isUnfolded}
            onClick={() => setUnfolded(!isUnfolded)}
          >
            {isUnfolded ? "Show fewer" : `Show all ${rest}`}
          </button>
        )}
        <TryRemoval item={item} />
      </div>
    </li>
  );
}

/** What a case has more of than it came with, such as "26 links". */
function restOf({ pages, pageCount, links, linkCount }: ListedCase): string {
  const parts: string[] = [];
  if (pageCount > pages.length) {
    parts.push(counted(pageCount, "page"));
  }
  if (linkCount > links.length) {
    parts.push(counted(linkCount, "link"));
  }
  return parts.join(" and ");
}

function Unfolded({ item, filter }: CaseProps): JSX.Element {
  const [offset, setOffset] = useState(0);
  const part = useAnswer("findingCase", filter, item.index, offset, A_PAGE);
  const listsLinks = item.linkCount >= item.pageCount;
  // A short list of pages stays on show while the links are turned.
  const pages = item.pageCount === item.pages.length && item.pages;
  return (
    <>
      <Await of={part}>
        {(value) => (
          <CaseFacts
            item={{ ...value, pages: pages || value.pages }}
            kind={filter.kind}
          />
        )}
      </Await>
      <Pager
        noun={listsLinks ? "links" : "pages"}
        offset={offset}
        size={A_PAGE}
        total={Math.max(item.linkCount, item.pageCount)}
        setOffset={setOffset}
      />
    </>
  );
}

interface CaseFactsProps extends ItemProps {
  kind: string;
}

/** The pages of a case, what is wrong with them, and where the links are. */
export function CaseFacts({ item, kind }: CaseFactsProps): JSX.Element {
  const { catalogue, ranked } = useSession();
  const entry = catalogue.findings.find(({ name }) => name === kind);
  const separator = entry?.is_sequence ? " → " : ", ";
  const unlisted = item.pageCount - item.pages.length;
  return (
    <>
      <div>
        {item.pages.map((page, index) => (
          <Fragment key={`${index} ${page.name}`}>
            {index > 0 && separator}
            <Page page={page} />
          </Fragment>
        ))}
        {unlisted > 0 &&
          item.pages.length > 0 &&
          ` and ${count(unlisted)} more`}
      </div>
      <small>{withPaths(capitalised(item.detail), ranked.mainFolder)}</small>
      {item.links.length > 0 && (
        <ul class="places">
          {item.links.map((link, index) => (
            <Place key={String(index)} link={link} />
          ))}
        </ul>
      )}
    </>
  );
}

interface PageProps {
  page: ListedPage;
}

/** An image or a fragment is no page of the graph, and so has no panel. */
function Page({ page }: PageProps): JSX.Element {
  const { mainFolder } = useSession().ranked;
  if (page.isNode) {
    return <PageLink name={page.name} />;
  }
  return <bdi title={page.name}>{shortName(page.name, mainFolder)}</bdi>;
}

interface PlaceProps {
  link: ListedLink;
}

function Place({ link }: PlaceProps): JSX.Element {
  const { source, anchor, place, target } = link;
  return (
    <li>
      On <Page page={source} />
      {anchor ? (
        <>
          : “<bdi>{anchor}</bdi>”
        </>
      ) : (
        ","
      )}{" "}
      {place}
      {target && (
        <>
          , to <Page page={target} />
        </>
      )}
    </li>
  );
}

/** Leads to the what-if of a case that is about a template's links. */
export function TryRemoval({ item }: ItemProps): JSX.Element | null {
  if (!item.removal) {
    return null;
  }
  const templateEdits = [{ "remove-links-to": item.removal }];
  return (
    <StateLink
      to={{ tab: "segments", segmentView: "templates", templateEdits }}
    >
      See the site without these links
    </StateLink>
  );
}
