// Search Console's figures, which a report saves beside its view state.
import { Cancelled, type Figures } from "../engine/engine";
import { bytesOf } from "../files";
import { messageOf } from "../format";
import { overlay, parseJson } from "./fragment";
import type { Session } from "./session";

const NO_FIGURES = { name: "", csv: "", notes: [] as string[] };

/** The figures that a report was saved with, if it has any. */
export function savedFigures(json: string): Figures | undefined {
  const saved = Object(parseJson(json));
  const figures = overlay(NO_FIGURES, Object(saved.figures));
  if (figures.csv === "") {
    return undefined;
  }
  return { ...figures, notes: figures.notes.map(String) };
}

/**
 * Joins an export to the open site, and shows it. Gives false if the file is
 * something else, and rejects if it is an export that does not fit the site.
 */
export async function joinFigures(
  session: Session,
  file: File,
): Promise<boolean> {
  const { engine, settings, setFigures, update } = session;
  const read = async () =>
    engine.call(settings, "readFigures", await bytesOf(file));
  const joined = await read().catch((error) => {
    if (error instanceof Cancelled) {
      throw error;
    }
    throw new Error(
      `the file ${file.name} cannot be joined: ${messageOf(error)}`,
    );
  });
  if (joined) {
    setFigures({ name: file.name, ...joined });
    update({ tab: "segments", segmentView: "search", page: "" });
  }
  return joined !== null;
}
