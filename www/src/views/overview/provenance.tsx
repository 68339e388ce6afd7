// Where the graph came from, and whether it is whole.
import type { Info } from "eigensite";
import type { JSX } from "preact";
import { Notes } from "../../parts/notice";
import { useSession } from "../../session/session";

/** Eigensite's own formats, which can be read in one way only. */
const OWN_FORMATS = ["esg", "report"];

interface ProvenanceProps {
  /** Shows the graph's reading options. */
  adjust: () => void;
}

export function Provenance({ adjust }: ProvenanceProps): JSX.Element {
  const { info } = useSession();
  if (info.crawl) {
    return <CrawlProvenance crawl={info.crawl} />;
  }
  if (OWN_FORMATS.includes(info.format)) {
    return <Notes lines={info.notes} />;
  }
  return (
    <div class={info.notes.length > 0 ? "provenance warning" : "provenance"}>
      <p>
        Read as {info.summary}.{" "}
        <button type="button" class="plain" onClick={adjust}>
          Change how it is read
        </button>
      </p>
      <Notes lines={info.notes} />
    </div>
  );
}

interface CrawlProvenanceProps {
  crawl: NonNullable<Info["crawl"]>;
}

function CrawlProvenance({ crawl }: CrawlProvenanceProps): JSX.Element {
  const date = new Date(crawl.time * 1000);
  const day = date.toLocaleDateString("en-GB", { dateStyle: "long" });
  const isComplete = crawl.gaps.length === 0;
  const verdict = isComplete ? "Complete crawl" : "Partial crawl";
  return (
    <div class={isComplete ? "provenance" : "provenance warning"}>
      <p>
        <strong class={isComplete ? "good" : ""}>{verdict}</strong> of {day}.
        {!isComplete && " Some pages are missing, so the ranks may be off."}
      </p>
      <Notes lines={[...crawl.gaps, ...crawl.notes]} />
    </div>
  );
}
