// The link plan: which words to link, on which pages, and what that brings.
import type { Review } from "eigensite";
import type { JSX } from "preact";
import { count, counted } from "../../format";
import { Card } from "../../parts/layout";
import { StateLink } from "../../parts/links";
import { Await, Notes } from "../../parts/notice";
import { planChoices, useReview } from "../../session/plan";
import { save, saveCsv } from "../../session/saving";
import { useSession } from "../../session/session";
import { Aim } from "./aim";
import { Lifted, outcomeOf, Unmentioned } from "./outcome";
import { PlannedRows, withVerdict } from "./rows";

export function Plan(): JSX.Element {
  const { info } = useSession();
  return (
    <>
      <h1>Link plan</h1>
      <p class="lead">
        These words are already on your pages, and mean another page of the
        site. Link them, and that page gains rank.
      </p>
      {info.hasMentions ? <Planner /> : <NeedsText />}
    </>
  );
}

function NeedsText(): JSX.Element {
  return (
    <Card title="A plan needs the pages’ text, and this file has none">
      <p>Crawl the site, and open the report that the crawl writes:</p>
      <p>
        <code>eigensite crawl https://example.org/</code>
      </p>
      <p>
        Until then, <StateLink to={{ tab: "pages" }}>open any page</StateLink>{" "}
        to see which pages should link to it, and what each link would bring.
      </p>
    </Card>
  );
}

function Planner(): JSX.Element {
  const review = useReview();
  return (
    <>
      <Aim />
      <Await of={review}>
        {(value) => (
          <div class="plan">
            <section class="card">
              <Tally review={value} />
              <PlannedRows review={value} />
              <Notes lines={value.notes} />
            </section>
            <div class="stack">
              <Lifted review={value} />
              <Unmentioned review={value} />
            </div>
          </div>
        )}
      </Await>
    </>
  );
}

interface ReviewProps {
  review: Review;
}

/** How many links are accepted and what they bring. It stays in sight. */
function Tally({ review }: ReviewProps): JSX.Element {
  const { rows, aim } = review;
  const accepted = rows.filter((row) => row.isAccepted).length;
  if (rows.length === 0) {
    return <h2>No links for {aim}</h2>;
  }
  return (
    <>
      <h2>
        {counted(rows.length, "link")} for {aim}
      </h2>
      <p class="tally" role="status">
        <strong>
          {count(accepted)} of {count(rows.length)} accepted.
        </strong>{" "}
        {accepted > 0 && outcomeOf(review)}
      </p>
      <Actions review={review} />
      <p class="hint">
        A gain is what a link adds to the rank of those pages, once the accepted
        links above it are made.
        {review.isWeighted &&
          " Pages with more to win in search count for more in the gains, so these do not add up to the change above."}{" "}
        “Save report” keeps your choices.
      </p>
    </>
  );
}

function Actions({ review }: ReviewProps): JSX.Element {
  const session = useSession();
  const { engine, settings, state, update } = session;
  const choices = planChoices(state);

  function judgeAll(isAccepted: boolean): void {
    update({ rejected: withVerdict(state.rejected, review.rows, isAccepted) });
  }

  function downloadCsv(): void {
    saveCsv(session, "plan.csv", engine.call(settings, "planCsv", choices));
  }

  function downloadChecklist(): void {
    save(session, "plan.md", engine.call(settings, "planChecklist", choices));
  }

  return (
    <div class="row actions">
      <button type="button" class="small" onClick={() => judgeAll(true)}>
        Accept all
      </button>
      <button type="button" class="small" onClick={() => judgeAll(false)}>
        Reject all
      </button>
      <button type="button" class="small last" onClick={downloadCsv}>
        Download CSV
      </button>
      <button type="button" class="small" onClick={downloadChecklist}>
        Download checklist
      </button>
    </div>
  );
}
