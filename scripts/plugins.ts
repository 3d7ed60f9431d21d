// What the bundler changes in the loader, and how it embeds the kernel.
import type { Plugin } from "rolldown";
import { embeddingOf, type Kernel } from "./kernel.js";
import { pack } from "./pack.js";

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
  const declaration = `const EMBEDDED_KERNEL = ${STAND_IN};`;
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
