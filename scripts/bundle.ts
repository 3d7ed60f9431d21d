// Bundles each entry point into dist/. Entries share chunks, so there is one kernel and one of each error class.
import { copyFileSync, existsSync, readFileSync, rmSync } from "node:fs";
import { build } from "esbuild";

const entries: Record<string, string> = {
  index: "src/index.ts",
  reference: "src/reference/index.ts",
  io: "src/io/index.ts",
  cli: "src/cli/main.ts",
  async: "src/workers/async/index.ts",
  "async-node": "src/workers/async/node.ts",
  pool: "src/workers/pool/index.ts",
  "pool-thread": "src/workers/pool/thread.ts",
  bullmq: "src/workers/bullmq/index.ts",
};

const manifest = JSON.parse(readFileSync("package.json", "utf8")) as Record<string, object>;
// The loader is bundled in: a plain <script type="module"> cannot resolve a package name.
const external = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }).filter(
  (name) => name !== "@assemblyscript/loader",
);

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: Object.fromEntries(Object.entries(entries).filter(([, path]) => existsSync(path))),
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "neutral",
  target: "es2022",
  external: [...external, "node:*"],
  minifySyntax: true,
  minifyWhitespace: true,
  sourcemap: "linked",
});
copyFileSync("build/mcf.wasm", "dist/mcf.wasm");
