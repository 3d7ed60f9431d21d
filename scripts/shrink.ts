// The steps that make the bundled code small.
import { transform } from "esbuild";
import { type Plugin, RolldownMagicString } from "rolldown";
import { minifySync } from "rolldown/utils";
import ts from "typescript";
import { OLDEST_HOSTS } from "./hosts.js";
import { nodesOf } from "./internal-names.js";
import { orderByLikeness } from "./likeness.js";

const target = ["es2022", ...Object.entries(OLDEST_HOSTS).map(([host, version]) => host + version)];

/** Minifies, for the oldest hosts. */
function minify(names: Map<string, string>): Plugin {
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
const sortFunctions: Plugin = {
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

/** Folds constants, which esbuild leaves. With `renames`, it also names variables in a way that packs better than esbuild's. */
function fold(renames: boolean): Plugin {
  return {
    name: "fold",
    renderChunk(source, { fileName }) {
      const options = { module: fileName.endsWith(".js"), compress: { target }, mangle: renames && { toplevel: true } };
      const { code, map } = minifySync(fileName, source, { ...options, sourcemap: true });
      return { code, map };
    },
  };
}

/** Node prints the line that threw an uncaught error. So each `throw` gets its own, as does each top-level statement. */
const breakLines: Plugin = {
  name: "break-lines",
  renderChunk(code) {
    const file = parse(code);
    const throws = nodesOf(file).filter(ts.isThrowStatement);
    const broken = new RolldownMagicString(code);
    const places = [...file.statements.map(({ end }) => end), ...throws.flatMap(({ pos, end }) => [pos, end])];
    for (const place of new Set(places)) broken.appendLeft(place, "\n");
    return edited(broken);
  },
};

/**
 * Drops each public field that a class only declares: its constructor sets it, or it reads as undefined all the same.
 * Makes each top-level variable a `var`, which needs no check, at each use, that it has been initialised.
 */
const loosenDeclarations: Plugin = {
  name: "loosen-declarations",
  renderChunk(code) {
    const [file, text] = [parse(code), new RolldownMagicString(code)];
    for (const field of nodesOf(file).filter(ts.isPropertyDeclaration)) {
      if (!field.initializer && ts.isIdentifier(field.name)) text.remove(field.pos, field.end);
    }
    for (const { declarationList } of file.statements.filter(ts.isVariableStatement)) {
      text.overwrite(declarationList.getStart(file), declarationList.declarations.pos, "var");
    }
    return edited(text);
  },
};

/** @param names The properties to rename. */
export function shrink(names: Map<string, string>): Plugin[] {
  return [fold(false), loosenDeclarations, minify(names), sortFunctions, fold(true), breakLines];
}
