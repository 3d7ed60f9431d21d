// What the bundler does to the code on its way into dist/.
import { transform } from "esbuild";
import { type Plugin, RolldownMagicString } from "rolldown";
import { minifySync } from "rolldown/utils";
import ts from "typescript";
import { OLDEST_HOSTS } from "./hosts.js";
import { nodesOf } from "./internal-names.js";
import { embeddingOf, type Kernel } from "./kernel.js";
import { pack } from "./pack.js";
import { orderByLikeness } from "./likeness.js";

/** Rewrites the one module whose path matches. Fails where the text is not there, as it may not be after an update. */
function rewrite(name: string, id: RegExp, changes: [RegExp, string][]): Plugin {
  const apply = (code: string, [text, replacement]: [RegExp, string]): string => {
    if (!text.test(code)) throw new Error(`${name} found no ${text} in ${id}.`);
    return code.replace(text, replacement);
  };
  // The changes keep every line in its place, so the source map holds.
  return { name, transform: { filter: { id }, handler: (code) => ({ code: changes.reduce(apply, code), map: null }) } };
}

/**
 * On import, the loader makes a TextDecoder, which jsdom lacks, and assigns to `Object.hasOwn`. We need neither:
 * no string crosses from wasm, and every host has `hasOwn`. Nor does the kernel use the imports that the loader offers,
 * or we the wrappers that it makes.
 */
export const trimLoader = rewrite("trim-loader", /@assemblyscript[\\/]loader[\\/]index\.js$/, [
  [/new TextDecoder\(.*?\)/, "undefined"],
  [/Object\.hasOwn = Object\.hasOwn \|\|/, "void"],
  [/(?<== )postInstantiate\(extended, instance\)/g, "instance.exports"],
  [/(?<== )preInstantiate\(imports\)/g, "undefined"],
]);

/** Stands for the kernel's text until the other plugins have run, so that none moves it into the middle of the code. */
const STAND_IN = "KERNEL_TEXT_STAND_IN";

/**
 * Puts this kernel in the place of the one that the sources import, and its text last, where gzip does best with it.
 * Every other line stays in its place, so the source map holds.
 */
export function embed({ fingerprint, bytes }: Pick<Kernel, "fingerprint"> & Partial<Kernel>): Plugin[] {
  const declaration = `var EMBEDDED_KERNEL = ${STAND_IN};`;
  const text = JSON.stringify(bytes ? pack(bytes) : "");
  const reserve: Plugin = {
    name: "reserve-kernel",
    load: { filter: { id: /embedded-wasm\.ts$/ }, handler: () => embeddingOf(fingerprint, STAND_IN) },
    renderChunk: (code) =>
      code.includes(declaration) ? { code: `${code.replace(declaration, "")}\n${declaration}`, map: null } : null,
  };
  const fill: Plugin = {
    name: "fill-kernel",
    renderChunk: { order: "post", handler: (code) => ({ code: code.replace(STAND_IN, text), map: null }) },
  };
  return [reserve, fill];
}

const target = ["es2022", ...Object.entries(OLDEST_HOSTS).map(([host, version]) => host + version)];

/**
 * Minifies, for the oldest hosts.
 * @param names The properties to rename.
 */
export function minify(names: Map<string, string>): Plugin {
  const renaming = {
    mangleProps: new RegExp(`^(${[...names.keys()].join("|")})$`),
    mangleCache: Object.fromEntries(names),
  };
  return {
    name: "minify",
    async renderChunk(source, _chunk, { format }) {
      const { code, map } = await transform(source, {
        ...renaming,
        format: format === "es" ? "esm" : format === "cjs" ? "cjs" : undefined,
        target,
        minify: true,
        sourcemap: true,
      });
      return { code, map };
    },
  };
}

const parse = (code: string): ts.SourceFile => ts.createSourceFile("chunk.js", code, ts.ScriptTarget.Latest);

function edited(text: RolldownMagicString): { code: string; map: string } {
  return { code: text.toString(), map: text.generateMap({ hires: "boundary" }).toString() };
}

/** Puts like functions side by side in minified code. They are hoisted, so their order changes nothing that it does. */
export const sortFunctions: Plugin = {
  name: "sort-functions",
  renderChunk(code, { name }) {
    if (name !== "core" && name !== "solver") return null;
    const { statements } = parse(code);
    // The first statement, an import or "use strict", stays first.
    const place = statements[0].end;
    const functions = statements.filter((one) => one.pos > place && ts.isFunctionDeclaration(one));
    const order = orderByLikeness(functions.map(({ pos, end }) => [...code.slice(pos, end)]));
    const sorted = new RolldownMagicString(code);
    for (const index of order) sorted.move(functions[index].pos, functions[index].end, place);
    return edited(sorted);
  },
};

/** Folds constants, which esbuild leaves, and names variables in a way that packs better than its own. */
export const polish: Plugin = {
  name: "polish",
  renderChunk(source, { fileName }) {
    const options = { module: fileName.endsWith(".js"), compress: { target }, mangle: { toplevel: true } };
    const { code, map } = minifySync(fileName, source, { ...options, sourcemap: true });
    return { code, map };
  },
};

/** Node prints the line that threw an uncaught error. So each `throw` gets its own, as does each top-level statement. */
export const breakLines: Plugin = {
  name: "break-lines",
  renderChunk(code) {
    const file = parse(code);
    const throws = nodesOf(file).filter(ts.isThrowStatement);
    const broken = new RolldownMagicString(code);
    for (const place of new Set([
      ...file.statements.map(({ end }) => end),
      ...throws.flatMap(({ pos, end }) => [pos, end]),
    ])) {
      broken.appendLeft(place, "\n");
    }
    return edited(broken);
  },
};

/** Drops each public field that a class only declares. Its constructor sets it, or it reads as undefined all the same. */
export const dropBareFields: Plugin = {
  name: "drop-bare-fields",
  renderChunk(code) {
    const text = new RolldownMagicString(code);
    for (const field of nodesOf(parse(code)).filter(ts.isPropertyDeclaration)) {
      if (!field.initializer && ts.isIdentifier(field.name)) text.remove(field.pos, field.end);
    }
    return edited(text);
  },
};
