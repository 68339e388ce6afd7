// What is wrong with the links: each kind of finding, and its cases.
import type { Finding, Item, Unchecked } from "eigensite";
import { Fragment, type JSX } from "preact";
import { useState } from "preact/hooks";
import { count, percent } from "../../format";
import { PageLink } from "../../parts/links";
import { Await } from "../../parts/notice";
import { useAnswer, useSession } from "../../session/session";

const SEVERITY_TAGS = {
  error: { label: "Error", class: "tag error" },
  warning: { label: "Warning", class: "tag warning" },
  notice: { label: "Note", class: "tag info" },
};

/** How many cases are shown at first, and how many on request. */
const FIRST_CASES = 4;
const MAX_CASES = 300;

/** How many of a case's pages are named, and how many that link to it. */
const MAX_PAGES = 6;
const MAX_SOURCES = 3;

/** The kinds whose cases are URLs that the graph has no page for. */
const KINDS_WITHOUT_PAGES = [
  "broken-assets",
  "broken-external",
  "broken-fragments",
  "invalid-links",
];

interface FindingsProps {
  findings: Finding[];
}

interface InspectionProps extends FindingsProps {
  unchecked: Unchecked[];
}

export function Findings(props: InspectionProps): JSX.Element {
  return (
    <>
      <Found findings={props.findings} />
      {props.unchecked.map(({ kinds, reason }) => (
        <p key={reason} class="quiet small">
          Not ruled out: {kinds.join(", ")} ({reason}).
        </p>
      ))}
    </>
  );
}

function Found({ findings }: FindingsProps): JSX.Element {
  const { crawl } = useSession().info;
  if (findings.length === 0 && crawl && crawl.gaps.length > 0) {
    return <p>Nothing was found, but only a part of the site was seen.</p>;
  }
  if (findings.length === 0) {
    return <p class="good">Nothing is wrong with these links.</p>;
  }
  return (
    <div class="findings">
      {findings.map((finding, index) => (
        <Entry key={finding.kind} finding={finding} startsOpen={index === 0} />
      ))}
    </div>
  );
}

interface FindingProps {
  finding: Finding;
}

interface EntryProps extends FindingProps {
  startsOpen: boolean;
}

/** One finding, which unfolds to its advice and cases. */
function Entry({ finding, startsOpen }: EntryProps): JSX.Element {
  const [showsAll, setShowsAll] = useState(false);
  const tag = SEVERITY_TAGS[finding.severity];
  const first = finding.items.slice(0, FIRST_CASES);
  const hasMore = !showsAll && finding.count > first.length;
  const howMany =
    finding.count > MAX_CASES
      ? `the first ${MAX_CASES}`
      : `all ${count(finding.count)}`;
  return (
    <details open={startsOpen}>
      <summary>
        <span class={tag.class}>{tag.label}</span>
        <span class="title">{finding.title}</span>
        <span class="number">{percent(finding.rank)}</span>
      </summary>
      <p>{finding.advice}</p>
      {showsAll ? (
        <AllCases finding={finding} />
      ) : (
        <Cases finding={{ ...finding, items: first }} />
      )}
      {hasMore && (
        <button type="button" class="plain" onClick={() => setShowsAll(true)}>
          Show {howMany}
        </button>
      )}
    </details>
  );
}

/** Inspects the graph again, for more cases than the overview asked for. */
function AllCases({ finding }: FindingProps): JSX.Element {
  const inspection = useAnswer("inspect", MAX_CASES);
  return (
    <Await of={inspection}>
      {({ findings }) => {
        const longer = findings.find(({ kind }) => kind === finding.kind);
        return <Cases finding={longer ?? finding} />;
      }}
    </Await>
  );
}

function Cases({ finding }: FindingProps): JSX.Element {
  const { catalogue } = useSession();
  const kind = catalogue.findings.find(({ name }) => name === finding.kind);
  const separator = kind?.is_sequence ? " → " : ", ";
  return (
    <ul class="cases">
      {finding.items.map((item) => (
        <Case
          key={[item.pages[0], item.linked_from[0], item.detail].join(" ")}
          item={item}
          separator={separator}
          hasPages={!KINDS_WITHOUT_PAGES.includes(finding.kind)}
        />
      ))}
    </ul>
  );
}

interface CaseProps {
  item: Item;
  /** What stands between its pages. */
  separator: string;
  /** Whether its pages can be opened. */
  hasPages: boolean;
}

function Case({ item, separator, hasPages }: CaseProps): JSX.Element {
  const { mainFolder: base } = useSession().ranked;
  const { pages, detail, linked_from: sources, links, removal } = item;
  const withPath = (text: string): string =>
    base ? text.replace(base, "/") : text;
  const link = removal ? undefined : links[0];
  return (
    <li>
      {hasPages ? (
        <PageList pages={pages} limit={MAX_PAGES} separator={separator} />
      ) : (
        pages.slice(0, MAX_PAGES).map(withPath).join(separator)
      )}
      <small>
        {withPath(detail)}
        {link && (
          <>
            : <PageList pages={sources} limit={MAX_SOURCES} separator=", " /> (
            {link.description})
          </>
        )}
      </small>
    </li>
  );
}

interface PageListProps {
  pages: string[];
  /** Pages beyond this many are shown as an ellipsis. */
  limit: number;
  separator: string;
}

function PageList({ pages, limit, separator }: PageListProps): JSX.Element {
  return (
    <>
      {pages.slice(0, limit).map((page, index) => (
        <Fragment key={page}>
          {index > 0 && separator}
          <PageLink name={page} />
        </Fragment>
      ))}
      {pages.length > limit && `${separator}…`}
    </>
  );
}
