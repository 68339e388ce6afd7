// The button that tries an edit in the panel's "What if".
import type { Edit } from "eigensite";
import type { JSX } from "preact";
import { useSession } from "../../session/session";

interface EditButtonProps {
  edit: Edit;
  label: string;
  title?: string;
}

/** Makes an edit, or takes it back. */
export function EditButton({
  edit,
  label,
  title,
}: EditButtonProps): JSX.Element {
  const { state, update } = useSession();
  const isMade = state.edits.some((made) => isSame(made, edit));

  function toggle(): void {
    const edits = state.edits.filter((made) => !isSame(made, edit));
    if (!isMade) {
      edits.push(edit);
    }
    update({ edits });
    requestAnimationFrame(scrollToOutcome);
  }

  return (
    <button
      type="button"
      class="small"
      title={title}
      aria-pressed={isMade}
      onClick={toggle}
    >
      {label}
    </button>
  );
}

function isSame(a: Edit, b: Edit): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

function scrollToOutcome(): void {
  document.querySelector(".what-if")?.scrollIntoView({ block: "nearest" });
}
