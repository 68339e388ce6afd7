// What is printed in place of the app: the findings and the plan as one document.
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import type { Figures } from "../../engine/engine";
import { planChoices } from "../../session/plan";
import { isQuick, type Session, useSession } from "../../session/session";
import { effective } from "../../session/settings";
import type { State } from "../../session/state";

/** A dragged slider should not have a document made at each notch. */
const PAUSE_MS = 400;

/** A document, and all that it was made from. */
interface Made {
  key: string;
  html: string;
}

type Basis = Pick<Session, "figures" | "settings" | "state">;

/** What a report was saved with. */
interface Saved {
  base: State;
  figures?: Figures;
  document?: string;
}

/** What a document depends on. */
function documentKey({ figures, settings, state }: Basis): string {
  const joined = [figures?.name, figures?.csv.length];
  return JSON.stringify([settings, planChoices(state), joined]);
}

/** The document that the page came with, if nothing in it has changed. */
function savedDocument(session: Session, saved: Saved): string | undefined {
  const asSaved = documentKey({
    settings: effective(saved.base.settings, session.catalogue),
    state: saved.base,
    figures: saved.figures,
  });
  return asSaved === documentKey(session) ? saved.document : undefined;
}

function make(session: Session, isHasty: boolean): Promise<Made> {
  const { name, engine, settings, state } = session;
  const key = documentKey(session);
  return engine
    .call(settings, "document", name, planChoices(state), isHasty)
    .then((html) => ({ key, html }));
}

interface PrintoutProps {
  report: Saved;
  /** Grows each time that the user asks to print. */
  requests: number;
}

/**
 * A browser's own Print cannot be made to wait, so the document is kept ready.
 * On a large graph that is done only where the findings are known anyway.
 */
export function Printout({ report, requests }: PrintoutProps): JSX.Element {
  const session = useSession();
  const { ranked, state, fail } = session;
  const key = documentKey(session);
  const saved = savedDocument(session, report);
  const [made, setMade] = useState<Made>();
  const [toPrint, setToPrint] = useState<Made>();

  const isCheap =
    isQuick(ranked) || ["overview", "findings", "plan"].includes(state.tab);
  const html = saved ?? (made?.key === key ? made.html : undefined);
  // A visit to the plan lets a hasty document have it.
  const hasSeenPlan = !isQuick(ranked) && state.tab === "plan";

  useEffect(() => {
    if (saved !== undefined || !isCheap) {
      return;
    }
    const refresh = (): void => {
      make(session, !isQuick(ranked)).then(setMade, () =>
        setMade({ key, html: "" }),
      );
    };
    const timer = setTimeout(refresh, PAUSE_MS);
    return () => clearTimeout(timer);
  }, [key, saved, isCheap, hasSeenPlan]);

  useEffect(() => {
    if (requests > 0) {
      const whole =
        saved === undefined
          ? make(session, false)
          : Promise.resolve({ key, html: saved });
      whole.then((ready) => {
        setMade(ready);
        setToPrint(ready);
      }, fail);
    }
  }, [requests]);

  useLayoutEffect(() => {
    if (toPrint) {
      print();
    }
  }, [toPrint]);

  return (
    <article
      class="printout"
      aria-busy={html === undefined && isCheap}
      // Core wrote it, and escapes all that comes from a site.
      dangerouslySetInnerHTML={{ __html: html ?? "" }}
    />
  );
}
