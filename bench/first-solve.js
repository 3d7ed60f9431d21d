// Run by footprint.ts in a new process: prints the milliseconds that the import and a first solve take.
const start = performance.now();
const { solve } = await import("mcf-wasm");
const { cost } = solve({ supply: [4, 0, -4], from: [0, 1, 0], to: [1, 2, 2], cost: [1, 1, 5], capacity: [3, 9, 9] });
const milliseconds = performance.now() - start;
if (cost !== 11) throw new Error(`The cost is ${cost}.`);
console.log(String(milliseconds));
