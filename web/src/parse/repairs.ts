// Syntax errors as underlines in the input, and their repairs as edits to it.
import type { ChangeSpec } from '@codemirror/state';
import type { Diagnostic, ParseAnswer, Place, Repair, SyntaxFault } from '../api/types';
import { leavesOf } from '../drawing/trees';
import { placeAfter } from '../editor/places';
import { notify } from '../model/notice';
import { choices, documents } from '../model/workspace';
import { spell } from './input';

/** A sentence of the grammar needs no repair. The table is at fault, and only the place where it gave up matters. */
export function faultsOf({ errors, in_language }: ParseAnswer): SyntaxFault[] {
  const [first] = errors;
  if (!in_language || !first?.repair.length) return errors;
  return [{ ...first, repair: [], message: 'the parser gets no further, after a wrong choice in a conflict' }];
}

function removedText({ tokens = [] }: ParseAnswer, { op, index }: Repair): string {
  return op === 'insert' ? '' : (tokens[index]?.text ?? '');
}

function underline({ line, column }: Place, text: string, message: string): Diagnostic {
  const end = placeAfter({ line, column }, text);
  return { severity: 'error', code: 'syntax', message, line, column, end_line: end.line, end_column: end.column };
}

/** The mistake is where the repair is, which may be well before the token at which the parser noticed it. */
export function underlinesOf(answer: ParseAnswer, fault: SyntaxFault): Diagnostic[] {
  if (fault.repair.length === 0) return [underline(fault, fault.text, fault.message)];
  return fault.repair.map((repair) => {
    const before = repair.op === 'insert' ? answer.tokens?.[repair.index - 1] : undefined;
    return underline(before ?? repair, before?.text ?? removedText(answer, repair), fault.message);
  });
}

/** The tree's inserted leaves have the texts that the repairs put in, in the same order. */
function insertedTexts({ errors, tree }: ParseAnswer): Map<Repair, string> {
  const leaves = tree && !choices.tokens.peek() ? leavesOf(tree).filter((leaf) => leaf.inserted) : [];
  const insertions = errors.flatMap((fault) => fault.repair).filter(({ op }) => op !== 'delete');
  const name = ({ symbol }: Repair): string => (choices.tokens.peek() ? (symbol ?? '') : spell([symbol ?? '']));
  return new Map(insertions.map((repair, i) => [repair, leaves[i]?.text ?? name(repair)]));
}

/** Spaces keep the new token from running into its neighbours, but closing punctuation needs none before it. */
function spaced(token: string, before: string, after: string): string {
  const closes = (text: string): boolean => !choices.tokens.peek() && /^[;,)\]}]$/.test(text);
  const left = before.trim() && !closes(token) ? ' ' : '';
  const right = after.trim() && !closes(after) ? ' ' : '';
  return token ? left + token + right : left && right;
}

export function applyRepairs(answer: ParseAnswer, faults: SyntaxFault[]): void {
  const { input } = documents;
  const text = input.text.peek();
  const inserted = insertedTexts(answer);
  const edits: { from: number; to: number; tokens: string[] }[] = [];
  for (const repair of faults.flatMap((fault) => fault.repair)) {
    const from = input.offsetOf(repair);
    let edit = edits.at(-1);
    if (edit?.to !== from) edits.push((edit = { from, to: from, tokens: [] }));
    edit.to += removedText(answer, repair).length;
    if (repair.op !== 'delete') edit.tokens.push(inserted.get(repair) ?? '');
  }
  const changes = edits.map(({ from, to, tokens }): ChangeSpec => {
    const [before, after] = [text.charAt(from - 1), text.charAt(to)];
    const doubleSpace = tokens.length === 0 && before === ' ' && after === ' ';
    return { from, to: doubleSpace ? to + 1 : to, insert: spaced(tokens.join(' '), before, after) };
  });
  notify('The input was repaired.', input.change(changes));
}
