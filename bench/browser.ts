// A million arcs through solveAsync in Chromium, beside solve in Node.
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { solve, verify } from "mcf-wasm";
import { chromiumPath, launchChromium, NO_CHROMIUM } from "../test/support/browsers.js";
import type * as Page from "./browser-page.js";
import { suite } from "./families.js";
import { median } from "./timing.js";

declare const page: typeof Page;

/** Each family, and the scale at which it has about a million arcs. */
const SCALES = { sparse: 4, road: 2.3, transport: 1 };
const REPEATS = 3;

async function bundlePage(): Promise<string> {
  const entryPoints = [fileURLToPath(new URL("browser-page.ts", import.meta.url))];
  return (await build({ entryPoints, bundle: true, globalName: "page", write: false })).outputFiles[0].text;
}

export async function run(): Promise<string> {
  if (!chromiumPath) return `Skipped: ${NO_CHROMIUM}.`;
  const lines = [
    "| Family | Arcs | Node, ms | Chromium, ms | Of which solving, ms | Ratio | Longest pause, ms | Abort, ms | Abort and next answer, ms |",
    "|---|--:|--:|--:|--:|--:|--:|--:|--:|",
  ];
  const browser = await launchChromium();
  try {
    for (const [family, scale] of Object.entries(SCALES)) {
      const tab = await browser.newPage();
      await tab.addScriptTag({ content: await bundlePage() });
      await tab.evaluate(([name, size]) => page.prepare(name, size), [family, scale] as const);
      const problem = suite[family](1, scale);
      const inNode: number[] = [];
      const inPage: Page.Measurement[] = [];
      // Turn by turn, so that a busy moment does not fall on one side only.
      for (let repeat = 0; repeat < REPEATS; repeat++) {
        const start = performance.now();
        const result = solve(problem);
        inNode.push(performance.now() - start);
        inPage.push(await tab.evaluate(() => page.measureSolve()));
        const agreed = result.status === "optimal" && result.exactCost === inPage[repeat].exactCost;
        if (!agreed || !verify(problem, result).valid) throw new Error(`${family}: a wrong answer`);
      }
      const [node, chromium] = [median(inNode), median(inPage.map(({ milliseconds }) => milliseconds))];
      const abort = await tab.evaluate((delay) => page.measureAbort(delay), Math.min(...inNode) / 5);
      const pause = Math.max(abort.pause, ...inPage.map((measurement) => measurement.pause));
      const times = [node, chromium, median(inPage.map(({ solving }) => solving))].map(Math.round);
      const waits = [pause, abort.rejected, abort.recovered].map((time) => time.toFixed(1));
      lines.push(`| ${[family, problem.from.length, ...times, (chromium / node).toFixed(2), ...waits].join(" | ")} |`);
      await tab.close();
    }
  } finally {
    await browser.close();
  }
  return lines.join("\n");
}
