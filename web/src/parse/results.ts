// The parse of the input: by the table, and where that has conflicts also by the general parser.
import { signal } from '@preact/signals';
import { post } from '../api/client';
import { Query } from '../api/query';
import type { Derivation, ParseAnswer } from '../api/types';
import type { Compiled } from '../model/compiled';
import { subject } from '../model/results';
import { choices, documents } from '../model/workspace';
import { inputFields, type InputFields } from './input';

export interface Parsed {
  compiled: Compiled;
  text: string;
  input: InputFields;
  answer: ParseAnswer;
}

const MAX_TREES = 6;

/** Undefined for the order in which the parser works. */
export const derivationKind = signal<Derivation['kind'] | undefined>(undefined);

function hasActions({ answer, source }: Compiled): boolean {
  return answer.notation === 'yacc' && /\$[$\d]/.test(source.grammar);
}

/** Undefined leaves it to the daemon, as is best where the chosen recovery is for the other kind of parser. */
export function recoveryFor({ isLr }: Compiled): string | undefined {
  const chosen = choices.recovery.value;
  return ['auto', isLr ? 'panic' : 'error-token'].includes(chosen) ? undefined : chosen;
}

export const parsing = new Query(
  () => {
    const compiled = subject();
    const texts = [documents.input.settled.value, documents.lexer.settled.value] as const;
    return compiled && [compiled, ...texts, choices.tokens.value, recoveryFor(compiled), derivationKind.value];
  },
  async (abort, compiled, text, lexer, named, recovery, derivation): Promise<Parsed> => {
    const input = inputFields(compiled, text, lexer, named);
    const body = {
      ...compiled.source,
      ...input,
      algorithm: compiled.algorithm,
      recovery,
      derivation,
      include: ['tree', 'derivation', 'trace', 'tokens', ...(hasActions(compiled) ? ['value'] : [])],
    };
    return { compiled, text, input, answer: await post({ path: 'parse', label: 'Parsing', body, signal: abort }) };
  },
);

/** A table takes one way through each conflict, and so sees one tree at most. */
function mayHaveOtherTrees({ answer, compiled }: Parsed): boolean {
  return (answer.accepted || answer.in_language === true) && compiled.conflictRows.size > 0;
}

export interface AllTrees {
  parsed: Parsed;
  general: ParseAnswer;
}

export const allTrees = new Query(
  () => {
    const parsed = parsing.value;
    return parsed && mayHaveOtherTrees(parsed) ? [parsed] : undefined;
  },
  async (abort, parsed): Promise<AllTrees> => {
    const body = {
      ...parsed.compiled.source,
      ...parsed.input,
      algorithm: 'general',
      max_trees: MAX_TREES,
      include: ['tree'],
    };
    return {
      parsed,
      general: await post({ path: 'parse', label: 'Finding all trees', body, signal: abort }),
    };
  },
);

/** The general parser's answer, where it adds something. While a new one is awaited the last one stays, or views would blink. */
export function otherTrees(parsed: Parsed): AllTrees | undefined {
  const found = mayHaveOtherTrees(parsed) && !allTrees.error ? allTrees.value : undefined;
  if (!found?.general.accepted) return undefined;
  return found.general.tree_count !== '1' || !found.parsed.answer.accepted ? found : undefined;
}

/** With nothing typed yet, an invitation is kinder than an error. */
export function awaitsInput({ text, answer }: Parsed): boolean {
  return !text.trim() && !answer.accepted;
}
