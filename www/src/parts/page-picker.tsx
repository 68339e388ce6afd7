// Finds a page by a part of its URL or title.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { count, pageName } from "../format";
import { useAnswer, useSession } from "../session/session";
import { Input } from "./fields";

const MOST_MATCHES = 6;

interface PagePickerProps {
  label: string;
  pick: (page: string) => void;
}

export function PagePicker({ label, pick }: PagePickerProps): JSX.Element {
  const [search, setSearch] = useState("");

  function choose(page: string, event: Event): void {
    // The button goes, and would take the keyboard's focus with it.
    const picker = (event.currentTarget as Element).closest(".picker");
    picker?.querySelector("input")?.focus();
    setSearch("");
    pick(page);
  }

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it hears the keys of the field and buttons inside
    <div class="picker" onKeyDown={moveByKey}>
      <Input
        live
        label={label}
        placeholder="part of a URL or title"
        value={search}
        set={setSearch}
      />
      {search.trim() && <Matches search={search} choose={choose} />}
    </div>
  );
}

/** The arrow keys go through the matches, and Enter in the field takes the first. */
function moveByKey(event: KeyboardEvent): void {
  const picker = event.currentTarget as Element;
  const stops = [
    ...picker.querySelectorAll<HTMLElement>("input, button:enabled"),
  ];
  const at = stops.indexOf(event.target as HTMLElement);
  const isSettled = !picker.querySelector("[aria-busy=true]");
  if (event.key === "Enter" && at === 0 && isSettled) {
    stops[1]?.click();
  } else if (event.key === "ArrowDown" || event.key === "ArrowUp") {
    event.preventDefault();
    stops[event.key === "ArrowDown" ? at + 1 : at - 1]?.focus();
  }
}

interface MatchesProps {
  search: string;
  choose: (page: string, event: Event) => void;
}

function Matches({ search, choose }: MatchesProps): JSX.Element {
  const { mainFolder } = useSession().ranked;
  const { value, isStale } = useAnswer("rows", { search }, 0, MOST_MATCHES);
  const unlisted = value ? value.total - value.rows.length : 0;
  return (
    <div class="matches" aria-busy={isStale}>
      {value?.rows.map(({ name, title, wasted }) => (
        <button
          key={name}
          type="button"
          disabled={wasted !== null}
          onClick={(event) => choose(name, event)}
        >
          {pageName(name, mainFolder)}
          <small>{wasted ? `Not worth links, since ${wasted}` : title}</small>
        </button>
      ))}
      <small role="status">
        {value?.total === 0 && "No page matches."}
        {unlisted > 0 &&
          `${count(unlisted)} more match. Type on to narrow them.`}
      </small>
    </div>
  );
}
