import { render } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Row } from "../../web/pkg/eigensite";
import { Engine } from "./engine";
import { example, takeReport } from "./page";

const report = takeReport();

function App() {
  const [engine, setEngine] = useState(report && new Engine(report.source));
  const [damping, setDamping] = useState(0.85);
  const [rows, setRows] = useState<Row[]>([]);
  const [error, setError] = useState("");
  useEffect(() => {
    document.getElementById("summary")?.remove();
    engine?.call({ options: { damping } }, "rows", {}, 0, 50).then(
      (answer) => setRows(answer.rows),
      (failure: Error) => setError(failure.message),
    );
  }, [engine, damping]);
  const pick = (file?: File) => file && setEngine(new Engine({ name: file.name, file, options: {} }));
  return (
    <main>
      <h1>Eigensite</h1>
      <input type="file" aria-label="Graph file" onChange={(event) => pick(event.currentTarget.files?.[0])} />
      <button type="button" onClick={() => setEngine(new Engine(example()))}>Try an example</button>
      <label>
        Damping <input type="range" min="0" max="0.99" step="0.01" value={damping} onInput={(event) => setDamping(event.currentTarget.valueAsNumber)} />
      </label>
      <p role="alert">{error}</p>
      <table>
        {rows.map((row) => (
          <tr key={row.name}><td>{row.position}</td><td>{row.name}</td><td>{row.scores[0]?.toFixed(6)}</td></tr>
        ))}
      </table>
    </main>
  );
}

render(<App />, document.body.appendChild(document.createElement("div")));
