// Fields that take a file, whether it is picked or dropped.
import type { JSX, TargetedEvent } from "preact";

type TakeFile = (file: File) => void;

/** Takes a dropped file, unless an element further in has taken it. */
function takeDropped(event: DragEvent, take: TakeFile): void {
  const file = event.dataTransfer?.files[0];
  if (!file || event.defaultPrevented) {
    return;
  }
  event.preventDefault();
  take(file);
}

interface FileButtonProps {
  label: string;
  primary?: boolean;
  take: TakeFile;
}

/** Picks a file, or takes one that is dropped on it. */
export function FileButton({
  label,
  primary,
  take,
}: FileButtonProps): JSX.Element {
  function takePicked(event: TargetedEvent<HTMLInputElement>): void {
    const input = event.currentTarget;
    const file = input.files?.[0];
    if (file) {
      take(file);
    }
    // Otherwise picking the same file again would not count as a change.
    input.value = "";
  }

  return (
    <label
      class={primary ? "button primary" : "button"}
      onDrop={(event) => takeDropped(event, take)}
    >
      {label}
      <input type="file" class="unseen" onChange={takePicked} />
    </label>
  );
}

interface DropZoneProps {
  label: string;
  /** Shown until there is a file. */
  help: string;
  file?: { name: string };
  take: TakeFile;
}

/** A place to drop a further file without replacing the open graph. */
export function DropZone({
  label,
  help,
  file,
  take,
}: DropZoneProps): JSX.Element {
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the button inside does the same by keyboard
    <div class="drop" onDrop={(event) => takeDropped(event, take)}>
      <FileButton label={label} take={take} />
      <span class={file ? "" : "quiet"}>{file?.name ?? help}</span>
    </div>
  );
}
