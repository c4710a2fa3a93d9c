// The numbered rules that the table refers to. A selected rule links to the cells that use it.
import type { VNode } from 'preact';
import type { Compiled } from '../model/compiled';
import { markedRules } from '../model/results';
import { selectedCell, type Cell } from '../model/selection';
import { RuleLink } from '../ui/notation';
import { between } from '../ui/numbers';
import { SomeOf } from '../ui/SomeOf';

const FIRST_RULES = 60;

/** The first such cell of each row. */
function usesOf(compiled: Compiled, rule: number): Cell[] {
  return between(0, compiled.rowCount).flatMap((row) => {
    const uses = (symbol: string): boolean =>
      compiled.entriesAt(row, symbol).some((entry) => compiled.ruleOfEntry(entry) === rule);
    const symbol = [...(compiled.rows.get(row)?.keys() ?? [])].find(uses);
    return symbol === undefined ? [] : [{ row, symbol }];
  });
}

function Entry({ compiled, rule }: { compiled: Compiled; rule: number }): VNode {
  const uses = compiled.isWhole && markedRules.value.has(rule) ? usesOf(compiled, rule) : [];
  return (
    <li>
      <span class="number">{rule}</span>
      <span>
        <RuleLink compiled={compiled} rule={rule} /> {compiled.rule(rule).useless && <span class="tag">useless</span>}
        {uses.map((cell) => (
          <button class="link use" onClick={() => (selectedCell.value = cell)}>
            row {compiled.rowName(cell.row)}
          </button>
        ))}
      </span>
    </li>
  );
}

export function RuleList({ compiled }: { compiled: Compiled }): VNode {
  const all = between(compiled.isLr ? 0 : 1, compiled.rules.length);
  // In a long list, the selected rules could otherwise be out of sight.
  const pinned = all.length > FIRST_RULES ? [...markedRules.value] : [];
  return (
    <section>
      <h2>Rules</h2>
      <ol class="rules">
        <SomeOf items={[...new Set([...pinned, ...all])]} first={FIRST_RULES} wrap="li">
          {(rule) => <Entry key={rule} compiled={compiled} rule={rule} />}
        </SomeOf>
      </ol>
    </section>
  );
}
