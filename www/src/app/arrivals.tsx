// What is done with a file or a paste that arrives.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { fileSource, type Open, type Source } from "../engine/source";
import { Notice } from "../parts/notice";
import { joinFigures } from "../session/figures";
import type { Session } from "../session/session";
import { useIncoming } from "./incoming";

/** Search Console exports 1,000 rows, and its add-ons some hundred thousand. */
const MAX_EXPORT_BYTES = 20e6;

/** What an arrival would take the place of. */
interface AtStake {
  session?: Session;
  /** Whether there is a graph on show. */
  hasGraph: boolean;
  /** Whether the user has made choices about it that no file holds. */
  hasUnsavedWork?: boolean;
}

interface Arrival {
  source: Source;
  isPasted: boolean;
}

export interface Arrivals {
  /** Takes a file that the user has picked. */
  take: (file: File) => void;
  /** What the user is asked before a graph is replaced. */
  question?: JSX.Element;
}

/**
 * Joins a Search Console export to the open site, and opens anything else. It
 * asks first about a paste, which may be a slip, and before work is lost.
 */
export function useArrivals(open: Open, atStake: AtStake): Arrivals {
  const { session, hasGraph, hasUnsavedWork } = atStake;
  const [waiting, setWaiting] = useState<Arrival>();

  async function arrive(source: Source, isPasted: boolean): Promise<void> {
    if (session && (await joins(session, source))) {
      return;
    }
    if (hasUnsavedWork || (isPasted && hasGraph)) {
      setWaiting({ source, isPasted });
    } else {
      open(source);
    }
  }

  function take(file: File): void {
    arrive(fileSource(file), false).catch(session?.fail);
  }

  useIncoming({
    dropped: take,
    pasted: (source) => arrive(source, true).catch(session?.fail),
  });
  const question = waiting && (
    <Question
      {...waiting}
      hasUnsavedWork={hasUnsavedWork}
      open={open}
      dismiss={() => setWaiting(undefined)}
    />
  );
  return { take, question };
}

interface QuestionProps extends Arrival {
  hasUnsavedWork?: boolean;
  open: Open;
  dismiss: () => void;
}

function Question({
  source,
  isPasted,
  hasUnsavedWork,
  open,
  dismiss,
}: QuestionProps): JSX.Element {
  function run(): void {
    dismiss();
    open(source);
  }

  const action = { label: isPasted ? "Rank what I pasted" : "Open it", run };
  const name = source.text === undefined ? source.name : "the pasted text";
  return (
    <Notice kind="question" action={action} dismiss={dismiss}>
      Should {name} take the place of this graph?
      {hasUnsavedWork &&
        " Your plan choices and search figures go along only to a crawl of the same site. “Save report” keeps them."}
    </Notice>
  );
}

async function joins(
  session: Session,
  { name, file }: Source,
): Promise<boolean> {
  const canBeExport = file instanceof Blob && file.size <= MAX_EXPORT_BYTES;
  if (!session.ranked.hasSegments || !canBeExport) {
    return false;
  }
  return joinFigures(session, new File([file], name));
}

interface ArrivingProps {
  open: Open;
  hasGraph: boolean;
}

/** Takes what arrives while no workspace is on show. */
export function Arriving({
  open,
  hasGraph,
}: ArrivingProps): JSX.Element | null {
  return useArrivals(open, { hasGraph }).question ?? null;
}
