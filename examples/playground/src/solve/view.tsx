import type { Algorithm, Balance } from "mcf-wasm";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { ALGORITHM_NAMES } from "../format";
import type { Recipe } from "../instances/catalogue";
import type { Instance } from "../instances/instance";
import type { Upload } from "../instances/open";
import { RecipePicker } from "../instances/picker";
import { FilePicker } from "./files";
import { Picture } from "./picture";
import { Plan } from "./plan";
import { useSession } from "./session";
import { Status } from "./status";

const ALGORITHMS: Record<Algorithm, string> = {
  auto: "Automatic",
  ssp: ALGORITHM_NAMES.ssp,
  simplex: ALGORITHM_NAMES.simplex,
  "cost-scaling": ALGORITHM_NAMES["cost-scaling"],
};

const BALANCES: Record<Balance, string> = {
  exact: "Exact",
  "meet-demand": "Meet demand",
  "ship-supply": "Ship supply",
  "best-effort": "Best effort",
};

export function SolveView({ onOpen }: { onOpen: (instance: Instance) => void }): JSX.Element {
  const [recipe, setRecipe] = useState<Recipe>({ kind: "terrain", arcs: 1e5, seed: 1 });
  const [upload, setUpload] = useState<Upload>();
  const [algorithm, setAlgorithm] = useState<Algorithm>("auto");
  const [balance, setBalance] = useState<Balance>("exact");
  const { loaded, phase, cancel, restart } = useSession(upload ?? recipe, { algorithm, balance });
  const solved = phase.name === "solved" ? phase : undefined;

  useEffect(() => {
    if (loaded && "files" in loaded.source) onOpen(loaded.instance);
  }, [loaded]);

  function generate(next: Recipe): void {
    setRecipe(next);
    setUpload(undefined);
  }

  return (
    <div class="view">
      <section class="stage" aria-label="Result">
        <Status {...{ phase, cancel, restart }} />
        {loaded ? <Picture {...{ loaded, solved }} /> : <div class="viewport" />}
      </section>
      <aside>
        <RecipePicker recipe={recipe} chosen={!upload} onChange={generate} />
        <FilePicker upload={upload} onOpen={setUpload} />
        <div class="pair">
          <Select label="Algorithm" choices={ALGORITHMS} value={algorithm} onChange={setAlgorithm} />
          {(loaded?.instance.kind ?? "min") === "min" && (
            <Select label="Balance" choices={BALANCES} value={balance} onChange={setBalance} />
          )}
        </div>
      </aside>
      <div class="details">
        {loaded?.instance.warnings.map((warning) => (
          <p class="warning">{warning}</p>
        ))}
        {loaded && solved && <Plan {...{ loaded, solved }} />}
      </div>
    </div>
  );
}

interface SelectProps<Value extends string> {
  label: string;
  choices: Record<Value, string>;
  value: Value;
  onChange: (value: Value) => void;
}

function Select<Value extends string>({ label, choices, value, onChange }: SelectProps<Value>): JSX.Element {
  return (
    <label>
      <small>{label}</small>
      <select aria-label={label} value={value} onChange={({ currentTarget }) => onChange(currentTarget.value as Value)}>
        {Object.entries<string>(choices).map(([choice, title]) => (
          <option key={choice} value={choice}>
            {title}
          </option>
        ))}
      </select>
    </label>
  );
}
