// Saves the open graph: as a report, on paper, or in another tool's format.
import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { blankPage } from "../../engine/embedded";
import { Dialog } from "../../parts/layout";
import { planChoices } from "../../session/plan";
import { save } from "../../session/saving";
import { type Session, useSession } from "../../session/session";

interface ExportFormat {
  /** How the name of its file ends. */
  ending: string;
  purpose: string;
}

/** A format that core has and this list lacks is offered by its name alone. */
const EXPORTS: Record<string, ExportFormat> = {
  pages: {
    ending: "pages.csv",
    purpose: "Every page with its status and scores, for a spreadsheet",
  },
  links: {
    ending: "links.csv",
    purpose: "Every link as it was seen, for a spreadsheet",
  },
  edges: { ending: "tsv", purpose: "The ranked graph as an edge list" },
  graphml: {
    ending: "graphml",
    purpose: "For NetworkX, igraph, yEd and Cytoscape, with scores",
  },
  gexf: { ending: "gexf", purpose: "For Gephi, with scores" },
  gml: { ending: "gml", purpose: "For NetworkX and igraph, with scores" },
  dot: { ending: "dot", purpose: "For Graphviz, with scores" },
  pajek: { ending: "net", purpose: "For Pajek" },
  mtx: { ending: "mtx", purpose: "Matrix Market, for SciPy and MATLAB" },
  ncol: { ending: "ncol", purpose: "An edge list with no header, for igraph" },
  esg: { ending: "esg", purpose: "Everything, for the eigensite command" },
  content: {
    ending: "jsonl",
    purpose: "Each page's role, assets and any main text, as JSON Lines",
  },
};

function saveReport(session: Session): void {
  const { name, engine, settings, state, figures } = session;
  // The state's own settings may have been refused.
  const savedState = JSON.stringify({ ...state, settings, figures });
  const report = engine.call(
    settings,
    "report",
    blankPage(),
    name,
    savedState,
    planChoices(state),
  );
  save(session, "html", report);
}

function saveExport(session: Session, format: string): void {
  const { engine, settings } = session;
  const ending = EXPORTS[format]?.ending ?? format;
  save(session, ending, engine.call(settings, "exportAs", format));
}

interface SaveButtonsProps {
  /** Prints the whole document, once it is made. */
  print: () => void;
}

export function SaveButtons({ print }: SaveButtonsProps): JSX.Element {
  const session = useSession();
  const [isChoosing, setChoosing] = useState(false);

  useLayoutEffect(() => {
    function printOnShortcut(event: KeyboardEvent): void {
      if ((event.ctrlKey || event.metaKey) && event.key === "p") {
        event.preventDefault();
        print();
      }
    }
    addEventListener("keydown", printOnShortcut);
    return () => removeEventListener("keydown", printOnShortcut);
  }, [print]);

  return (
    <>
      <button
        type="button"
        title="Print the findings and the plan, or save them as PDF"
        onClick={print}
      >
        Print
      </button>
      <button type="button" onClick={() => setChoosing(true)}>
        Export
      </button>
      <button type="button" class="primary" onClick={() => saveReport(session)}>
        Save report
      </button>
      {isChoosing && (
        <Dialog title="Export" close={() => setChoosing(false)}>
          <ExportList />
        </Dialog>
      )}
    </>
  );
}

function ExportList(): JSX.Element {
  const session = useSession();
  return (
    <ul class="exports">
      {session.catalogue.exports.map((format) => (
        <li key={format}>
          <button type="button" onClick={() => saveExport(session, format)}>
            {format}
          </button>
          {EXPORTS[format]?.purpose}
        </li>
      ))}
    </ul>
  );
}
