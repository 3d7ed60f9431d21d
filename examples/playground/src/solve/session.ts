// The state of the Solve view: an instance is loaded, solved and reported, and any change starts over from there.
import { proxy, wrap, type Remote } from "comlink";
import type { Options, Stats } from "mcf-wasm";
import { solveAsync } from "mcf-wasm/async";
import type { DocumentResult } from "mcf-wasm/io";
import { useEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../format";
import type { Recipe } from "../instances/catalogue";
import type { Instance } from "../instances/instance";
import type { Upload } from "../instances/open";
import { watch, withRunner } from "../runner/client";
import type { Report, Studio } from "./worker";

export type Source = Recipe | Upload;
export type Settings = Pick<Options, "algorithm" | "balance">;

export interface Loaded {
  source: Source;
  instance: Instance;
  worker: Worker;
  studio: Remote<Studio>;
  /** Tells one load from the next. */
  key: number;
}

export type Phase =
  | { name: "loading" | "cancelled" }
  | { name: "solving"; progress?: Stats }
  | { name: "failed"; message: string }
  | { name: "solved"; result: DocumentResult; report: Report };

interface Session {
  loaded?: Loaded;
  phase: Phase;
  cancel: () => void;
  restart: () => void;
}

let loads = 0;

async function load(source: Source, signal: AbortSignal): Promise<Loaded> {
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  const studio = wrap<Studio>(worker);
  try {
    const instance = await watch<Instance>(worker, signal, studio.load(source));
    return { source, instance, worker, studio, key: ++loads };
  } catch (error) {
    worker.terminate();
    throw error;
  }
}

/** A file may name its nodes, or ask for a maximum flow or a matching, which `solveDocument` knows about. */
function solve(
  { source, instance }: Loaded,
  settings: Settings,
  signal: AbortSignal,
  onProgress: (stats: Stats) => void,
): Promise<DocumentResult> {
  if (!("files" in source)) return solveAsync(instance.problem, { ...settings, signal, onProgress });
  return withRunner<DocumentResult>(signal, (runner) => runner.solveFile(instance, settings, proxy(onProgress)));
}

export function useSession(source: Source, { algorithm, balance }: Settings): Session {
  const [loaded, setLoaded] = useState<Loaded>();
  const [phase, setPhase] = useState<Phase>({ name: "loading" });
  const [attempt, setAttempt] = useState(0);
  const controller = useRef<AbortController>(null);

  async function run(signal: AbortSignal): Promise<void> {
    setPhase({ name: "loading" });
    const current = loaded?.source === source ? loaded : await load(source, signal);
    setLoaded(current);
    setPhase({ name: "solving" });
    const settings = { algorithm, balance: current.instance.kind === "min" ? balance : undefined };
    const result = await solve(current, settings, signal, (progress) => setPhase({ name: "solving", progress }));
    const report = await watch(current.worker, signal, current.studio.show(result, settings.balance));
    setPhase({ name: "solved", result, report });
  }

  useEffect(() => {
    const { signal } = (controller.current = new AbortController());
    run(signal).catch((error: unknown) => signal.aborted || setPhase({ name: "failed", message: messageOf(error) }));
    return () => controller.current?.abort();
  }, [source, algorithm, balance, attempt]);

  useEffect(() => () => loaded?.worker.terminate(), [loaded]);

  return {
    // The last drawing stays up while the next instance loads, but not beside the news that it did not.
    loaded: loaded?.source !== source && ["failed", "cancelled"].includes(phase.name) ? undefined : loaded,
    phase,
    cancel: () => {
      controller.current?.abort();
      setPhase({ name: "cancelled" });
    },
    restart: () => setAttempt(attempt + 1),
  };
}
