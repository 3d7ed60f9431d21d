// One frame, as a drawing and as tables.
import type { JSX } from "preact";
import { Diagram, type ArcLook } from "../drawing/diagram";
import { COLORS, supplyColor } from "../drawing/theme";
import { Legend } from "../figures";
import { formatAmount, formatLimit, formatSigned } from "../format";
import { arcName, capacityOf, nameOf, type Instance } from "../instances/instance";
import type { Frame } from "./frames";
import { excesses, reducedCost } from "./state";

interface Props {
  instance: Instance;
  frame: Frame;
}

const load = ({ instance, frame }: Props, arc: number): string =>
  `${formatAmount(frame.flow[arc])} / ${formatLimit(capacityOf(instance, arc))}`;

function arcLook({ instance, frame }: Props, arc: number): ArcLook {
  const label = load({ instance, frame }, arc);
  const detail = `${formatLimit(instance.problem.cost[arc])} → ${formatLimit(reducedCost(instance, frame, arc))}`;
  const leg = frame.path.find((candidate) => candidate.arc === arc);
  if (leg)
    return { label, detail, color: leg.forward ? COLORS.path : COLORS.undo, width: 4, dashed: frame.kind === "search" };
  return {
    label,
    detail,
    ...(frame.flow[arc] ? { color: COLORS.flow, width: 3 } : { color: COLORS.road, width: 1.5 }),
  };
}

export function Drawing({ instance, frame, cut }: Props & { cut: number[] }): JSX.Element {
  const nodes = excesses(instance, frame).map((excess, node) => ({
    detail: `π ${formatAmount(frame.potential[node])}${excess ? `  ·  ${formatSigned(excess)}` : ""}`,
    color: cut.includes(node) ? COLORS.blocked : supplyColor(excess),
  }));
  const arcs = frame.flow.map((_, arc) => arcLook({ instance, frame }, arc));
  return (
    <>
      <Diagram {...{ instance, nodes, arcs }} label={`${instance.title}: the tables below hold the same figures`} />
      <Legend
        keys={[
          ["Path", COLORS.path, "dashes"],
          ["Taken back", COLORS.undo, "dashes"],
          ["Flow", COLORS.flow, "line"],
        ]}
      >
        Arcs show <b>flow / capacity</b> and <b>cost → reduced cost</b>
      </Legend>
    </>
  );
}

export function Tables({ instance, frame }: Props): JSX.Element {
  return (
    <div class="details tables">
      <table class="card" aria-label="Arcs">
        <thead>
          <tr>
            <th class="name">Arc</th>
            <th>Flow</th>
            <th>Cost</th>
            <th>Reduced cost</th>
          </tr>
        </thead>
        <tbody>
          {frame.flow.map((_, arc) => (
            <tr key={arc} class={frame.path.some((leg) => leg.arc === arc) ? "on-path" : undefined}>
              <td class="name">{arcName(instance, arc)}</td>
              <td>{load({ instance, frame }, arc)}</td>
              <td>{formatLimit(instance.problem.cost[arc])}</td>
              <td>{formatLimit(reducedCost(instance, frame, arc))}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <table class="card" aria-label="Nodes">
        <thead>
          <tr>
            <th class="name">Node</th>
            <th>Potential π</th>
            <th>Left to send</th>
          </tr>
        </thead>
        <tbody>
          {excesses(instance, frame).map((excess, node) => (
            <tr key={node}>
              <td class="name">{nameOf(instance, node)}</td>
              <td>{formatAmount(frame.potential[node])}</td>
              <td>{formatSigned(excess)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
