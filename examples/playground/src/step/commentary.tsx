import type { JSX } from "preact";
import { formatAmount, formatCost, plural } from "../format";
import { nameOf, type Instance } from "../instances/instance";
import type { Frame, Recording } from "./frames";
import { isWithinBounds, reducedCost, residualCosts, TOLERANCE } from "./state";

interface Props {
  instance: Instance;
  frame: Frame;
}

function route({ instance, frame }: Props): string {
  const { from, to } = instance.problem;
  const ends = frame.path.map(({ arc, forward }) => (forward ? [from[arc], to[arc]] : [to[arc], from[arc]]));
  return [ends[0][0], ...ends.map(([, head]) => head)].map((node) => nameOf(instance, node)).join(" → ");
}

function ending({ result, frames }: Recording): [string, string] {
  if (!result) return ["And so on", `These were the first ${plural(frames.length / 2 - 1, "round")}.`];
  if (result.status === "optimal") {
    const proof = "no residual arc has a negative reduced cost, so no cycle can make the flow cheaper.";
    return [`Optimal at cost ${formatCost(result)}`, `Everything has arrived, and ${proof}`];
  }
  if (result.status !== "infeasible")
    return ["Unbounded", "A cycle of negative cost has no limit, so no potentials can satisfy the invariant."];
  return [
    "Infeasible",
    `No path is left. The red nodes form a cut that ${formatAmount(result.shortfall)} cannot cross.`,
  ];
}

function describe(props: Props, recording: Recording): [heading: string, text: string] {
  const { instance, frame } = props;
  if (frame.kind === "end") return ending(recording);
  if (frame.kind === "start") {
    return ["Start", "Every node has a potential π. An arc's reduced cost is its cost − π(from) + π(to)."];
  }
  const unit = frame.path.reduce(
    (sum, { arc, forward }) => sum + (forward ? 1 : -1) * Number(instance.problem.cost[arc]),
    0,
  );
  if (frame.kind === "search") {
    const text =
      "Dijkstra finds the cheapest path. Its distances go into the potentials, so its reduced costs become 0.";
    return [`Round ${frame.round}: find ${route(props)}`, text];
  }
  const undoes = frame.path.some(({ forward }) => !forward)
    ? " Going against an arc takes back flow, and refunds its cost."
    : "";
  const text = `That is all that the path and its ends allow, at ${formatAmount(unit)} for each unit.${undoes}`;
  return [`Round ${frame.round}: send ${formatAmount(frame.amount)} along ${route(props)}`, text];
}

export function Commentary({ recording, ...props }: Props & { recording: Recording }): JSX.Element {
  const [heading, text] = describe(props, recording);
  return (
    <div class="commentary" role="status">
      <h2>{heading}</h2>
      <p>{text}</p>
    </div>
  );
}

export function Invariants({ instance, frame }: Props): JSX.Element {
  const least = Math.min(...residualCosts(instance, frame));
  const claims: [string, boolean][] = [
    ["Every flow lies within its bounds.", isWithinBounds(instance, frame)],
    [
      "No residual arc has a negative reduced cost, so the flow is the cheapest for what it has moved.",
      least >= -TOLERANCE,
    ],
  ];
  if (frame.path.length > 0) {
    const tight = frame.path.every(({ arc }) => Math.abs(reducedCost(instance, frame, arc)) < TOLERANCE);
    claims.push(["On the path, every reduced cost is 0.", tight]);
  }
  return (
    <section class="invariants">
      <h2>The invariant, checked at this step</h2>
      <ul>
        {claims.map(([claim, holds]) => (
          <li key={claim}>
            <b class={holds ? "good" : "bad"} role="img" aria-label={holds ? "Holds" : "Fails"}>
              {holds ? "✓" : "✗"}
            </b>
            {claim}
          </li>
        ))}
      </ul>
    </section>
  );
}
