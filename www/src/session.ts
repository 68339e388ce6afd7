// What every view needs: the graph, its current ranking, and the view state.
import { createContext } from "preact";
import { useContext, useEffect, useRef, useState } from "preact/hooks";
import type {
  Catalogue,
  Info,
  Ranked,
  Settings,
} from "../../web/pkg/eigensite";
import type { Answer, Arguments, Engine, Method } from "./engine";
import type { State, Update } from "./state";

export interface Session {
  engine: Engine;
  info: Info;
  catalogue: Catalogue;
  /** The settings that `ranked` was made with. Those in `state` may be newer, or refused. */
  settings: Settings;
  ranked: Ranked;
  /** Why the settings in `state` were refused, if they were. */
  refusal?: Error;
  state: State;
  update: Update;
  /** The fragment that these changes would lead to. */
  href: (changes: Partial<State>) => string;
  fail: (error: Error) => void;
}

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  const session = useContext(SessionContext);
  if (!session) throw new Error("no graph is open");
  return session;
}

export interface Pending<T> {
  /** The latest answer, which stays while a newer one is worked out. */
  value?: T;
  error?: Error;
  stale: boolean;
  retry: () => void;
}

/**
 * Asks again whenever `key` changes. One question is under way at a time, and only the newest waits, so a
 * dragged slider never builds up a queue.
 */
export function usePending<T>(key: string, ask: () => Promise<T>): Pending<T> {
  const [answer, setAnswer] = useState<{
    key?: string;
    value?: T;
    error?: Error;
  }>({});
  const isAsking = useRef(false);
  useEffect(() => {
    if (answer.key === key || isAsking.current) return;
    isAsking.current = true;
    const settle = (outcome: { value?: T; error?: Error }): void => {
      isAsking.current = false;
      setAnswer({ key, ...outcome });
    };
    ask().then(
      (value) => settle({ value }),
      (error: Error) => settle({ error }),
    );
  });
  const stale = answer.key !== key;
  return {
    value: answer.value,
    error: stale ? undefined : answer.error,
    stale,
    retry: () => setAnswer({}),
  };
}

/** The answer of one of the graph's methods, under the current ranking. */
export function useAnswer<M extends Method>(
  method: M,
  ...parameters: Arguments<M>
): Pending<Answer<M>> {
  const { engine, settings } = useSession();
  return usePending(JSON.stringify([settings, method, parameters]), () =>
    engine.call(settings, method, ...parameters),
  );
}

/** A score's name in prose: "HITS hub" for hits-hub. */
export function scoreLabel(
  { catalogue, ranked }: Session,
  name: string,
): string {
  const owner =
    ranked.columns.find((column) => column.name === name)?.algorithm ??
    name.replace(/-(authority|hub)$/, "");
  const label = catalogue.algorithms.find(
    (algorithm) => algorithm.name === owner,
  )?.label;
  if (name.startsWith("topic:")) return `Topic ${name.slice("topic:".length)}`;
  return label ? `${label} ${name.slice(owner.length + 1)}`.trim() : name;
}
