import { render } from "preact";
import { App } from "./app";
import { takeReport } from "./page";

const root = document.createElement("div");
root.id = "app";
render(<App report={takeReport()} />, document.body.appendChild(root));
