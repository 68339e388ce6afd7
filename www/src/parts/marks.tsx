// The buttons that mark a page as a seed, as trusted or as spam.
import type { JSX } from "preact";
import { hasMark, type Mark, toggleMark } from "../session/marks";
import { useSession } from "../session/session";

interface MarkButton {
  mark: Mark;
  label: string;
  title: string;
}

const BUTTONS: MarkButton[] = [
  {
    mark: "seed",
    label: "Seed",
    title: "Visitors start here: personalised PageRank",
  },
  {
    mark: "trusted",
    label: "Trusted",
    title: "Trust flows from here: TrustRank and spam mass",
  },
  {
    mark: "spam",
    label: "Spam",
    title: "Distrust flows back from here: Anti-TrustRank",
  },
];

interface MarksProps {
  page: string;
}

export function Marks({ page }: MarksProps): JSX.Element {
  const { state, update } = useSession();

  function toggle(mark: Mark): void {
    update({ settings: toggleMark(state.settings, page, mark) });
  }

  return (
    <span class="marks">
      {BUTTONS.map(({ mark, label, title }) => (
        <button
          key={mark}
          type="button"
          title={title}
          aria-pressed={hasMark(state.settings, page, mark)}
          onClick={() => toggle(mark)}
        >
          {label}
        </button>
      ))}
    </span>
  );
}
