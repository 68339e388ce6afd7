// The field for one parameter of the catalogue, whatever its type.
import type { Parameter } from "eigensite";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { bytesOf } from "../../files";
import { counted, messageOf } from "../../format";
import {
  Checkbox,
  Input,
  plainChoices,
  Select,
  Slider,
} from "../../parts/fields";
import { FileButton } from "../../parts/file-fields";
import { useSession } from "../../session/session";

/** The weight of whatever is not given one. */
const USUAL_WEIGHT = 1;

interface ParameterFieldProps {
  parameter: Parameter;
}

/** What the field of each type is given. */
interface ValueProps extends ParameterFieldProps {
  /** The value in the settings, or undefined for the default. */
  value: unknown;
  set: (value: unknown) => void;
}

/** Shows a parameter's value in the settings, and changes it there. */
export function ParameterField({
  parameter,
}: ParameterFieldProps): JSX.Element {
  const { state, update } = useSession();
  const { name, label, help, control } = parameter;
  const group = parameter.view ? "view" : "options";
  const values: Record<string, unknown> = state.settings[group] ?? {};
  // The command line's reports have null for a default.
  const value = values[name] ?? undefined;

  function set(next: unknown): void {
    const settings = {
      ...state.settings,
      [group]: { ...values, [name]: next },
    };
    update({ settings }, "tweak");
  }

  const field = { parameter, value, set };
  switch (control.type) {
    case "fraction":
      return (
        <Slider
          label={label}
          help={help}
          value={Number(value ?? control.of)}
          set={set}
        />
      );
    case "number":
      return <NumberField {...field} usual={control.of} />;
    case "choice":
      if (name === "blocks") {
        return <BlocksField {...field} names={control.of} />;
      }
      return <ChoiceField {...field} names={control.of} />;
    case "switch":
      return (
        <Checkbox
          label={label}
          help={help}
          checked={value === true}
          set={set}
        />
      );
    case "weights":
      return <WeightsField {...field} names={control.of} />;
    case "list":
      return <ListField {...field} />;
  }
}

/** The number in a field, or undefined if the field is empty. */
function numberIn(text: string): number | undefined {
  return text === "" ? undefined : Number(text);
}

interface NumericProps extends ValueProps {
  /** The default, or null if there is no fixed one. */
  usual: number | null;
}

function NumberField({
  parameter,
  value,
  set,
  usual,
}: NumericProps): JSX.Element {
  return (
    <Input
      numeric
      label={parameter.label}
      help={parameter.help}
      value={String(value ?? "")}
      placeholder={String(usual ?? "")}
      set={(text) => set(numberIn(text))}
    />
  );
}

interface NamesProps extends ValueProps {
  /** What may be chosen, or given a weight. */
  names: string[];
}

function ChoiceField({
  parameter,
  value,
  set,
  names,
}: NamesProps): JSX.Element {
  return (
    <Select
      label={parameter.label}
      help={parameter.help}
      value={String(value ?? "")}
      choices={[{ value: "", label: "default" }, ...plainChoices(names)]}
      set={(choice) => set(choice || undefined)}
    />
  );
}

/** A way to tell blocks by URL, or else a file that lists them. */
function BlocksField(field: NamesProps): JSX.Element {
  const help = "Or a table that gives every node its block, as node,block rows";
  const fromFile = { ...field.parameter, label: "Table of blocks", help };
  return (
    <>
      {!Array.isArray(field.value) && <ChoiceField {...field} />}
      <ListField {...field} parameter={fromFile} />
    </>
  );
}

/** A weight for each name. The settings hold only the unusual ones. */
function WeightsField({
  parameter,
  value,
  set,
  names,
}: NamesProps): JSX.Element {
  const weights = new Map(value as [string, number][] | undefined);

  function setWeight(name: string, text: string): void {
    weights.set(name, numberIn(text) ?? USUAL_WEIGHT);
    const unusual = [...weights].filter(
      ([, weight]) => weight !== USUAL_WEIGHT,
    );
    set(unusual);
  }

  return (
    <fieldset>
      <legend>{parameter.label}</legend>
      {names.map((name) => (
        <Input
          key={name}
          numeric
          label={name}
          value={weights.get(name) ?? ""}
          placeholder={String(USUAL_WEIGHT)}
          set={(text) => setWeight(name, text)}
        />
      ))}
    </fieldset>
  );
}

/** A list that is loaded from a file, such as seeds or topics. */
function ListField({ parameter, value, set }: ValueProps): JSX.Element {
  const { engine, settings } = useSession();
  const [error, setError] = useState("");
  const rowCount = Array.isArray(value) ? value.length : 0;

  async function load(file: File): Promise<void> {
    try {
      const bytes = await bytesOf(file);
      const rows = await engine.call(
        settings,
        "readList",
        parameter.name,
        bytes,
      );
      set(rows);
      setError("");
    } catch (failure) {
      setError(`${file.name}: ${messageOf(failure)}`);
    }
  }

  return (
    <div class="field">
      <span>{parameter.label}</span>
      <span class="row">
        <FileButton
          label={`Load ${parameter.label.toLowerCase()}`}
          take={load}
        />
        {rowCount > 0 && (
          <button type="button" onClick={() => set(undefined)}>
            Clear {counted(rowCount, "row")}
          </button>
        )}
      </span>
      <small role={error ? "alert" : undefined}>
        {error || parameter.help}
      </small>
    </div>
  );
}
