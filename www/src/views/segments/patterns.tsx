// The segments that the user names, each by a pattern.
import type { JSX, TargetedEvent } from "preact";
import { useState } from "preact/hooks";
import { messageOf } from "../../format";
import { Input } from "../../parts/fields";
import { Card } from "../../parts/layout";
import { Notice } from "../../parts/notice";
import { useSession } from "../../session/session";

type Rule = [name: string, pattern: string];

const BLANK: Rule = ["", ""];

export function Patterns(): JSX.Element {
  const rules = useSession().settings.view?.segment ?? [];
  return (
    <Card
      title="Your own segments"
      hint="A page goes to the first segment whose pattern its URL matches. A pattern is a regular expression: ^/blog/ takes all under /blog/, and ^/(faq|help)/ takes two folders."
    >
      <Editor applied={rules} />
    </Card>
  );
}

interface EditorProps {
  applied: Rule[];
}

function Editor({ applied }: EditorProps): JSX.Element {
  const { engine, settings, state, update } = useSession();
  // What is typed holds until other rules are applied, as by Back.
  const basis = JSON.stringify(applied);
  const [draft, setDraft] = useState({ basis, rules: applied });
  const [refusal, setRefusal] = useState("");
  const rules = draft.basis === basis ? draft.rules : applied;
  const rows = [...rules, BLANK];

  function edit(index: number, rule: Rule): void {
    const edited = [...rules];
    edited[index] = rule;
    setDraft({ basis, rules: edited });
  }

  /** Tries the rules first, so that a faulty one is refused here, where it is. */
  async function apply(wanted: Rule[]): Promise<void> {
    const segment = wanted
      .map(([name, pattern]): Rule => [name.trim() || pattern, pattern])
      .filter(([, pattern]) => pattern !== "");
    try {
      await engine.rank({ ...settings, view: { ...settings.view, segment } });
      const view = { ...state.settings.view, segment };
      update({ settings: { ...state.settings, view } });
      setDraft({ basis, rules: applied });
      setRefusal("");
    } catch (error) {
      setRefusal(messageOf(error).replace("--segment:", "The pattern"));
    }
  }

  function submit(event: TargetedEvent): void {
    event.preventDefault();
    apply(rules);
  }

  return (
    <form onSubmit={submit}>
      {rows.map(([name, pattern], index) => (
        <div key={String(index)} class="filters">
          <Input
            live
            label={`Name ${index + 1}`}
            placeholder="recipes"
            value={name}
            set={(text) => edit(index, [text, pattern])}
          />
          <Input
            live
            label={`Pattern ${index + 1}`}
            placeholder="^/recipes/"
            value={pattern}
            set={(text) => edit(index, [name, text])}
          />
          {index < rules.length && (
            <button
              type="button"
              aria-label={`Remove segment ${index + 1}`}
              onClick={() => apply(rules.filter((_, at) => at !== index))}
            >
              Remove
            </button>
          )}
        </div>
      ))}
      {refusal && <Notice>{refusal}</Notice>}
      <button type="submit" class="primary">
        Apply
      </button>
    </form>
  );
}
