// The dialog that corrects how a file is read. Each field names its flag, since
// core's messages do.
import type { ReadOptions } from "eigensite";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { type Open, pastedSource, type Source } from "../../engine/source";
import { Checkbox, Input, plainChoices, Select } from "../../parts/fields";
import { DropZone } from "../../parts/file-fields";
import { Dialog } from "../../parts/layout";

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
  "arrows",
  "sif",
  "tgf",
  "dl",
  "gdf",
  "lgl",
];

/** What an option that is left empty is called. */
const AUTOMATIC = "Automatic";

/** An option whose value is text. */
interface TextOption {
  name: Exclude<keyof ReadOptions, "no-comments">;
  label: string;
  /** With none, the value is typed. */
  choices?: string[];
  placeholder?: string;
}

/** The text options for a table with these headers, which may not be known. */
function textOptions(columns: string[]): TextOption[] {
  const headers = columns.filter((header) => header !== "");
  return [
    { name: "from", label: "Format", choices: FORMATS },
    {
      name: "source",
      label: "Source column",
      choices: headers,
      placeholder: "A header, or a number",
    },
    {
      name: "target",
      label: "Target column",
      choices: headers,
      placeholder: "A header, or a number",
    },
    {
      name: "weight-column",
      label: "Weight column",
      choices: headers.length > 0 ? ["none", ...headers] : [],
      placeholder: "A header, a number, or none",
    },
    {
      name: "separator",
      label: "Separator",
      choices: ["comma", "semicolon", "tab", "pipe", "space"],
    },
    { name: "first-row", label: "First row", choices: ["header", "data"] },
    { name: "decimal", label: "Decimal mark", choices: ["point", "comma"] },
    { name: "encoding", label: "Encoding" },
    { name: "sheet", label: "Sheet, or file in an archive" },
  ];
}

interface ReadingOptionsProps {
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
}: ReadingOptionsProps): JSX.Element {
  const [options, setOptions] = useState(source.options);
  const [nodes, setNodes] = useState(source.nodes);
  const [pasted, setPasted] = useState(source.text);

  function setText(option: TextOption, text: string): void {
    setOptions({ ...options, [option.name]: text || undefined });
  }

  function readAgain(event: Event): void {
    event.preventDefault();
    const edited = pasted === undefined ? source : pastedSource(pasted);
    open({ ...edited, options, nodes });
    close();
  }

  return (
    <Dialog title={`How to read ${source.name}`} close={close}>
      <form onSubmit={readAgain}>
        {pasted !== undefined && (
          <label class="field">
            <span>The pasted text</span>
            <textarea
              rows={8}
              spellcheck={false}
              value={pasted}
              onInput={(event) => setPasted(event.currentTarget.value)}
            />
          </label>
        )}
        <div class="fields">
          {textOptions(columns).map((option) => (
            <OptionField
              key={option.name}
              option={option}
              value={options[option.name] ?? ""}
              set={(text) => setText(option, text)}
            />
          ))}
        </div>
        <Checkbox
          label="Lines that start with # or % are data"
          help="--no-comments"
          checked={options["no-comments"] ?? false}
          set={(checked) => setOptions({ ...options, "no-comments": checked })}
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

interface OptionFieldProps {
  option: TextOption;
  value: string;
  set: (value: string) => void;
}

function OptionField({ option, value, set }: OptionFieldProps): JSX.Element {
  const { name, label, choices = [], placeholder = AUTOMATIC } = option;
  const field = { label, help: `--${name}`, value, set };
  if (choices.length === 0) {
    return <Input {...field} live placeholder={placeholder} />;
  }

  const automatic = { value: "", label: AUTOMATIC };
  return <Select {...field} choices={[automatic, ...plainChoices(choices)]} />;
}
