// Where the graph came from, and whether it is whole.
import type { JSX } from "preact";
import { Notes } from "../../parts/notice";
import { useSession } from "../../session/session";

/** Eigensite's own formats, which can be read in one way only. */
const OWN_FORMATS = ["esg", "report"];

interface ProvenanceProps {
  /** Shows the graph's reading options. */
  adjust: () => void;
}

/** How a plain graph's file was understood. */
export function Provenance({ adjust }: ProvenanceProps): JSX.Element {
  const { notes } = useSession().info;
  return (
    <div class={notes.length > 0 ? "provenance warning" : "provenance"}>
      <ReadAs adjust={adjust} />
      <Notes lines={notes} />
    </div>
  );
}

/** Whether a site's graph can be taken for the site. */
export function SiteTrust({ adjust }: ProvenanceProps): JSX.Element {
  const { info, ranked } = useSession();
  const { coverage, answer, explanation, gaps } = ranked.trust;
  const isLacking = coverage === "part" || coverage === "hindered";
  return (
    <section class={isLacking ? "card provenance warning" : "card provenance"}>
      <h2>Can I trust this {info.crawl ? "crawl" : "file"}?</h2>
      <p>
        <strong class={coverage === "whole" ? "good" : ""}>{answer}</strong>{" "}
        {explanation}
      </p>
      <ReadAs adjust={adjust} />
      <Notes lines={[...gaps, ...(info.crawl?.notes ?? info.notes)]} />
    </section>
  );
}

function ReadAs({ adjust }: ProvenanceProps): JSX.Element | null {
  const { info, engine } = useSession();
  if (OWN_FORMATS.includes(info.format)) {
    return null;
  }
  return (
    <p>
      Read as {info.summary}.{" "}
      <button type="button" class="plain" onClick={adjust}>
        {engine.source.text === undefined
          ? "Change how it is read"
          : "Edit the text, or how it is read"}
      </button>
    </p>
  );
}
