/** Gives a function that starts the wait for `action` afresh. The wait does not keep a Node process alive. */
export function createIdleTimer(action: () => void, milliseconds: number): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, milliseconds);
    (timer as { unref?: () => void }).unref?.();
  };
}
