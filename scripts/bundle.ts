// Bundles the entry points into dist/, as ES modules and as CommonJS. In each format they share one copy of the code.
import { chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { build, type BuildOptions, type CodeSplittingGroup, type OutputOptions } from "rolldown";
import { readSources, shortNames } from "./internal-names.js";
import { fingerprinted, fixedNames, KERNEL_FILE } from "./kernel.js";
import { embed, trimLoader } from "./plugins.js";
import { shrink } from "./shrink.js";

/** In both formats. */
const LIBRARIES: Record<string, string> = {
  index: "src/index.ts",
  reference: "src/solve/reference.ts",
  io: "src/io/index.ts",
  "async-node": "src/workers/async/node.ts",
  pool: "src/workers/pool/index.ts",
  bullmq: "src/workers/bullmq/index.ts",
};

/** Only bundlers and pages load the browser's `async`, and Node starts the rest from their files. */
const ES_MODULES_ONLY: Record<string, string> = {
  async: "src/workers/async/index.ts",
  cli: "src/cli/main.ts",
  "batch-thread": "src/cli/batch-thread.ts",
  "pool-thread": "src/workers/pool/thread.ts",
};

/** Bundled in, because a plain <script type="module"> cannot resolve a package name. */
const LOADER = "@assemblyscript/loader";

/** Globals that Jest's jsdom hides. Only Node loads the CommonJS files, so they take these from Node's modules. */
const NODE_GLOBALS: Record<string, [module: string, name: string]> = {
  TextDecoder: ["node:util", "TextDecoder"],
  TextEncoder: ["node:util", "TextEncoder"],
};

interface Manifest {
  dependencies: object;
  peerDependencies: object;
  types: string;
  typesVersions: { "*": Record<string, [string]> };
}

const manifest = JSON.parse(readFileSync("package.json", "utf8")) as Manifest;
const packages = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
const external = [/^node:/, ...packages.filter((name) => name !== LOADER).map((name) => new RegExp(`^${name}(/|$)`))];

/** A chunk of all that an entry imports, directly or not, and that no earlier group has taken. */
function importsOf(entry: string, name: string): CodeSplittingGroup {
  return {
    debugName: name,
    name(id, graph) {
      const importers = new Set(graph.getModuleInfo(id)?.importers);
      for (const importer of importers) graph.getModuleInfo(importer)?.importers.forEach((next) => importers.add(next));
      return importers.has(resolve(entry)) ? name : null;
    },
  };
}

/**
 * Each file adds to the time to start, so the main entry point has only these three. It is no more than a list of
 * their exports, so a user's bundler leaves out whole those that it does not need.
 */
const CHUNKS: CodeSplittingGroup[] = [
  { name: "errors", test: /src[\\/]core[\\/]errors\.ts$/ },
  importsOf(LIBRARIES.reference, "core"),
  importsOf(LIBRARIES.index, "solver"),
].map((group, place, groups) => ({ ...group, priority: groups.length - place }));

const compiled = readFileSync(KERNEL_FILE);
/** One renaming serves every file, in both formats, and the kernel's exports. */
const names = shortNames(readSources(), fixedNames(compiled));
const kernel = fingerprinted(compiled, names);

const common: BuildOptions = {
  plugins: [trimLoader, embed(kernel), shrink(names)],
  checks: { pluginTimings: false },
  optimization: { inlineConst: { mode: "all", pass: 2 } },
};

function filesEndingIn(extension: string): OutputOptions {
  return {
    minify: false,
    dir: "dist",
    entryFileNames: `[name].${extension}`,
    chunkFileNames: `[name]-[hash].${extension}`,
    codeSplitting: { groups: CHUNKS },
    sourcemap: true,
  };
}

async function bundleAsyncWorker(): Promise<string> {
  const { output } = await build({
    ...common,
    input: "src/workers/async/thread.ts",
    platform: "neutral",
    // The worker is handed the compiled module, so it needs no copy.
    plugins: [trimLoader, embed({ fingerprint: kernel.fingerprint }), shrink(names)],
    output: { minify: false, format: "iife" },
    write: false,
  });
  return output[0].code;
}

/** tsc's declarations are marked as CommonJS, and the ES modules' pass them on, so that a type is one type in both. */
function linkDeclarations(): void {
  mkdirSync("dist/types");
  writeFileSync("dist/types/package.json", '{ "type": "commonjs" }\n');
  for (const [name, [path]] of Object.entries({ index: [manifest.types], ...manifest.typesVersions["*"] })) {
    writeFileSync(`dist/${name}.d.ts`, `export * from "${path.replace("/dist", "").replace(".d.ts", ".js")}";\n`);
  }
}

/** The loader's package holds no licence text. The compiler's, from the same repository, does. */
function loaderNotice(): string {
  const texts = ["NOTICE", "LICENSE"].map((file) => readFileSync(`node_modules/assemblyscript/${file}`, "utf8"));
  const heading =
    `This package includes ${LOADER}, minified and without its TextDecoder, polyfill, default imports and wrappers, ` +
    "and parts of AssemblyScript's standard library, compiled.";
  return [heading, ...texts].join("\n\n");
}

const worker = await bundleAsyncWorker();
const define = { BUNDLED_THREAD: JSON.stringify(worker) };
rmSync("dist", { recursive: true, force: true });
await build({
  ...common,
  input: { ...LIBRARIES, ...ES_MODULES_ONLY },
  external,
  platform: "neutral",
  transform: { define },
  output: { ...filesEndingIn("js"), format: "esm" },
});
await build({
  ...common,
  input: LIBRARIES,
  external,
  platform: "node",
  transform: { define, inject: NODE_GLOBALS },
  output: {
    ...filesEndingIn("cjs"),
    format: "cjs",
    strict: true,
    // Here they are properties, and one with an internal name would be shortened only where it is read.
    minifyInternalExports: true,
    // Jest has no import() unless it is given a flag.
    dynamicImportInCjs: false,
  },
});
linkDeclarations();
writeFileSync("dist/async-worker.js", worker);
writeFileSync("dist/mcf.wasm", kernel.bytes);
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", loaderNotice());
chmodSync("dist/cli.js", 0o755);
