// What was looked for and not found, and what could not be looked for.
import type { JSX } from "preact";
import { sentence } from "../../format";
import { Card } from "../../parts/layout";
import { isSite, useAnswer, useSession } from "../../session/session";

/** Stands in for the findings if there are none. It claims only what was seen. */
export function NothingFound(): JSX.Element {
  const { info, ranked } = useSession();
  if (["part", "hindered"].includes(ranked.trust.coverage)) {
    return <p>Nothing was found, but only a part of the site was seen.</p>;
  }
  return (
    <p class="good">
      {isSite(info)
        ? "No fault was found in what could be checked."
        : "Nothing is wrong with these links."}
    </p>
  );
}

export function Checked(): JSX.Element | null {
  const { catalogue, info } = useSession();
  const overview = useAnswer("overview").value;
  if (!overview || (!isSite(info) && overview.unchecked.length === 0)) {
    return null;
  }

  const meaningOf = (kind: string): string =>
    catalogue.findings.find(({ name }) => name === kind)?.summary ?? kind;
  const kinds = (names: string[]): JSX.Element => (
    <ul class="notes">
      {names.map((kind) => (
        <li key={kind}>{meaningOf(kind)}</li>
      ))}
    </ul>
  );
  return (
    <div class="columns">
      {overview.unchecked.length > 0 && (
        <Card title="Not checked" hint="The site may still have these faults.">
          {overview.unchecked.map(({ kinds: names, reason }) => (
            <div key={reason}>
              <p class="small">{sentence(reason)}:</p>
              {kinds(names)}
            </div>
          ))}
        </Card>
      )}
      {overview.clear.length > 0 && (
        <Card
          title="Checked, and not found"
          hint="Among the pages that were seen."
        >
          {kinds(overview.clear)}
        </Card>
      )}
    </div>
  );
}
