// `sendFlow`: a flow from one source to one sink.
import { totalCost } from "../core/decimal.js";
import type { Names } from "../core/names.js";
import { ANYTHING, SOLVE_OPTIONS } from "../core/options.js";
import type { Amount, Arcs, Infeasible, Optimal, Options, Stopped, Unbounded } from "../core/types.js";
import { capacityOf, lowerOf } from "../core/validate.js";
import { badValue, isSendable } from "../core/values.js";
import { reducedCost } from "../verify/gap.js";
import { checkRouteOptions, type Ends, Route } from "./route.js";

export interface SendOptions<Value extends Amount = number> extends Ends, Omit<Options, "balance"> {
  /** An amount; "max", the default, for the most that gets through; or "cheapest", for as much as lowers the cost. */
  amount?: Value | "max" | "cheapest";
}

export interface Sent<Value extends Amount = number> extends Optimal<Value> {
  /** The amount sent. */
  value: Value;
  /** For "max": the nodes on the source's side of a minimum cut, in order. */
  minCut?: number[];
}

/** Where there is no end to what could be sent, the `cycle` of "unbounded" is a path from the source to the sink. */
export type SendResult<Value extends Amount = number> = Sent<Value> | Infeasible<Value> | Unbounded | Stopped;

type Failure = Infeasible<Amount> | Unbounded | Stopped;

/** Those of `solve`, but for `balance`. */
export const SEND_OPTIONS = {
  source: ANYTHING,
  sink: ANYTHING,
  amount: ANYTHING,
  ...Object.fromEntries(Object.entries(SOLVE_OPTIONS).filter(([name]) => name !== "balance")),
};

/** Keeps the return arc out of a circulation's failure. */
function explain(route: Route, failure: Failure, fault: string): Failure {
  const path = failure.status === "unbounded" && route.pathOf(failure.cycle);
  if (!path) return failure;
  const reason = `Unbounded: the path ${route.showPath(path)} ${fault}. Give one of its arcs a capacity`;
  const remedies: Unbounded["remedies"] = [{ option: "amount" }];
  return { ...failure, cycle: path, message: `${reason}, or give an amount.`, reason: `${reason}.`, remedies };
}

function sendMost(route: Route): SendResult<Amount> {
  const most = route.most();
  if (most.status !== "optimal") return explain(route, most, "has no capacity, so there is no maximum flow");
  // A value that was rounded may be a last digit more than gets through, or leave a tiny path out.
  const result =
    most.errorBound > 0
      ? route.send(Math.min(2 * Number(most.value), Number.MAX_VALUE), "best-effort")
      : route.send(most.value);
  if (result.status !== "optimal") return result;
  // With no costs, potentials never fall along an arc with room, and the return arc puts the sink's below the source's.
  const level = most.potential[route.ends.source];
  const minCut = [...most.potential.keys()].filter((node) => most.potential[node] >= level);
  return { ...result, value: route.amountSent(result.flow), minCut };
}

/** Takes back what was sent for nothing. Only arcs with no reduced cost may change, so the cost and its proof stay. */
function trim(route: Route, best: Sent<Amount>): Optimal<Amount> | Stopped {
  const { problem, ends } = route;
  const { from, to, cost } = problem;
  const { flow, potential } = best;
  if (!best.value || potential[ends.source] !== potential[ends.sink]) return best;
  const lower = Array.from<Amount>(flow);
  const capacity = lower.slice();
  for (let arc = 0; arc < lower.length; arc++) {
    if (cost[arc] === Infinity || reducedCost(cost[arc], potential[from[arc]], potential[to[arc]]) !== 0) continue;
    lower[arc] = lowerOf(problem, arc);
    capacity[arc] = capacityOf(problem, arc);
  }
  const least = route.least({ lower, capacity }, { flow, potential: new Float64Array(potential.length) });
  if (least.status === "stopped") return least;
  // Potentials that were rounded to doubles can make an arc look free that is not.
  const isExact =
    least.status === "optimal" && least.errorBound === 0 && `${totalCost(cost, least.flow)}` === best.exactCost;
  const { work, milliseconds } = least.stats;
  return { ...best, flow: isExact ? least.flow : flow, stats: { ...best.stats, work, milliseconds } };
}

function sendCheapest(route: Route): SendResult<Amount> {
  const best = route.circulate({ cost: 0 });
  if (best.status !== "optimal") return explain(route, best, "costs less than nothing, and has no capacity");
  const result = trim(route, best);
  if (result.status !== "optimal") return result;
  return { ...result, value: route.amountSent(result.flow) };
}

function sendAmount(route: Route, amount: Amount): SendResult<Amount> {
  if (!isSendable(amount)) {
    throw badValue("amount", amount, '"max", "cheapest" or a finite amount, 0 or more');
  }
  const result = route.send(amount);
  if (result.status !== "optimal") return result;
  return { ...result, value: typeof result.cost === "bigint" ? BigInt(amount) : amount };
}

/** For callers whose nodes have names. */
export function sendFlowWith(arcs: Arcs<Amount>, options: SendOptions<Amount>, names?: Names): SendResult<Amount> {
  checkRouteOptions(options, SEND_OPTIONS);
  const { source, sink, amount = "max", ...rest } = options;
  const route = new Route(arcs, { source, sink }, rest, names);
  if (amount === "max") return sendMost(route);
  return amount === "cheapest" ? sendCheapest(route) : sendAmount(route, amount);
}

/** Sends flow from a source to a sink at least cost. The nodes run from 0 to the highest one mentioned. */
export function sendFlow(arcs: Arcs, options: SendOptions): SendResult;
export function sendFlow(arcs: Arcs<bigint>, options: SendOptions<Amount>): SendResult<bigint>;
export function sendFlow(arcs: Arcs<Amount>, options: SendOptions<Amount>): SendResult<Amount>;
export function sendFlow(arcs: Arcs<Amount>, options: SendOptions<Amount>): SendResult<Amount> {
  return sendFlowWith(arcs, options);
}
