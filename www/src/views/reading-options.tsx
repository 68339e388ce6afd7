// Corrects how a file is read. Each field names its flag, since core's messages do.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { ReadOptions } from "../../../web/pkg/eigensite";
import type { Open } from "../app";
import { Check, DropZone, Input, Select } from "../parts/fields";
import { Dialog } from "../parts/layout";
import type { Source } from "../worker";

type TextOption = Exclude<keyof ReadOptions, "no-comments">;

const FORMATS = [
  "edges",
  "adjacency",
  "matrix",
  "seo",
  "graphml",
  "gexf",
  "gml",
  "dot",
  "pajek",
  "mtx",
  "json",
];

interface Props {
  source: Source;
  /** The table's headers, if they are known. */
  columns: string[];
  open: Open;
  close: () => void;
}

export function ReadingOptions({
  source,
  columns,
  open,
  close,
}: Props): JSX.Element {
  const [options, setOptions] = useState(source.options);
  const [nodes, setNodes] = useState(source.nodes as File | undefined);
  const headers = columns.filter(Boolean);
  const field = (
    name: TextOption,
    label: string,
    choices: string[] = [],
    placeholder = "Automatic",
  ): JSX.Element => {
    const shared = {
      label,
      help: `--${name}`,
      value: options[name] ?? "",
      set: (value: string) =>
        setOptions({ ...options, [name]: value || undefined }),
    };
    return choices.length > 0 ? (
      <Select {...shared} choices={[["", "Automatic"], ...choices]} />
    ) : (
      <Input {...shared} live placeholder={placeholder} />
    );
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    open({ ...source, options, nodes });
    close();
  };
  return (
    <Dialog title={`How to read ${source.name}`} close={close}>
      <form onSubmit={submit}>
        <div class="fields">
          {field("from", "Format", FORMATS)}
          {field("source", "Source column", headers, "A header, or a number")}
          {field("target", "Target column", headers, "A header, or a number")}
          {field(
            "weight-column",
            "Weight column",
            headers.length > 0 ? ["none", ...headers] : [],
            "A header, a number, or none",
          )}
          {field("separator", "Separator", [
            "comma",
            "semicolon",
            "tab",
            "pipe",
            "space",
          ])}
          {field("first-row", "First row", ["header", "data"])}
          {field("decimal", "Decimal mark", ["point", "comma"])}
          {field("encoding", "Encoding")}
          {field("sheet", "Sheet")}
        </div>
        <Check
          label="Lines that start with # or % are data"
          help="--no-comments"
          on={options["no-comments"] ?? false}
          set={(on) => setOptions({ ...options, "no-comments": on })}
        />
        <DropZone
          label="Add a table of nodes"
          help="Ids with their names, URLs and titles (--nodes)"
          file={nodes}
          take={setNodes}
        />
        <button type="submit" class="primary">
          Read again
        </button>
      </form>
    </Dialog>
  );
}
