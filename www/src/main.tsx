// Starts the app, with the graph that the page holds if it is a report.
import { render } from "preact";
import { App } from "./app/app";
import { takeReport } from "./engine/embedded";
import { Licences } from "./views/licences/licences";

const report = takeReport();

const root = document.createElement("div");
root.id = "app";
document.body.appendChild(root);

render(
  <>
    <App report={report} />
    <Licences />
  </>,
  root,
);
