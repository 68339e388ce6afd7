import type { JSX } from "preact";
import { useSession } from "../session";
import { hasMark, type Mark, toggleMark } from "../settings";

const MARKS: [Mark, string, string][] = [
  ["seed", "Seed", "Visitors start here: personalised PageRank"],
  ["trusted", "Trusted", "Trust flows from here: TrustRank and spam mass"],
  ["spam", "Spam", "Distrust flows back from here: Anti-TrustRank"],
];

export function Marks({ page }: { page: string }): JSX.Element {
  const { state, update } = useSession();
  return (
    <span class="marks">
      {MARKS.map(([mark, label, title]) => (
        <button
          key={mark}
          type="button"
          title={title}
          aria-pressed={hasMark(state.settings, page, mark)}
          onClick={() =>
            update({ settings: toggleMark(state.settings, page, mark) })
          }
        >
          {label}
        </button>
      ))}
    </span>
  );
}
