import type { JSX } from "preact";
import { Figure } from "../figures";
import { ALGORITHM_NAMES, formatAmount, formatCost, formatRoughly, formatRounds, formatTime } from "../format";
import type { Phase } from "./session";

const capitalized = (word: string): string => word[0].toUpperCase() + word.slice(1);

interface Props {
  phase: Phase;
  cancel: () => void;
  restart: () => void;
}

export function Status({ phase, cancel, restart }: Props): JSX.Element {
  const busy = phase.name === "loading" || phase.name === "solving";
  const verdict = phase.name === "solved" ? phase.result.status : phase.name;
  const stats = phase.name === "solved" ? phase.result.stats : phase.name === "solving" ? phase.progress : undefined;
  return (
    <div class="status" role="status" aria-busy={busy}>
      <span class={`badge ${verdict}`}>{capitalized(verdict)}</span>
      {phase.name === "solved" && <Answer {...phase} />}
      {stats && <Figure label="Time">{formatTime(stats.milliseconds)}</Figure>}
      {stats && <Figure label={ALGORITHM_NAMES[stats.algorithm]}>{formatRounds(stats)}</Figure>}
      {phase.name === "solved" && (
        <Figure label="Proof">
          {phase.report.verdict.valid ? <span class="good">✓ Verified</span> : phase.report.verdict.reason}
        </Figure>
      )}
      <button class={busy ? "primary stop" : undefined} onClick={busy ? cancel : restart}>
        {busy ? "Cancel" : "Solve again"}
      </button>
      {phase.name === "failed" && <p>{phase.message}</p>}
      {phase.name === "solved" && "message" in phase.result && (
        <p>{capitalized(phase.result.message.replace(/^\w+: /, ""))}</p>
      )}
      {phase.name === "solved" && "note" in phase.result && <p>{phase.result.note}</p>}
      {busy && <progress aria-label="Progress" />}
    </div>
  );
}

function Answer({ result }: Extract<Phase, { name: "solved" }>): JSX.Element | null {
  if (result.status === "infeasible") return <Figure label="Shortfall">{formatAmount(result.shortfall)}</Figure>;
  if (result.status !== "optimal") return null;
  const rounded = result.errorBound > 0;
  return (
    <>
      {result.value !== undefined && <Figure label="Maximum flow">{formatAmount(result.value)}</Figure>}
      <Figure label={rounded ? `Least cost, within ${formatRoughly(result.errorBound)}` : "Least cost"}>
        {formatCost(result)}
      </Figure>
    </>
  );
}
