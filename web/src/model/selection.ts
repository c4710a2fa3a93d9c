// What the user points at. All views read it, which is how cells, states, rules and source lines link to each other.
import { batch, signal } from '@preact/signals';
import type { Algorithm } from '../api/types';
import type { Compiled } from './compiled';
import { choices } from './workspace';

/** A row of the table, which in LR is a state, and perhaps one of its cells. */
export interface Cell {
  row: number;
  symbol?: string;
}

export const selectedCell = signal<Cell | undefined>(undefined);

/** A line of the grammar's text, and one rule on it or all of them. */
export const selectedSource = signal<{ line?: number; rule?: number }>({});

/** The selection outlives edits, and an edit may have removed its row or its column. */
export function selectionIn({ rowCount, answer }: Compiled): Cell | undefined {
  const cell = selectedCell.value;
  if (!cell || cell.row >= rowCount) return undefined;
  const { symbol = '$' } = cell;
  return ['$', ...answer.terminals, ...answer.nonterminals].includes(symbol) ? cell : { row: cell.row };
}

export function clearSelection(): void {
  selectedCell.value = undefined;
  selectedSource.value = {};
}

export function show(view: 'table' | 'automaton' | 'conflicts', cell?: Cell, algorithm?: Algorithm): void {
  batch(() => {
    if (algorithm) choices.algorithm.value = algorithm;
    if (view === 'automaton') choices.automatonView.value = 'graph';
    selectedCell.value = cell;
    choices.view.value = view;
  });
}
