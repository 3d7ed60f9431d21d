import { execFile } from "node:child_process";
import { cpSync, existsSync, readFileSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { chromiumPath, NO_CHROMIUM, serve } from "../support/browsers.js";
import { describeUnless, root, useChromium, usePackedProject } from "./support.js";

const source = join(root, "examples/playground");
const missing = !chromiumPath
  ? NO_CHROMIUM
  : !existsSync(join(source, "node_modules/preact")) && "run `npm --prefix examples/playground ci` first";

const HOSTILE = "<img src=x onerror=alert(1)>";
const example = (name) => join(root, "examples/data", name);
const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

const button = (page, name) => page.getByRole("button", { name, exact: true });
const textOf = (page, selector) => page.locator(`${selector}:visible`).first().innerText();
const shows = (page, selector, pattern) =>
  expect.poll(() => textOf(page, selector), { timeout: 60_000 }).toMatch(pattern);
const upload = (page, files) => page.locator("input[type=file]").setInputFiles(files);
const goTo = (page, view) => page.getByRole("link", { name: view }).click();

/** Waits until the canvas shows some of this colour. */
function paints(page, color) {
  const count = (canvas, wanted) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const isNear = (index) => wanted.every((value, channel) => Math.abs(data[index + channel] - value) < 30);
    return data.filter((_, index) => index % 4 === 0 && isNear(index)).length;
  };
  return expect
    .poll(() => page.locator("canvas:visible").evaluate(count, color), { timeout: 60_000 })
    .toBeGreaterThan(100);
}
const FLOW = [0x4f, 0xd6, 0xc8];
const BLOCKED = [0xff, 0x6b, 0x6b];

async function download(page, format) {
  const [saved] = await Promise.all([page.waitForEvent("download"), button(page, `Download ${format}`).click()]);
  return readFileSync(await saved.path(), "utf8");
}

describeUnless(missing, "the playground, built as a static site on the packed package", () => {
  const project = usePackedProject();
  const open = useChromium();
  let site;
  const visit = (view = "", options) => open(`${site.url}dist/#${view}`, options);

  beforeAll(async () => {
    // The playground takes the package from ../../dist.
    const folder = join(project.folder, "examples/playground");
    cpSync(source, folder, { recursive: true, filter: (path) => !["node_modules", "dist"].includes(basename(path)) });
    symlinkSync(join(source, "node_modules"), join(folder, "node_modules"));
    symlinkSync(join(project.folder, "node_modules/mcf-wasm/dist"), join(project.folder, "dist"));
    await promisify(execFile)("npm", ["run", "build"], {
      cwd: folder,
      env: { ...process.env, NODE_ENV: "production" },
    });
    site = await serve(folder);
  });
  afterAll(() => site?.close());

  describe("Solve", () => {
    it("draws a generated flow, and the cut of an infeasible problem", async () => {
      const page = await visit();
      await shows(page, ".status", /Optimal[^]*Verified/);
      await paints(page, FLOW);
      await page.getByRole("radio", { name: "Flooded valley" }).check();
      await shows(page, ".status", /Infeasible[^]*Shortfall[^]*Verified/);
      await paints(page, BLOCKED);
      expect(await page.locator("tbody tr").count(), "one row for each bridge").toBe(4);
      await page.getByLabel("Balance").selectOption("best-effort");
      await shows(page, ".status", /Optimal[^]*Verified/);
    });

    it("shows progress on millions of arcs, cancels, and carries on", async () => {
      const page = await visit();
      await page.getByLabel("Algorithm").selectOption("simplex");
      await page.getByRole("slider").fill("7");
      await shows(page, ".legend", /2,0\d\d,\d{3} arcs/);
      await shows(page, ".status", /Solving[^]*\d pivots/);
      await button(page, "Cancel").click();
      await shows(page, ".status", /Cancelled/);
      await page.getByRole("slider").press("Home");
      await shows(page, ".status", /Optimal/);
    });

    it("opens DIMACS, CSV and JSON, and downloads results", async () => {
      const page = await visit();
      await upload(page, example("pipes.max"));
      await shows(page, ".status", /Maximum flow\s+9\b[^]*Verified/);
      await upload(page, example("jobs.asn"));
      await shows(page, ".legend", /jobs\.asn/);
      await shows(page, ".status", /Optimal[^]*Verified/);
      await upload(page, [example("sites.csv"), example("routes.csv")]);
      await shows(page, ".legend", /routes\.csv/);
      await shows(page, ".status", /Optimal/);
      expect(await download(page, "CSV")).toContain("Swansea,Bath,500");
      await page.getByLabel("Source").fill("Leeds");
      await page.getByLabel("Sink").fill("Norwich");
      await button(page, "Max flow").click();
      await shows(page, ".status", /Maximum flow\s+1,200[^]*Verified/);
      await upload(page, example("network.json"));
      await shows(page, ".status", /Least cost\s+11\b/);
      expect(JSON.parse(await download(page, "JSON"))).toMatchObject({ status: "optimal", exactCost: "11" });
      expect(await download(page, "DIMACS")).toMatch(/^s 11$/m);
    });

    it("takes a dropped file, and says what is wrong with a bad one", async () => {
      const page = await visit();
      const drop = (text) =>
        page.evaluate((contents) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([contents], "dropped.min"));
          document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
        }, text);
      await shows(page, ".status", /Optimal/);
      await drop("p min 2 1\nn 1 5\nn 2 -5\na 1 9 0 8 3\n");
      await shows(page, ".status", /Failed[^]*dropped\.min.*4/);
      await drop("p min 2 1\nn 1 5\nn 2 -5\na 1 2 0 8 3\n");
      await shows(page, ".status", /Least cost\s+15\b/);
    });
  });

  it("Step walks forwards and backwards by keyboard, with the invariant holding", async () => {
    const page = await visit("step");
    await shows(page, ".commentary h2", /Start/);
    const seen = [];
    const last = Number(await page.getByRole("slider").getAttribute("max"));
    for (let index = 0; index <= last; index++) {
      await shows(page, ".controls small", new RegExp(`^${index} /`));
      seen.push(await textOf(page, ".view"));
      expect(await page.getByRole("img", { name: "Holds" }).count()).toBe(index % last === 0 ? 2 : 3);
      await page.keyboard.press("ArrowRight");
    }
    expect(seen[2]).toContain("send 3 along Mill → Ford → Ridge → Port");
    expect(seen[6]).toContain("send 2 along Mill → Ridge → Ford → Port");
    expect(seen[last]).toContain("Optimal at cost 35");
    for (let index = last - 1; index >= 0; index--) {
      await page.keyboard.press("ArrowLeft");
      await expect.poll(() => textOf(page, ".view"), { timeout: 30_000 }).toBe(seen[index]);
    }
    await page.getByRole("radio", { name: "A bottleneck" }).check();
    await page.getByRole("slider").press("End");
    await shows(page, ".commentary", /Infeasible[^]*cut that 2 cannot cross/);
  });

  it("Step does not take its own rounding for a breach of the invariant", async () => {
    const page = await visit();
    const arcs = { from: [0, 1, 0], to: [1, 2, 2], cost: [1e9 + 0.1, 0.7, 3e9 + 0.3], capacity: [2, 9, 9] };
    await upload(page, file("dear.json", JSON.stringify({ supply: [3, 0, -3], ...arcs })));
    await goTo(page, "Step");
    await page.getByRole("radio", { name: "dear.json" }).check();
    await page.getByRole("slider").press("End");
    await shows(page, ".commentary", "Optimal at cost 5,000,000,001.9");
    expect(await page.getByRole("img", { name: "Holds" }).count()).toBe(2);
  });

  it("Race times wasm and the reference, and they agree", async () => {
    const page = await visit("race");
    await page.getByRole("slider").fill("2");
    await button(page, "Start the race").press("Enter");
    await shows(page, ".agreement", /The 3 answers agree/);
    expect(await page.getByText("proof verified").count()).toBe(3);
    await shows(page, ".race h2", /times|Too quick/);
  });

  it("shows a hostile name as that text", async () => {
    const page = await visit();
    await page.evaluate(() => {
      const { fillText } = CanvasRenderingContext2D.prototype;
      window.painted = [];
      CanvasRenderingContext2D.prototype.fillText = function (...values) {
        window.painted.push(values[0]);
        fillText.apply(this, values);
      };
    });
    const nodes = file("nodes.csv", `node,supply\n${HOSTILE},2\nShop,-2\n`);
    await upload(page, [file("short.csv", `from,to,cost,capacity\n${HOSTILE},Shop,3,1\n`), nodes]);
    await shows(page, ".status", /Infeasible/);
    await upload(page, [file(`${HOSTILE}.csv`, `from,to,cost,capacity\n${HOSTILE},Shop,3,5\n`), nodes]);
    await shows(page, ".status", /Least cost\s+6\b/);
    expect(await textOf(page, "tbody td")).toBe(HOSTILE);
    expect(await page.evaluate(() => window.painted)).toContain(HOSTILE);
    await goTo(page, "Step");
    await page.getByRole("radio", { name: HOSTILE }).check();
    await button(page, "Next →").click();
    await shows(page, ".commentary h2", `${HOSTILE} → Shop`);
    expect(await page.locator("main img").count()).toBe(0);
  });

  it("fits a narrow screen in every view", async () => {
    const page = await visit("", { viewport: { width: 340, height: 700 } });
    await shows(page, ".status", /Optimal/);
    for (const [view, part] of Object.entries({ Solve: ".rows", Step: ".tables", Race: ".lanes" })) {
      await goTo(page, view);
      await page.locator(part).waitFor();
      expect(await page.evaluate(() => document.documentElement.scrollWidth), view).toBe(340);
    }
  });
});
