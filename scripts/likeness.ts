// Orders pieces of code so that like ones stand side by side, since a near repeat packs smaller than a far one.

/** Pieces are compared by their runs of this many instructions or characters. */
const RUN_LENGTH = 4;

function runsOf(words: string[]): Set<string> {
  return new Set(words.map((_, place) => words.slice(place, place + RUN_LENGTH).join()));
}

/** A run that many pieces have is near wherever a piece stands, so it counts for less. */
function likeness(left: Set<string>, right: Set<string>, holders: Map<string, number>): number {
  let shared = 0;
  for (const run of left) if (right.has(run)) shared += 1 / Math.sqrt(Number(holders.get(run)));
  return shared / Math.sqrt(1 + left.size + right.size);
}

/** Gives the pieces' indices. It joins chains of them end to end, the most alike ends first, until one is left. */
export function orderByLikeness(pieces: string[][]): number[] {
  const runs = pieces.map(runsOf);
  const holders = new Map<string, number>();
  for (const run of runs.flatMap((own) => [...own])) holders.set(run, (holders.get(run) ?? 0) + 1);
  const pairs = runs.flatMap((_, left) =>
    runs.slice(0, left).map((__, right) => ({ left, right, likeness: likeness(runs[left], runs[right], holders) })),
  );
  const chainOf = runs.map((_, index) => [index]);
  const endingIn = (end: number): number[] => (chainOf[end][0] === end ? chainOf[end].toReversed() : chainOf[end]);
  for (const { left, right } of pairs.sort((one, other) => other.likeness - one.likeness)) {
    if (chainOf[left] === chainOf[right]) continue;
    const [before, after] = [endingIn(left), endingIn(right)];
    if (before.at(-1) !== left || after.at(-1) !== right) continue;
    const joined = before.concat(after.toReversed());
    for (const index of joined) chainOf[index] = joined;
  }
  return chainOf[0] ?? [];
}
