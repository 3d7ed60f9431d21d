import { LimitError } from "../../core/errors.js";
import { Growable } from "../../core/growable.js";
import type { Amount } from "../../core/types.js";
import { isIndex } from "../../core/values.js";
import { isInfinite } from "../amounts.js";
import { ArcColumns, arcFault, MAX_COUNT } from "../arcs.js";
import { count, type Origin } from "../messages.js";
import type { FlowDocument } from "../types.js";
import { Scanner } from "./scanner.js";

type Kind = FlowDocument["kind"];

const HEADER_FORM = "p min|max|asn NODES ARCS";
const NODE_FORMS = { min: "n NODE SUPPLY", max: "n NODE s|t", asn: "n NODE" };
const ARC_FORMS = { min: "a FROM TO LOWER CAPACITY COST", max: "a FROM TO CAPACITY", asn: "a FROM TO COST" };

/** Reads the lines that follow the problem line. */
class Body {
  readonly #headerLine: number;
  readonly #arcs: ArcColumns;
  readonly #arcForm: string;
  /** The usual arc line of "p min": five short whole numbers, which are read in one sweep. */
  readonly #fields = new Int32Array(5);
  readonly #supply: Growable<Amount>;
  /** 1 for each node that has had its "n" line. */
  readonly #described: Uint8Array;
  readonly #terminals: { s?: number; t?: number } = {};
  /** The number of "a" lines so far. */
  #arcLines = 0;
  /** From "c mcf unlimited": the capacity that stands for none. */
  #unlimited?: Amount;
  /** From "c mcf forbidden": the true bounds of the next arc, which was written as closed. */
  #forbidden?: { lower: Amount; capacity: Amount };
  /** For "asn", whose "n" lines may follow its arcs: the first line on which each node is a tail, and a head. */
  readonly #firstUse?: { tail: Uint32Array; head: Uint32Array };

  constructor(
    readonly scanner: Scanner,
    readonly kind: Kind,
    readonly nodeCount: number,
    arcCount: number,
  ) {
    this.#headerLine = scanner.line;
    this.#arcs = new ArcColumns(arcCount);
    this.#arcForm = ARC_FORMS[kind];
    this.#supply = new Growable<Amount>(nodeCount);
    this.#described = new Uint8Array(nodeCount);
    if (kind === "asn") this.#firstUse = { tail: new Uint32Array(nodeCount), head: new Uint32Array(nodeCount) };
  }

  readNode(): void {
    const { scanner, kind } = this;
    const form = NODE_FORMS[kind];
    const node = scanner.index("NODE", form, this.nodeCount);
    if (this.#described[node]) throw scanner.error(`expected one "n" line for node ${node + 1}, found a second`);
    this.#described[node] = 1;
    if (kind === "min") {
      const supply = scanner.amount("SUPPLY", form);
      if (isInfinite(supply)) throw scanner.expected("a finite SUPPLY", form, String(supply));
      this.#supply.set(node, supply);
    } else if (kind === "max") {
      const end = scanner.word().toLowerCase();
      if (end !== "s" && end !== "t") throw scanner.expected("s or t", form, end);
      if (end in this.#terminals) throw scanner.error(`expected one "n NODE ${end}" line, found a second`);
      this.#terminals[end] = node;
    }
    scanner.endLine(form);
  }

  readArc(): void {
    const { scanner, kind, nodeCount } = this;
    const [form, fields] = [this.#arcForm, this.#fields];
    if (this.#arcLines++ === this.#arcs.expected) {
      throw scanner.error(`line ${this.#headerLine} promises ${count(this.#arcs.expected, "arc")}, but more follow`);
    }
    if (kind !== "min" || !scanner.wholeNumbers(fields)) return this.#readAnyArc();
    const from = scanner.toIndex(fields[0], "FROM", form, nodeCount);
    const to = scanner.toIndex(fields[1], "TO", form, nodeCount);
    this.#addArc(from, to, fields[2], fields[3], fields[4]);
  }

  #readAnyArc(): void {
    const { scanner, kind, nodeCount } = this;
    const form = this.#arcForm;
    const from = scanner.index("FROM", form, nodeCount);
    const to = scanner.index("TO", form, nodeCount);
    const lower = kind === "min" ? scanner.amount("LOWER", form) : 0;
    const capacity = kind === "asn" ? 1 : scanner.amount("CAPACITY", form);
    const cost = kind === "max" ? 0 : scanner.amount("COST", form);
    scanner.endLine(form);
    this.#addArc(from, to, lower, capacity < 0 && capacity < lower ? Infinity : capacity, cost);
  }

  /** Reads what follows "c mcf". A word that it does not know leaves an ordinary comment. */
  readNote(): void {
    const { scanner } = this;
    if (scanner.accept("unlimited")) this.#unlimited = scanner.amount("CAPACITY", "c mcf unlimited CAPACITY");
    else if (scanner.accept("forbidden")) {
      const form = "c mcf forbidden LOWER CAPACITY";
      this.#forbidden = { lower: scanner.amount("LOWER", form), capacity: scanner.amount("CAPACITY", form) };
    } else if (this.kind === "asn" && scanner.accept("forbidden-pair")) {
      const [from, to] = ["FROM", "TO"].map((end) =>
        scanner.index(end, "c mcf forbidden-pair FROM TO", this.nodeCount),
      );
      this.#addArc(from, to, 0, 1, Infinity);
    }
  }

  #addArc(from: number, to: number, lower: Amount, capacity: Amount, cost: Amount): void {
    const { scanner } = this;
    if (capacity === this.#unlimited) capacity = Infinity;
    // An arc that someone has opened since is no longer forbidden.
    if (this.#forbidden && capacity === 0)
      [lower, capacity, cost] = [this.#forbidden.lower, this.#forbidden.capacity, Infinity];
    this.#forbidden = undefined;
    const fault = arcFault(lower, capacity, cost);
    if (fault) throw scanner.error(fault);
    this.#arcs.add(from, to, lower, capacity, cost);
    if (this.#firstUse) {
      this.#firstUse.tail[from] ||= scanner.line;
      this.#firstUse.head[to] ||= scanner.line;
    }
  }

  /** Gives each node of an assignment its supply, and checks that arcs lead from one side to the other. */
  #splitSides({ tail, head }: { tail: Uint32Array; head: Uint32Array }): void {
    this.#described.forEach((isLeft, node) => {
      this.#supply.set(node, isLeft ? 1 : -1);
      const line = (isLeft ? head : tail)[node];
      if (line === 0) return;
      const wanted = isLeft ? 'a TO with no "n" line' : 'a FROM with an "n" line';
      throw this.scanner.origin.error(`expected ${wanted} in "${this.#arcForm}", found node ${node + 1}`, line);
    });
  }

  finish(): FlowDocument {
    const { origin } = this.scanner;
    const [expected, length] = [this.#arcs.expected, this.#arcLines];
    if (length < expected) {
      throw origin.error(`the header promises ${count(expected, "arc")}, but the file has ${length}`, this.#headerLine);
    }
    if (this.#firstUse) this.#splitSides(this.#firstUse);
    const problem = { supply: this.#supply.view(), ...this.#arcs.finish() };
    const contents = { problem, firstNumber: 1, warnings: origin.warnings };
    if (this.kind !== "max") return { kind: this.kind, ...contents };
    const { s: source, t: sink } = this.#terminals;
    if (source !== undefined && sink !== undefined) return { kind: "max", source, sink, ...contents };
    const missing = source === undefined ? 'source: expected "n NODE s"' : 'sink: expected "n NODE t"';
    throw origin.error(`the problem has no ${missing}`, this.#headerLine);
  }
}

function readCount(scanner: Scanner, what: string): number {
  const number = scanner.amount(what, HEADER_FORM);
  if (number > MAX_COUNT) {
    const message = `${number} ${what.toLowerCase()} are past the limit of ${MAX_COUNT}: split the problem`;
    throw new LimitError(scanner.origin.locate(message, scanner.line));
  }
  if (isIndex(number)) return number as number;
  throw scanner.expected(`a count for ${what}`, HEADER_FORM, String(number));
}

function readHeader(scanner: Scanner): Body {
  const kind = scanner.word().toLowerCase();
  if (kind !== "min" && kind !== "max" && kind !== "asn") throw scanner.expected("min, max or asn", HEADER_FORM, kind);
  const nodeCount = readCount(scanner, "NODES");
  const arcCount = readCount(scanner, "ARCS");
  scanner.endLine(HEADER_FORM);
  return new Body(scanner, kind, nodeCount, arcCount);
}

export async function readDimacs(chunks: AsyncIterable<Uint8Array>, origin: Origin): Promise<FlowDocument> {
  const scanner = new Scanner(origin);
  let body: Body | undefined;
  await scanner.scan(chunks, (letter) => {
    if (letter === "a" && body) body.readArc();
    else if (letter === "n" && body) body.readNode();
    else if (letter === "c") {
      if (body && scanner.accept("mcf")) body.readNote();
      scanner.skipLine();
    } else if (letter === "p" && !body) body = readHeader(scanner);
    else throw scanner.unknownLine(body ? "a, n or c" : `c, or the problem line "${HEADER_FORM}"`);
  });
  if (!body) throw origin.error(`expected a problem line "${HEADER_FORM}", found none`);
  return body.finish();
}
