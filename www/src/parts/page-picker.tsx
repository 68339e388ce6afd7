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
    <div class="picker">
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
