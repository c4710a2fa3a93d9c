// Selects a state by its number.
import type { VNode } from 'preact';
import type { Compiled } from '../model/compiled';
import { selectedCell } from '../model/selection';

export function StatePicker({ compiled }: { compiled: Compiled }): VNode {
  function pick(field: HTMLInputElement): void {
    if (field.value !== '' && field.reportValidity()) selectedCell.value = { row: field.valueAsNumber };
  }
  return (
    <label class="field">
      Go to state
      <input type="number" min={0} max={compiled.rowCount - 1} onChange={(event) => pick(event.currentTarget)} />
    </label>
  );
}
