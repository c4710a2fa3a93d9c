// Which states of a large table or automaton to export.
import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import type { Compiled } from '../model/compiled';
import type { Range } from '../model/pages';
import { clamp } from '../ui/numbers';

/** A figure with more states starts with only the first few: all of it would take megabytes, or be refused. */
const MANY = 1000;
const FEW = 100;

const first = signal(0);
const last = signal<number | undefined>(undefined);

/** Undefined for a figure that is small enough to be exported whole. */
export function stateRange({ isWhole, rowCount }: Compiled): Range | undefined {
  if (isWhole) return undefined;
  const from = Math.min(first.value, rowCount - 1);
  const to = clamp(last.value ?? (rowCount > MANY ? from + FEW - 1 : Infinity), from, rowCount - 1);
  return { from, count: to - from + 1 };
}

export function StateRange({ compiled }: { compiled: Compiled }): VNode | null {
  const range = stateRange(compiled);
  if (!range) return null;
  const field = (label: string, value: number, choice: { value: number | undefined }): VNode => (
    <label class="field">
      {label}
      <input
        type="number"
        required
        min={0}
        max={compiled.rowCount - 1}
        defaultValue={value}
        onChange={({ currentTarget }) => {
          if (currentTarget.reportValidity()) choice.value = currentTarget.valueAsNumber;
        }}
      />
    </label>
  );
  return (
    <div class="options">
      {field('From state', range.from, first)}
      {field('to state', range.from + range.count - 1, last)}
      <span class="hint">The last is {compiled.rowCount - 1}.</span>
    </div>
  );
}
