// Finds the property names that nothing outside one build of the main entry point can see, and gives each a short one.
// It goes by the name alone and errs towards keeping it: a name that is visible on one object is kept on all.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix, sep } from "node:path";
import ts from "typescript";

/**
 * The files of src/ that say what is public, is stored, goes to a thread, or passes between two copies of the
 * package. Every property that they name is kept, with every one in the types and signatures that they import or export.
 */
const BOUNDARY = /^(io|workers|cli)\/|^(index|models\/(matrices\/)?index|core\/types|models\/prepared-solve)\.ts$/;

/** These declare the names that the language, Node's timers and the loader have. */
const FOREIGN: [folder: string, file: RegExp][] = [
  ["node_modules/typescript/lib", /^lib\.es.*\.d\.ts$/],
  ["node_modules/@types/node", /^timers\.d\.ts$/],
  ["node_modules/@assemblyscript/loader", /^index\.d\.ts$/],
];
const DECLARED_MEMBER = /(?<=^\s*(?:(?:declare|export|readonly|static|function|var|const|get|set) )*)\w+(?=\??[:(<])/gm;

/** What the main entry point uses of the web's interfaces. A test finds any that is missing here. */
const WEB_NAMES = ["Module", "Instance", "customSections", "exports", "memory", "buffer", "now"];

const LETTERS = [..."etnrsoilacufdhpmgwbyvxkjqzETNRSOILACUFDHPMGWBYVXKJQZ"];

export function nodesOf(root: ts.Node, skips: (node: ts.Node) => boolean = () => false): ts.Node[] {
  const nodes: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    if (skips(node)) return;
    nodes.push(node);
    ts.forEachChild(node, visit);
  };
  visit(root);
  return nodes;
}

const namesIn = (nodes: ts.Node[]): string[] => nodes.filter(ts.isIdentifier).map((name) => name.text);

const isNameOf = (parent: ts.Node, node: ts.Node): boolean => node === (parent as ts.NamedDeclaration).name;

/** Whether the node names a property where an interface, a class or an object has it. */
function isMember(node: ts.Node): boolean {
  const { parent = node } = node;
  const isField = ts.isParameter(parent) && ts.isParameterPropertyDeclaration(parent, parent.parent);
  return (
    isNameOf(parent, node) &&
    (isField || ts.isTypeElement(parent) || ts.isClassElement(parent) || ts.isObjectLiteralElement(parent))
  );
}

/** Whether it names a property there, or where one is read. */
function isProperty(node: ts.Node): boolean {
  const { parent = node } = node;
  return (
    isMember(node) || ts.isBindingElement(parent) || (ts.isPropertyAccessExpression(parent) && isNameOf(parent, node))
  );
}

/** Whether it may stand for a type or a value that is declared elsewhere. */
function isReference(node: ts.Node): boolean {
  return !isNameOf(node.parent, node) || ts.isShorthandPropertyAssignment(node.parent);
}

/** The body of a function or a private member of a class: what no caller sees. */
function isHidden(node: ts.Node): boolean {
  if (ts.isFunctionLike(node.parent) && node.parent.type && node === Reflect.get(node.parent, "body")) return true;
  if (!ts.isClassElement(node)) return false;
  const isPrivate = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private;
  return Boolean(isPrivate || (node.name && ts.isPrivateIdentifier(node.name)));
}

function topLevelDeclarations(file: ts.SourceFile): ts.NamedDeclaration[] {
  return file.statements.flatMap((statement): ts.NamedDeclaration[] =>
    ts.isVariableStatement(statement) ? [...statement.declarationList.declarations] : [statement as never],
  );
}

/** Whether the node imports or exports from a file that is not on the boundary. */
function leavesBoundary(node: ts.Node): boolean {
  const from = (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) && node.moduleSpecifier;
  if (!from || !ts.isStringLiteral(from) || !from.text.startsWith(".")) return false;
  return !BOUNDARY.test(posix.join(node.getSourceFile().fileName, "..", from.text.replace(/js$/, "ts")));
}

function visibleNames(files: ts.SourceFile[]): string[] {
  const boundary = files.flatMap((file) => (BOUNDARY.test(file.fileName) ? nodesOf(file) : []));
  const declarations = files.flatMap(topLevelDeclarations).map((node) => ({ name: node.name?.getText(), node }));
  const reached = new Set(namesIn(boundary.filter(leavesBoundary).flatMap((node) => nodesOf(node))));
  const visible = namesIn(boundary.filter(isProperty));
  for (const name of reached) {
    const nodes = declarations.flatMap((one) => (one.name === name ? nodesOf(one.node, isHidden) : []));
    visible.push(...namesIn(nodes.filter(isProperty)));
    for (const next of namesIn(nodes.filter(isReference))) reached.add(next);
  }
  return visible;
}

/** What the boundary's files export, which is a property in CommonJS. */
function exportedNames(all: ts.SourceFile[]): string[] {
  const files = all.filter((file) => BOUNDARY.test(file.fileName));
  const isExported = (node: ts.Declaration): number => ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export;
  const declared = files.flatMap(topLevelDeclarations).flatMap((node) => (isExported(node) && node.name) || []);
  const listed = files.flatMap((file) => file.statements.filter(ts.isExportDeclaration));
  return namesIn([...declared, ...listed].flatMap((node) => nodesOf(node)));
}

function foreignNames(): string[] {
  const paths = FOREIGN.flatMap(([folder, file]) =>
    readdirSync(folder).flatMap((name) => (file.test(name) ? join(folder, name) : [])),
  );
  return paths.flatMap((path) => readFileSync(path, "utf8").match(DECLARED_MEMBER) ?? []);
}

export function readSources(): Map<string, string> {
  const paths = readdirSync("src", { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".ts"));
  return new Map(paths.map((path) => [path.replaceAll(sep, "/"), readFileSync(join("src", path), "utf8")]));
}

/**
 * @param sources The text of each file, by its path in src/.
 * @param kept More names to keep.
 * @returns The short name for each internal one. The commonest have the shortest.
 */
export function shortNames(sources: Map<string, string>, kept: string[] = []): Map<string, string> {
  const files = [...sources.keys()]
    .sort()
    .map((path) => ts.createSourceFile(path, sources.get(path) ?? "", ts.ScriptTarget.Latest, true));
  const nodes = files.flatMap((file) => nodesOf(file));
  // A name in quotes may be used as a key.
  const quoted = nodes.filter(ts.isStringLiteralLike).map((literal) => literal.text);
  const taken = new Set([
    ...kept,
    ...quoted,
    ...exportedNames(files),
    ...WEB_NAMES,
    ...foreignNames(),
    ...visibleNames(files),
  ]);
  const members = new Set(namesIn(nodes.filter(isMember)));
  const uses = new Map<string, number>();
  for (const name of namesIn(nodes.filter(isProperty))) uses.set(name, (uses.get(name) ?? 0) + 1);
  // The bundler makes up names of one or two letters.
  const internal = [...members].filter((name) => name.length > 2 && !taken.has(name));
  internal.sort((left, right) => Number(uses.get(right)) - Number(uses.get(left)));
  const free = [...LETTERS, ...LETTERS.flatMap((first) => LETTERS.map((second) => first + second))].filter(
    (name) => !members.has(name) && !taken.has(name),
  );
  return new Map(internal.map((name, place) => [name, free[place]]));
}
