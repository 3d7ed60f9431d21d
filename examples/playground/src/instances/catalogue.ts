export const GENERATORS = {
  terrain: { title: "Deliveries", blurb: "Depots supply towns over hilly roads." },
  transport: { title: "Optimal transport", blurb: "Move one cloud of points onto another." },
  flood: { title: "Flooded valley", blurb: "Too few bridges: there is no solution." },
};

export interface Recipe {
  kind: keyof typeof GENERATORS;
  /** About how many. */
  arcs: number;
  seed: number;
}

export const SIZES = [1e3, 3e3, 1e4, 3e4, 1e5, 3e5, 1e6, 2e6, 4e6];
