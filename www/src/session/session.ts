// What every view needs: the graph, its current ranking, and the view state.
import type { Catalogue, Info, Ranked, Settings } from "eigensite";
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type {
  Answer,
  Arguments,
  Engine,
  Figures,
  Method,
} from "../engine/engine";
import { type Pending, usePending } from "./pending";
import { findAlgorithm } from "./settings";
import type { State, Update } from "./state";

/** With more links, advice takes seconds, so it waits to be asked for. */
const QUICK_LINKS = 500_000;

/** How the name of one topic's score starts. */
const TOPIC_PREFIX = "topic:";

/** A graph that is open and ranked. */
export interface Session {
  /** What the graph is called in headings and in saved files. */
  name: string;
  engine: Engine;
  info: Info;
  catalogue: Catalogue;
  /** What `ranked` was made with. Those in `state` may be newer, or refused. */
  settings: Settings;
  ranked: Ranked;
  /** Why the settings in `state` were refused, if they were. */
  refusal?: Error;
  /** What each page gets from search, if an export of that is joined. */
  figures?: Figures;
  setFigures: (figures: Figures | undefined) => void;
  state: State;
  update: Update;
  /** The fragment that these changes would lead to. */
  href: (changes: Partial<State>) => string;
  /** Shows an error that has no place of its own, as when a download fails. */
  fail: (error: Error) => void;
}

export const SessionContext = createContext<Session | undefined>(undefined);

/** The session. Throws in a component that is shown before there is one. */
export function useSession(): Session {
  const session = useContext(SessionContext);
  if (!session) {
    throw new Error("no graph is open");
  }
  return session;
}

/** The answer of one of the graph's methods, under the current ranking. */
export function useAnswer<M extends Method>(
  method: M,
  ...parameters: Arguments<M>
): Pending<Answer<M>> {
  const { engine, settings } = useSession();
  return usePending([settings, engine.revision, method, parameters], () =>
    engine.call(settings, method, ...parameters),
  );
}

/** Whether the graph is of web pages, and not just of nodes. */
export function isSite(info: Info): boolean {
  return info.kind !== "graph";
}

/** Whether the graph is small enough for work that was not asked for. */
export function isQuick(ranked: Ranked): boolean {
  return ranked.links <= QUICK_LINKS;
}

/** A score's name in prose: "HITS hub" for hits-hub. */
export function scoreLabel(
  { catalogue, ranked }: Session,
  name: string,
): string {
  if (name.startsWith(TOPIC_PREFIX)) {
    return `Topic ${name.slice(TOPIC_PREFIX.length)}`;
  }

  const column = ranked.columns.find((other) => other.name === name);
  const algorithm = column?.algorithm ?? name.replace(/-(authority|hub)$/, "");
  const label = findAlgorithm(catalogue, algorithm)?.label;
  if (!label) {
    return name;
  }

  const role = name.slice(`${algorithm}-`.length);
  return `${label} ${role}`.trim();
}
