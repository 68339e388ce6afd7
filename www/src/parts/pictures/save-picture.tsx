// The buttons that save the picture of the <figure> that they are in.
import type { JSX, TargetedEvent } from "preact";
import { useState } from "preact/hooks";
import { download } from "../../files";
import { capitalised, fileStem, messageOf } from "../../format";
import { standalone, toPng } from "./export";

const FORMATS = ["SVG", "PNG"];

interface SavePictureProps {
  /** What the picture is called, in its file's name too. */
  name: string;
}

export function SavePicture({ name }: SavePictureProps): JSX.Element {
  const [failure, setFailure] = useState("");

  async function save(event: TargetedEvent, format: string): Promise<void> {
    const button = event.currentTarget as Element;
    const fileName = `${fileStem(name)}.${format}`.toLowerCase();
    try {
      const picture = standalone(button.closest("figure") ?? button);
      const file =
        format === "PNG"
          ? await toPng(picture)
          : new Blob([picture.svg], { type: "image/svg+xml" });
      download(fileName, file);
      setFailure("");
    } catch (error) {
      setFailure(`${capitalised(messageOf(error))}.`);
    }
  }

  return (
    <span class="save-picture">
      {failure && <span role="alert">{failure}</span>}
      {FORMATS.map((format) => (
        <button
          key={format}
          type="button"
          class="small"
          aria-label={`Save ${format}: ${name}`}
          onClick={(event) => save(event, format)}
        >
          Save {format}
        </button>
      ))}
    </span>
  );
}
