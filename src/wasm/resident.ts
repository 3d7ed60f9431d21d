// Instances that still hold a caller's state from its last call. They are few and short-lived, so nothing needs disposing.
import { createIdleTimer } from "../core/timer.js";
import { borrowInstance, type Instance, returnInstance } from "./instance.js";
import { wasmModule } from "./module.js";

/** Each instance reserves gigabytes of address space, so only the latest owners keep theirs. */
const MOST_RESIDENTS = 4;
/** Longer than the pauses of someone who drags a slider, and short enough that the memory is soon free. */
const IDLE_MILLISECONDS = 2000;

/** By owner, the least recently used first. An owner is a bare token, so this keeps nothing else alive. */
const residents = new Map<object, Instance>();
const evictLater = createIdleTimer(() => residents.forEach(evictOldest), IDLE_MILLISECONDS);

/** An instance for `owner`. If `isIntact`, it holds what the owner left in it by `keepFor`. */
export function borrowFor(owner: object, bytes: number): { instance: Instance; isIntact: boolean } {
  const own = residents.get(owner);
  residents.delete(owner);
  if (own?.module === wasmModule()) return { instance: own, isIntact: true };
  if (residents.size >= MOST_RESIDENTS) evictOldest();
  return { instance: borrowInstance(bytes), isIntact: false };
}

/** Keeps a borrowed instance for the owner's next call, if that comes soon. */
export function keepFor(owner: object, instance: Instance): void {
  residents.set(owner, instance);
  evictLater();
}

function evictOldest(): void {
  const [[owner, instance]] = residents;
  residents.delete(owner);
  returnInstance(instance);
}
