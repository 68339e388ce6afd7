// The controls for rankings and view options. All of them are made from core's catalogue.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Parameter, Settings } from "../../../web/pkg/eigensite";
import { counted } from "../format";
import { bytesOf } from "../page";
import { Check, FileButton, Input, Select } from "../parts/fields";
import { Dialog } from "../parts/layout";
import { Notes, Notice } from "../parts/notice";
import { scoreLabel, useSession } from "../session";
import { algorithmsOf, parametersOf, withAlgorithm } from "../settings";

const SITE_ONLY = ["nofollow", "redirects", "canonicals", "external", "weight"];

export function Controls(): JSX.Element {
  const { catalogue, state } = useSession();
  const [isOpen, setOpen] = useState(false);
  const damping = catalogue.parameters.find(
    ({ name }) =>
      name === "damping" && parametersOf(state.settings, catalogue).has(name),
  );
  return (
    <div class="controls">
      {damping && <Field parameter={damping} />}
      <button type="button" onClick={() => setOpen(true)}>
        Rankings and options
      </button>
      {isOpen && (
        <Dialog title="Rankings and options" close={() => setOpen(false)}>
          <Form />
        </Dialog>
      )}
    </div>
  );
}

function Form(): JSX.Element {
  const session = useSession();
  const { catalogue, state, update, info, ranked, refusal } = session;
  const [chosen, taken] = [
    algorithmsOf(state.settings),
    parametersOf(state.settings, catalogue),
  ];
  const set = (settings: Settings): void => update({ settings }, "tweak");
  const fields = (wanted: (parameter: Parameter) => boolean): JSX.Element => (
    <div class="fields">
      {catalogue.parameters.filter(wanted).map((parameter) => (
        <Field key={parameter.name} parameter={parameter} />
      ))}
    </div>
  );
  const labelled = chosen.map((name): [string, string] => [
    name,
    catalogue.algorithms.find((entry) => entry.name === name)?.label ?? name,
  ]);
  return (
    <>
      {refusal && <Notice>Not applied yet. {refusal.message}</Notice>}
      <h3>Rankings to show side by side</h3>
      <div class="fields wide">
        {catalogue.algorithms.map(({ name, label, summary }) => (
          <Check
            key={name}
            label={label}
            help={summary}
            on={chosen.includes(name)}
            set={(on) => set(withAlgorithm(state.settings, name, on))}
          />
        ))}
      </div>
      {chosen.length > 1 && (
        <Select
          label="Main ranking"
          value={chosen[0] ?? ""}
          choices={labelled}
          set={(main) =>
            set({
              ...state.settings,
              algorithms: [main, ...chosen.filter((name) => name !== main)],
            })
          }
        />
      )}
      <h3>Their settings</h3>
      {fields(({ name }) => taken.has(name) && name !== "damping")}
      <h3>What counts as a link</h3>
      {fields(
        ({ name, view }) =>
          view && (info.kind !== "graph" || !SITE_ONLY.includes(name)),
      )}
      <h3>Accuracy</h3>
      <Notes
        lines={ranked.columns.map(
          (column) =>
            `${scoreLabel(session, column.name)}: ${[column.accuracy, ...column.notes].join("; ")}`,
        )}
      />
      <button
        type="button"
        onClick={() => set({ view: { unweighted: info.needsUnweighted } })}
      >
        Reset everything
      </button>
    </>
  );
}

function Field({ parameter }: { parameter: Parameter }): JSX.Element {
  const { state, update } = useSession();
  const { name, label, help, control } = parameter;
  const part = parameter.view ? "view" : "options";
  const values: Record<string, unknown> = state.settings[part] ?? {};
  const value = values[name] ?? undefined;
  const set = (next: unknown): void =>
    update(
      { settings: { ...state.settings, [part]: { ...values, [name]: next } } },
      "tweak",
    );
  const setNumber = (text: string): void =>
    set(text === "" ? undefined : Number(text));
  switch (control.type) {
    case "fraction":
      return (
        <label class="slider" title={help}>
          {label}
          <input
            type="range"
            aria-label={label}
            min="0"
            max="0.99"
            step="0.01"
            value={Number(value ?? control.of)}
            onInput={(event) => setNumber(event.currentTarget.value)}
          />
          <span class="number">
            {Number(value ?? control.of).toLocaleString("en", {
              minimumFractionDigits: 2,
              maximumFractionDigits: 6,
            })}
          </span>
        </label>
      );
    case "number":
      return (
        <Input
          numeric
          label={label}
          help={help}
          value={String(value ?? "")}
          placeholder={String(control.of ?? "")}
          set={setNumber}
        />
      );
    case "choice":
      return (
        <Select
          label={label}
          help={help}
          value={String(value ?? "")}
          choices={[["", "default"], ...control.of]}
          set={(choice) => set(choice || undefined)}
        />
      );
    case "switch":
      return <Check label={label} help={help} on={value === true} set={set} />;
    case "weights": {
      const weights = new Map(value as [string, number][] | undefined);
      const setWeight = (key: string, text: string): void =>
        set(
          [...weights.set(key, text === "" ? 1 : Number(text))].filter(
            ([, weight]) => weight !== 1,
          ),
        );
      return (
        <fieldset>
          <legend>{label}</legend>
          {control.of.map((key) => (
            <Input
              key={key}
              numeric
              label={key}
              value={weights.get(key) ?? ""}
              placeholder="1"
              set={(text) => setWeight(key, text)}
            />
          ))}
        </fieldset>
      );
    }
    case "list":
      return (
        <ListField
          parameter={parameter}
          rows={Array.isArray(value) ? value.length : 0}
          set={set}
        />
      );
  }
}

function ListField({
  parameter,
  rows,
  set,
}: {
  parameter: Parameter;
  rows: number;
  set: (rows: unknown) => void;
}): JSX.Element {
  const { engine, settings } = useSession();
  const [error, setError] = useState("");
  const read = async (file: File): Promise<void> => {
    try {
      set(
        await engine.call(
          settings,
          "readList",
          parameter.name,
          await bytesOf(file),
        ),
      );
      setError("");
    } catch (failure) {
      setError(`${file.name}: ${(failure as Error).message}`);
    }
  };
  return (
    <div class="field">
      <span>{parameter.label}</span>
      <span class="row">
        <FileButton
          label={`Load ${parameter.label.toLowerCase()}`}
          take={read}
        />
        {rows > 0 && (
          <button type="button" onClick={() => set(undefined)}>
            Clear {counted(rows, "row")}
          </button>
        )}
      </span>
      <small role={error ? "alert" : undefined}>
        {error || parameter.help}
      </small>
    </div>
  );
}
