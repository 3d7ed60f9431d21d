// The arcs that a result is about, as a table and as files.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { formatAmount, formatLimit, messageOf } from "../format";
import { capacityOf, nameOf } from "../instances/instance";
import type { Loaded, Phase } from "./session";
import type { Extension } from "./worker";

const FORMATS: [Extension, string][] = [
  ["csv", "CSV"],
  ["json", "JSON"],
  ["sol", "DIMACS"],
];
const HEADINGS = { optimal: "Arcs in use", infeasible: "Blocking arcs", unbounded: "Arcs of the cycle", stopped: "" };

async function download({ studio, instance }: Loaded, extension: Extension): Promise<void> {
  const href = URL.createObjectURL(await studio.write(extension));
  const name = `${instance.title.replace(/\..*/, "")}-result.${extension}`;
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function Plan({ loaded, solved }: { loaded: Loaded; solved: Extract<Phase, { name: "solved" }> }): JSX.Element {
  const [failure, setFailure] = useState<string>();
  const { instance } = loaded;
  const { from, to, cost } = instance.problem;
  const { result, report } = solved;
  const flow = result.status === "optimal" ? result.flow : undefined;
  const part = report.arcs.length < report.arcCount ? `${report.arcs.length} of ` : "";
  return (
    <section class="card">
      <header>
        <h2>
          {HEADINGS[result.status]} <small>{part + formatAmount(report.arcCount)}</small>
        </h2>
        <div class="buttons">
          <small>Download</small>
          {FORMATS.filter(([extension]) => flow || extension !== "csv").map(([extension, title]) => (
            <button
              key={extension}
              aria-label={`Download ${title}`}
              onClick={() => download(loaded, extension).catch((error: unknown) => setFailure(messageOf(error)))}
            >
              {title}
            </button>
          ))}
        </div>
      </header>
      {failure && <p role="alert">{failure}</p>}
      <div class="rows" tabIndex={0} role="region" aria-label={HEADINGS[result.status]}>
        <table>
          <thead>
            <tr>
              <th class="name">From</th>
              <th class="name">To</th>
              {flow && <th>Flow</th>}
              <th>Capacity</th>
              <th>Cost</th>
            </tr>
          </thead>
          <tbody>
            {report.arcs.map((arc) => (
              <tr key={arc}>
                <td class="name">{nameOf(instance, from[arc])}</td>
                <td class="name">{nameOf(instance, to[arc])}</td>
                {flow && <td class="good">{formatAmount(flow[arc])}</td>}
                <td>{formatLimit(capacityOf(instance, arc))}</td>
                <td>{formatLimit(cost[arc])}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </section>
  );
}
