// A bar chart of ratios, on a logarithmic axis: a win reaches right from the line at 1, and a loss reaches left.

export interface Bar {
  name: string;
  ratio: number;
}

const WIDTH = 640;
const LEFT = 170;
const TOP = 44;
const ROW = 24;

export function chart(title: string, bars: Bar[]): string {
  const powers = bars.map(({ ratio }) => Math.log2(ratio));
  const low = Math.floor(Math.min(-1, ...powers));
  const high = Math.ceil(Math.max(1, ...powers));
  const x = (power: number): number => Math.round(LEFT + ((power - low) / (high - low)) * (WIDTH - LEFT - 60));
  const bottom = TOP + ROW * bars.length;
  const ticks = Array.from({ length: high - low + 1 }, (_, index) => low + index).map(
    (power) =>
      `<path d="M${x(power)} ${TOP}V${bottom}" stroke="${power === 0 ? "#24292f" : "#d8dee4"}"/>` +
      `<text x="${x(power)}" y="${bottom + 18}" text-anchor="middle" fill="#57606a">${2 ** power}×</text>`,
  );
  const rows = bars.map(({ name, ratio }, row) => {
    const y = TOP + ROW * row;
    const [start, end] = [x(Math.min(powers[row], 0)), x(Math.max(powers[row], 0))];
    return (
      `<text x="${LEFT - 12}" y="${y + 16}" text-anchor="end">${name}</text>` +
      `<rect x="${start}" y="${y + 4}" width="${end - start}" height="16" fill="${ratio >= 1 ? "#1a7f64" : "#cf222e"}"/>` +
      `<text x="${end + 6}" y="${y + 16}">${ratio.toFixed(1)}×</text>`
    );
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${bottom + 32}" font-family="sans-serif" font-size="13" fill="#24292f">`,
    `<rect width="100%" height="100%" fill="#fff"/>`,
    `<text x="16" y="26" font-size="15" font-weight="bold">${title}</text>`,
    ...ticks,
    ...rows,
    "</svg>\n",
  ].join("\n");
}
