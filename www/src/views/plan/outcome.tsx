// What the accepted links would bring, and the pages that get none.
import type { PlanTarget, Review } from "eigensite";
import { Fragment, type JSX } from "preact";
import { count, percent, percentsApart, places } from "../../format";
import { Card, type Cells, Table } from "../../parts/layout";
import { PageLink } from "../../parts/links";
import { Change } from "../../parts/movers";

/** What the links bring the pages together, as a sentence. */
export function outcomeOf({ oldRank, newRank }: Review): string {
  const [before, after] = percentsApart(oldRank, newRank);
  const change = `The pages’ share of the site’s rank would go from ${before} to ${after}`;
  if (oldRank <= 0 || newRank <= oldRank) {
    return `${change}.`;
  }
  return `${change}, which is ${percent(newRank / oldRank - 1)} more.`;
}

interface ReviewProps {
  review: Review;
}

export function Lifted({ review }: ReviewProps): JSX.Element | null {
  if (review.lifted.length === 0) {
    return null;
  }
  return (
    <Card
      title="What the accepted links bring"
      hint="A place is by rank within the site. It is no forecast of search position."
    >
      <Table
        label="The pages that get links"
        headers={["Page", "Links", "Rank", "Place"]}
        rows={review.lifted.map(targetCells)}
      />
    </Card>
  );
}

function targetCells(target: PlanTarget): Cells {
  const { node, links, old_score: before, new_score: after } = target;
  return [
    <PageLink key="page" name={node} />,
    `+${links}`,
    <Change key="change" before={before} after={after} />,
    `${places(target.old_tie)} → ${places(target.new_tie)}`,
  ];
}

export function Unmentioned({ review }: ReviewProps): JSX.Element | null {
  const { unmentioned, unmentionedCount } = review;
  if (unmentionedCount === 0) {
    return null;
  }
  const unlisted = unmentionedCount - unmentioned.length;
  return (
    <Card
      title="Pages that need a new sentence"
      hint="No words were found that surely mean these pages and are not linked yet."
    >
      <ul class="cases">
        {unmentioned.map((target) => (
          <li key={target.node}>
            <PageLink name={target.node} />
            <Remedy target={target} />
          </li>
        ))}
      </ul>
      {unlisted > 0 && <p class="hint">And {count(unlisted)} more.</p>}
    </Card>
  );
}

interface RemedyProps {
  target: PlanTarget;
}

function Remedy({ target }: RemedyProps): JSX.Element {
  const { best_doubtful: doubtful, write_on: pages } = target;
  return (
    <>
      {doubtful && (
        <small>
          “<bdi>{doubtful.anchor}</bdi>” on <PageLink name={doubtful.source} />{" "}
          may mean it.
        </small>
      )}
      {pages.length > 0 && (
        <small>
          Write one on{" "}
          {pages.map((page, index) => (
            <Fragment key={page}>
              {index > 0 && " or "}
              <PageLink name={page} />
            </Fragment>
          ))}
        </small>
      )}
    </>
  );
}
