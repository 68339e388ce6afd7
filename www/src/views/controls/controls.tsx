// The controls for rankings and view options. All of them are made from core's
// catalogue.
import type { Parameter, Settings } from "eigensite";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Checkbox, Select } from "../../parts/fields";
import { Formula, Notation } from "../../parts/formula";
import { Dialog } from "../../parts/layout";
import { Notes, Notice } from "../../parts/notice";
import { usualSettings } from "../../session/carry";
import {
  isSite,
  type Session,
  scoreLabel,
  useSession,
} from "../../session/session";
import {
  algorithmsOf,
  findAlgorithm,
  parametersOf,
  SITE_ONLY,
  withAlgorithm,
  withMainAlgorithm,
} from "../../session/settings";
import { ParameterField } from "./parameter-field";

/** The one parameter that may be in the toolbar. */
const DAMPING = "damping";

/** The tabs where a site's owner is spared it. */
const PLAIN_TABS = ["overview", "findings", "plan", "segments", "map"];

function hasSlider({ info, state }: Session): boolean {
  return !isSite(info) || !PLAIN_TABS.includes(state.tab);
}

/** The damping slider, and the button that opens all the other controls. */
export function Controls(): JSX.Element {
  const session = useSession();
  const { catalogue, state } = session;
  const [isOpen, setOpen] = useState(false);
  const damping = catalogue.parameters.find(({ name }) => name === DAMPING);
  const takesDamping = parametersOf(state.settings, catalogue).has(DAMPING);
  return (
    <div class="controls">
      {hasSlider(session) && takesDamping && damping && (
        <ParameterField parameter={damping} />
      )}
      <button type="button" onClick={() => setOpen(true)}>
        Rankings and options
      </button>
      {isOpen && (
        <Dialog title="Rankings and options" close={() => setOpen(false)}>
          <SettingsForm />
        </Dialog>
      )}
    </div>
  );
}

function SettingsForm(): JSX.Element {
  const session = useSession();
  const { catalogue, state, update, info, refusal } = session;
  const taken = parametersOf(state.settings, catalogue);
  const rankParameters = catalogue.parameters.filter(
    ({ name }) => taken.has(name) && !(name === DAMPING && hasSlider(session)),
  );
  const viewParameters = catalogue.parameters.filter(
    ({ name, view }) => view && (isSite(info) || !SITE_ONLY.includes(name)),
  );

  function set(settings: Settings): void {
    update({ settings }, "tweak");
  }

  function reset(): void {
    set(usualSettings(info));
  }

  return (
    <>
      {refusal && <Notice>Not applied yet. {refusal.message}</Notice>}
      <h3>Rankings to show side by side</h3>
      <RankingChoices set={set} />
      <h3>Their settings</h3>
      <ParameterFields parameters={rankParameters} />
      <h3>What counts as a link</h3>
      <ParameterFields parameters={viewParameters} />
      <h3>Their formulas</h3>
      {catalogue.algorithms
        .filter(({ name }) => algorithmsOf(state.settings).includes(name))
        .map((algorithm) => (
          <Formula key={algorithm.name} algorithm={algorithm} />
        ))}
      <Notation />
      <h3>Accuracy</h3>
      <Accuracy />
      <button type="button" onClick={reset}>
        Reset everything
      </button>
    </>
  );
}

interface RankingChoicesProps {
  set: (settings: Settings) => void;
}

/** Switches rankings on and off, and chooses the main one. */
function RankingChoices({ set }: RankingChoicesProps): JSX.Element {
  const { catalogue, state } = useSession();
  const chosen = algorithmsOf(state.settings);
  const mainChoices = chosen.map((name) => ({
    value: name,
    label: findAlgorithm(catalogue, name)?.label ?? name,
  }));
  return (
    <>
      <div class="fields wide">
        {catalogue.algorithms.map(({ name, label, summary }) => (
          <Checkbox
            key={name}
            label={label}
            help={summary}
            checked={chosen.includes(name)}
            set={(isOn) => set(withAlgorithm(state.settings, name, isOn))}
          />
        ))}
      </div>
      {chosen.length > 1 && (
        <Select
          label="Main ranking"
          value={chosen[0] ?? ""}
          choices={mainChoices}
          set={(name) => set(withMainAlgorithm(state.settings, name))}
        />
      )}
    </>
  );
}

interface ParameterFieldsProps {
  parameters: Parameter[];
}

function ParameterFields({ parameters }: ParameterFieldsProps): JSX.Element {
  return (
    <div class="fields">
      {parameters.map((parameter) => (
        <ParameterField key={parameter.name} parameter={parameter} />
      ))}
    </div>
  );
}

/** How exact each score is. */
function Accuracy(): JSX.Element {
  const session = useSession();
  const lines = session.ranked.columns.map(({ name, accuracy, notes }) => {
    const remarks = [accuracy, ...notes].join("; ");
    return `${scoreLabel(session, name)}: ${remarks}`;
  });
  return <Notes lines={lines} />;
}
