// The few things that are most worth doing: the gravest findings, and the plan.
import type { Listing, Overview } from "eigensite";
import type { JSX } from "preact";
import { counted, percent, sentence } from "../../format";
import { StateLink } from "../../parts/links";
import { Await } from "../../parts/notice";
import { useReview } from "../../session/plan";
import { isQuick, isSite, useSession } from "../../session/session";
import { CaseFacts, TryRemoval } from "../findings/case";
import { NothingFound } from "../findings/checked";
import { SeverityTag } from "../findings/severity";
import { outcomeOf } from "../plan/outcome";

/** How many of an example's pages are named. */
const EXAMPLE_PAGES = 3;

const NO_FILTER = { kind: "", severity: "", place: "", caseSearch: "" };

interface FirstStepsProps {
  overview: Overview;
}

export function FirstSteps({ overview }: FirstStepsProps): JSX.Element {
  const { info, ranked } = useSession();
  const { firstSteps, kindsFound, unchecked } = overview;
  const hasPages = isSite(info) && ranked.noun === "page" && ranked.nodes > 1;
  return (
    <>
      {kindsFound === 0 && <NothingFound />}
      {kindsFound > 0 && firstSteps.length === 0 && (
        <p>No errors or warnings were found, only notes.</p>
      )}
      {(firstSteps.length > 0 || hasPages) && (
        <ol class="steps">
          {firstSteps.map((listing) => (
            <FindingStep key={listing.kind} listing={listing} />
          ))}
          {hasPages && (info.hasMentions ? <PlanStep /> : <SuggestionStep />)}
        </ol>
      )}
      {kindsFound + unchecked.length > 0 && (
        <StateLink to={{ tab: "findings", ...NO_FILTER }} class="more">
          All findings{unchecked.length > 0 && ", and what was not checked"}
        </StateLink>
      )}
    </>
  );
}

interface FindingStepProps {
  listing: Listing;
}

function FindingStep({ listing }: FindingStepProps): JSX.Element {
  const { kind, severity, title, meaning, advice, rank, cases } = listing;
  const [first] = cases;
  const example = first && {
    ...first,
    pages: first.pages.slice(0, EXAMPLE_PAGES),
    links: [],
  };
  return (
    <li>
      <div class="row">
        <StateLink to={{ tab: "findings", ...NO_FILTER, kind }} class="title">
          {title}
        </StateLink>
        <SeverityTag severity={severity} />
        <span class="quiet small">{percent(rank)} of the rank at stake</span>
      </div>
      <p>
        <span class="quiet">{meaning}.</span> {sentence(advice)}
      </p>
      {example && (
        <div class="example">
          <CaseFacts item={example} kind={kind} />
          <TryRemoval item={example} />
        </div>
      )}
    </li>
  );
}

/** Without the pages' text there is no plan, but there are suggestions. */
function SuggestionStep(): JSX.Element {
  return (
    <li>
      <StateLink to={{ tab: "pages" }} class="title">
        Lift a page that matters to you
      </StateLink>
      <p>
        Open it, to see which pages should link to it and what each link would
        bring.
      </p>
    </li>
  );
}

function PlanStep(): JSX.Element {
  const { ranked } = useSession();
  return (
    <li>
      <StateLink to={{ tab: "plan" }} class="title">
        Link words that are already on your pages
      </StateLink>
      {isQuick(ranked) ? (
        <PlanInBrief />
      ) : (
        <p>The plan names them, and what each link would bring.</p>
      )}
    </li>
  );
}

function PlanInBrief(): JSX.Element {
  const review = useReview();
  // The plan's own view tells why there is none.
  if (review.error) {
    return <p>Choose the pages to lift, and the plan names the words.</p>;
  }
  return (
    <Await of={review}>
      {(value) => {
        const accepted = value.rows.filter((row) => row.isAccepted).length;
        return accepted > 0 ? (
          <p>
            The plan has {counted(accepted, "link")} for {value.aim}.{" "}
            {outcomeOf(value)}
          </p>
        ) : (
          <p>The plan has no link for {value.aim}. Choose other pages there.</p>
        );
      }}
    </Await>
  );
}
