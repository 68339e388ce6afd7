import { Fragment, type JSX } from "preact";
import { useState } from "preact/hooks";
import type { Finding } from "../../../web/pkg/eigensite";
import { count, percent } from "../format";
import { PageLink } from "../parts/links";
import { Await } from "../parts/notice";
import { useAnswer, useSession } from "../session";

const SEVERITIES = { error: "Error", warning: "Warning", notice: "Note" };
const SEQUENCES = ["redirect-chains", "redirect-loops", "chains"];
const MOST_CASES = 300;

export function Findings({ findings }: { findings: Finding[] }): JSX.Element {
  if (findings.length === 0)
    return <p class="good">Nothing is wrong with these links.</p>;
  return (
    <div class="findings">
      {findings.map((finding, index) => (
        <Entry key={finding.kind} finding={finding} isFirst={index === 0} />
      ))}
    </div>
  );
}

function Entry({
  finding,
  isFirst,
}: {
  finding: Finding;
  isFirst: boolean;
}): JSX.Element {
  const [showsAll, setShowsAll] = useState(false);
  const first = finding.items.slice(0, 4);
  return (
    <details open={isFirst}>
      <summary>
        <span
          class={`tag ${finding.severity === "notice" ? "info" : finding.severity}`}
        >
          {SEVERITIES[finding.severity]}
        </span>
        <span class="title">{finding.title}</span>
        <span class="number">{percent(finding.rank)}</span>
      </summary>
      <p>{finding.advice}</p>
      {showsAll ? (
        <AllCases finding={finding} />
      ) : (
        <Cases finding={{ ...finding, items: first }} />
      )}
      {!showsAll && finding.count > first.length && (
        <button type="button" class="plain" onClick={() => setShowsAll(true)}>
          Show{" "}
          {finding.count > MOST_CASES
            ? `the first ${MOST_CASES}`
            : `all ${count(finding.count)}`}
        </button>
      )}
    </details>
  );
}

function AllCases({ finding }: { finding: Finding }): JSX.Element {
  return (
    <Await of={useAnswer("inspect", MOST_CASES)}>
      {({ findings }) => (
        <Cases
          finding={
            findings.find(({ kind }) => kind === finding.kind) ?? finding
          }
        />
      )}
    </Await>
  );
}

function Cases({ finding }: { finding: Finding }): JSX.Element {
  const { base } = useSession().ranked;
  const list = (pages: string[], most: number, glue: string): JSX.Element[] =>
    pages.slice(0, most).map((page, index) => (
      <Fragment key={page}>
        {index > 0 && glue}
        <PageLink name={page} />
        {index === most - 1 && pages.length > most && `${glue}…`}
      </Fragment>
    ));
  return (
    <ul class="cases">
      {finding.items.map(({ pages, detail, linked_from: sources }) => (
        <li key={pages[0]}>
          {list(pages, 6, SEQUENCES.includes(finding.kind) ? " → " : ", ")}
          <small>
            {base ? detail.replace(base, "/") : detail}
            {sources.length > 0 && <>: {list(sources, 3, ", ")}</>}
          </small>
        </li>
      ))}
    </ul>
  );
}
