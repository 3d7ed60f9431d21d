/** The bundled source of thread.ts, which scripts/bundle.ts puts in. */
declare const BUNDLED_THREAD: string;

/** A worker that starts from a string needs no file, so there is none for a bundler to lose or an origin to refuse. */
export const THREAD_SCRIPT: string = BUNDLED_THREAD;
