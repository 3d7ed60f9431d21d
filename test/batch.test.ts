import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { verify } from "mcf-wasm";
import { afterAll, describe, expect, it } from "vitest";
import { random, toDimacs } from "../bench/families.js";
import { slowProblem } from "./pool/problems.js";

const root = resolve(import.meta.dirname, "..");
const folder = mkdtempSync(join(tmpdir(), "mcf-batch-"));
afterAll(() => rmSync(folder, { recursive: true }));

const example = (name) => join(root, "examples/data", name);

function file(name, text) {
  writeFileSync(join(folder, name), text);
  return name;
}

const good = file("good.min", "p min 2 1\nn 1 5\nn 2 -5\na 1 2 0 9 3\n");
const tight = file("tight.min", "p min 2 1\nn 1 5\nn 2 -5\na 1 2 0 4 3\n");
const broken = file("broken.min", "p min 2 1\na 1 7 0 4 3\n");

function run(program, args) {
  const env = { ...process.env, TERM: "xterm", NODE: process.execPath, CLI: join(root, "dist/cli.js") };
  return new Promise((done) => {
    execFile(program, args, { cwd: folder, env, maxBuffer: 2 ** 28 }, (error, stdout, stderr) =>
      done({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}

async function mcf(...args) {
  const outcome = await run(process.execPath, [join(root, "dist/cli.js"), ...args]);
  return { ...outcome, lines: outcome.stdout.split("\n").filter(Boolean).map(JSON.parse) };
}

describe("mcf batch", () => {
  it("prints a proven result for each file, in the order given", async () => {
    const problems = Array.from({ length: 150 }, (_, seed) => random(seed % 70 ? 16 : 3000, 8, seed));
    const files = problems.map((problem, index) => file(`${index}.min`, toDimacs(problem)));
    const { status, lines, stderr } = await mcf("batch", ...files, "--threads", "2");
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    expect(lines.map((line) => line.file)).toEqual(files);
    lines.forEach((line, index) => expect(verify(problems[index], line)).toEqual({ valid: true }));
  });

  it.each([
    [example("network.json")],
    [example("pipes.max"), "--algorithm", "simplex", "--check"],
    [example("jobs.asn"), "--maximize"],
    [example("routes.csv"), "--nodes", example("sites.csv")],
    [file("odd.csv", "from,to,Toll,capacity\na,b,2,3\n"), "--column", "cost=Toll", "--source", "a", "--sink", "b"],
    [tight, "--balance", "best-effort"],
  ])("agrees with mcf solve --json (case %#)", async (path, ...flags) => {
    const [batch, single] = await Promise.all([mcf("batch", path, ...flags), mcf("solve", path, "--json", ...flags)]);
    const stats = { ...single.lines[0].stats, milliseconds: expect.any(Number) };
    expect(batch.lines).toEqual([{ file: path, ...single.lines[0], stats }]);
    expect(batch.status).toBe(0);
  });

  it("fails a bad file alone, and names the cause", async () => {
    const { status, lines } = await mcf("batch", good, broken, "missing.min", ".", tight, good);
    expect(lines).toMatchObject([
      { status: "optimal", exactCost: "15" },
      { file: broken, status: "error", message: expect.stringContaining("line 2") },
      { file: "missing.min", status: "error", message: expect.stringContaining("no such file") },
      { file: ".", status: "error", message: expect.stringContaining("folder") },
      { status: "infeasible", shortfall: 1 },
      { status: "optimal", exactCost: "15" },
    ]);
    expect(status).toBe(2);
  });

  it("exits as mcf solve would for the first file that is not optimal", async () => {
    expect((await mcf("batch", good, tight, broken, good)).status).toBe(3);
  });

  it("gives each file its own time limit", async () => {
    const slow = file("slow.min", toDimacs(slowProblem()));
    const { status, lines } = await mcf("batch", slow, good, "--threads=1", "--algorithm=ssp", "--time-limit=0.3");
    expect(lines.map((line) => line.status)).toEqual(["stopped", "optimal"]);
    expect(status).toBe(5);
  });

  it("keeps a line whole whatever its file is called", async () => {
    const name = file('a "b"\nc.min', "p min 1 0\n");
    expect((await mcf("batch", name)).lines).toMatchObject([{ file: name, status: "optimal" }]);
  });

  it.each([
    [[], "files"],
    [["-"], "standard input"],
    [[good, "--nodes", "-"], "standard input"],
    [[good, "--threads", "0"], "whole number"],
    [[good, "--algorithm", "quick"], "quick"],
  ])("refuses %j", async (args, cause) => {
    expect(await mcf("batch", ...args)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(cause),
    });
  });

  it("ends quietly when its reader has seen enough", async () => {
    const command = `"$NODE" "$CLI" batch ${`${good} `.repeat(2000)} | head -1`;
    const { stdout, stderr } = await run("sh", ["-c", command]);
    expect([JSON.parse(stdout).exactCost, stderr]).toEqual(["15", ""]);
  });

  // util-linux's `script` lends the command a terminal.
  it.runIf(process.platform === "linux")("draws a progress bar on a terminal, apart from the results", async () => {
    const command = `"$NODE" "$CLI" batch ${good} ${good} > lines.jsonl`;
    expect((await run("script", ["-qec", command, "/dev/null"])).stdout).toMatch(/\] \d\/2 files/);
    expect((await run("cat", ["lines.jsonl"])).stdout).toMatch(/^(\{"file":"good.min".*\}\n){2}$/);
  });
});
