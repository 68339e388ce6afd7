import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { type Open, sourceOf } from "../app";
import { fileStem } from "../format";
import { blankPage, download } from "../page";
import { FileButton } from "../parts/fields";
import { Dialog } from "../parts/layout";
import { useSession } from "../session";

/** Each export's file ending, and what it is for. */
const EXPORTS: Record<string, [string, string]> = {
  pages: [
    "pages.csv",
    "Every page with its status and scores, for a spreadsheet",
  ],
  links: ["links.csv", "Every link as it was seen, for a spreadsheet"],
  edges: ["tsv", "The ranked graph as an edge list"],
  graphml: ["graphml", "For NetworkX, igraph, yEd and Cytoscape, with scores"],
  gexf: ["gexf", "For Gephi, with scores"],
  gml: ["gml", "For NetworkX and igraph, with scores"],
  dot: ["dot", "For Graphviz, with scores"],
  pajek: ["net", "For Pajek"],
  mtx: ["mtx", "Matrix Market, for SciPy and MATLAB"],
  esg: ["esg", "Everything, for the eigensite command"],
};

export function Brand(): JSX.Element {
  return (
    <span class="brand">
      <svg viewBox="0 0 24 24" aria-hidden="true">
        <path d="M4 6 15 10 5 19" />
        <circle cx="15" cy="10" r="7" />
        <circle cx="5" cy="19" r="3.5" />
        <circle cx="4" cy="6" r="2.5" />
      </svg>
      <span>Eigensite</span>
    </span>
  );
}

export function Header({
  name,
  open,
  isRanked,
}: {
  name: string;
  open: Open;
  isRanked: boolean;
}): JSX.Element {
  return (
    <header class="header">
      <Brand />
      <span class="graph-name">{name}</span>
      <FileButton label="Open" take={(file) => open(sourceOf(file))} />
      {isRanked && <Saving name={name} />}
    </header>
  );
}

function Saving({ name }: { name: string }): JSX.Element {
  const { engine, settings, state, catalogue, fail } = useSession();
  const [isChoosing, setChoosing] = useState(false);
  const save = (ending: string, bytes: Promise<Uint8Array>): void => {
    bytes.then(
      (content) =>
        download(
          `${fileStem(name)}.${ending}`,
          new Blob([content as BlobPart]),
        ),
      fail,
    );
  };
  const saveReport = (): void =>
    save(
      "html",
      engine.call(
        settings,
        "report",
        blankPage(),
        name,
        JSON.stringify({ ...state, settings }),
      ),
    );
  return (
    <>
      <button type="button" onClick={() => setChoosing(true)}>
        Export
      </button>
      <button type="button" class="primary" onClick={saveReport}>
        Save report
      </button>
      {isChoosing && (
        <Dialog title="Export" close={() => setChoosing(false)}>
          <ul class="exports">
            {catalogue.exports.map((format) => (
              <li key={format}>
                <button
                  type="button"
                  onClick={() =>
                    save(
                      EXPORTS[format]?.[0] ?? format,
                      engine.call(settings, "exportAs", format),
                    )
                  }
                >
                  {format}
                </button>
                {EXPORTS[format]?.[1]}
              </li>
            ))}
          </ul>
        </Dialog>
      )}
    </>
  );
}
