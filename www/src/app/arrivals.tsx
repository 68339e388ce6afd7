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

/** Joins a Search Console export to the open site, and opens any other file. */
export function takeFile(file: File, open: Open, session?: Session): void {
  if (!session?.ranked.hasSegments || file.size > MAX_EXPORT_BYTES) {
    open(fileSource(file));
    return;
  }
  joinFigures(session, file).then((isJoined) => {
    if (!isJoined) {
      open(fileSource(file));
    }
  }, session.fail);
}

interface ArrivalsProps {
  open: Open;
  session?: Session;
  /** Whether there is work on show that a stray paste would replace. */
  isGuarded: boolean;
}

/** Takes what is dropped or pasted. A paste may be a slip, so it asks first. */
export function Arrivals({
  open,
  session,
  isGuarded,
}: ArrivalsProps): JSX.Element | null {
  const [pasted, setPasted] = useState<Source>();
  useIncoming({
    dropped: (file) => takeFile(file, open, session),
    pasted: isGuarded ? setPasted : open,
  });
  if (!pasted) {
    return null;
  }

  const dismiss = (): void => setPasted(undefined);
  const run = (): void => {
    dismiss();
    open(pasted);
  };
  return (
    <Notice
      kind="question"
      action={{ label: "Rank what I pasted", run }}
      dismiss={dismiss}
    >
      You pasted {pasted.text === undefined ? pasted.name : "some text"}. Should
      it take the place of this graph?
    </Notice>
  );
}
