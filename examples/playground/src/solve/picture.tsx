import type { JSX } from "preact";
import { useCallback } from "preact/hooks";
import { Diagram, type ArcLook, type NodeLook } from "../drawing/diagram";
import { RemoteMap } from "../drawing/remote-map";
import { COLORS, supplyColor, type View } from "../drawing/theme";
import { Legend, type Key } from "../figures";
import { formatAmount, formatLimit, formatSigned, plural } from "../format";
import { capacityOf, isSmall, type Instance } from "../instances/instance";
import type { Loaded, Phase } from "./session";

type Solved = Extract<Phase, { name: "solved" }>;

const SUBJECTS = {
  optimal: ["Flow", COLORS.flow, "line"],
  infeasible: ["Arcs that block the cut", COLORS.blocked, "line"],
  unbounded: ["Negative cycle", COLORS.blocked, "line"],
  stopped: ["Arcs", COLORS.road, "line"],
} satisfies Record<string, Key>;

export function Picture({ loaded, solved }: { loaded: Loaded; solved?: Solved }): JSX.Element {
  const { instance, studio } = loaded;
  const render = useCallback((view: View) => studio.paint(view), [loaded, solved]);
  const subject = SUBJECTS[solved?.result.status ?? "stopped"];
  const keys: Key[] = [["Supply", COLORS.supply, "dot"], ["Demand", COLORS.demand, "dot"], subject];
  if (solved?.result.status === "infeasible") keys.push(["Cut", COLORS.blocked, "dot"]);
  const label = `${instance.title}: ${subject[0].toLowerCase()}`;
  const drawn = solved?.report.drawnNodes;
  return (
    <>
      {isSmall(instance) ? (
        <Diagram {...{ instance, label }} nodes={nodeLooks(instance, solved)} arcs={arcLooks(instance, solved)} />
      ) : (
        <RemoteMap key={loaded.key} {...{ label, render }} />
      )}
      <Legend keys={keys}>
        <b>{instance.title}</b> · {plural(instance.problem.supply.length, "node")}
        {drawn !== undefined && ` (${formatAmount(drawn)} drawn)`} · {plural(instance.problem.from.length, "arc")}
      </Legend>
    </>
  );
}

function nodeLooks(instance: Instance, solved?: Solved): NodeLook[] {
  const cut = solved?.result.status === "infeasible" ? solved.result.cut : [];
  return Array.from(instance.problem.supply, (supply, node) => {
    if (instance.kind === "max" && node === instance.source) return { detail: "source", color: COLORS.supply };
    if (instance.kind === "max" && node === instance.sink) return { detail: "sink", color: COLORS.demand };
    return {
      detail: Number(supply) === 0 ? "" : formatSigned(supply),
      color: cut.includes(node) ? COLORS.blocked : supplyColor(Number(supply)),
    };
  });
}

function arcLooks(instance: Instance, solved?: Solved): ArcLook[] {
  const flow = solved?.result.status === "optimal" ? solved.result.flow : undefined;
  const sizeOf = (arc: number): number => Math.abs(Number(flow?.[arc]));
  return Array.from(instance.problem.cost, (cost, arc) => {
    const capacity = formatLimit(capacityOf(instance, arc));
    const label = flow ? `${formatAmount(flow[arc])} / ${capacity}` : `≤ ${capacity}`;
    const look = { label, detail: `cost ${formatLimit(cost)}`, color: COLORS.road, width: 1.5 };
    if (!solved?.report.arcs.includes(arc)) return look;
    if (!flow) return { ...look, color: COLORS.blocked, width: 3.5 };
    return { ...look, color: COLORS.flow, width: 2 + (3.5 * sizeOf(arc)) / sizeOf(solved.report.arcs[0]) };
  });
}
