import type { JSX } from "preact";
import { useId, useState } from "preact/hooks";
import { formatCount } from "../format";
import { GENERATORS, SIZES, type Recipe } from "./catalogue";

interface Props {
  recipe: Recipe;
  /** False while a file stands in for the recipe. */
  chosen: boolean;
  onChange: (recipe: Recipe) => void;
}

export function RecipePicker({ recipe, chosen, onChange }: Props): JSX.Element {
  const group = useId();
  const [dragged, setDragged] = useState<number>();
  const size = `${formatCount(dragged ?? recipe.arcs)} arcs`;
  return (
    <fieldset>
      <legend>Generate a problem</legend>
      {Object.entries(GENERATORS).map(([kind, { title, blurb }]) => (
        <Choice
          key={kind}
          {...{ group, title, blurb }}
          checked={chosen && kind === recipe.kind}
          onChoose={() => onChange({ ...recipe, kind: kind as Recipe["kind"] })}
        />
      ))}
      <div class="size">
        <label>
          <span>
            Size <b>{size}</b>
          </span>
          <input
            type="range"
            aria-label="Size"
            aria-valuetext={size}
            max={SIZES.length - 1}
            value={SIZES.indexOf(dragged ?? recipe.arcs)}
            onInput={({ currentTarget }) => setDragged(SIZES[currentTarget.valueAsNumber])}
            onChange={({ currentTarget }) => {
              setDragged(undefined);
              onChange({ ...recipe, arcs: SIZES[currentTarget.valueAsNumber] });
            }}
          />
        </label>
        <button onClick={() => onChange({ ...recipe, seed: recipe.seed + 1 })}>Shuffle</button>
      </div>
    </fieldset>
  );
}

interface ChoiceProps {
  group: string;
  title: string;
  blurb: string;
  checked: boolean;
  onChoose: () => void;
}

export function Choice({ group, title, blurb, checked, onChoose }: ChoiceProps): JSX.Element {
  return (
    <label class="choice">
      <input type="radio" name={group} checked={checked} onChange={onChoose} />
      <b>{title}</b>
      <small>{blurb}</small>
    </label>
  );
}
