// The results that several views share. All start from the last grammar that compiled, so they agree while the text is broken.
import { computed } from '@preact/signals';
import { post } from '../api/client';
import { Query } from '../api/query';
import type { AnalyzeAnswer, Source } from '../api/types';
import { compile, type Compiled } from './compiled';
import { selectedSource } from './selection';
import { choices, documents } from './workspace';

/** The editor's grammar, whether or not it compiles. */
export const typedSource = computed((): Source => {
  const notation = choices.notation.value;
  return {
    grammar: documents.grammar.settled.value,
    notation: notation === 'auto' ? undefined : notation,
    start: choices.start.value || undefined,
  };
});

export const compilation = new Query(
  () => [typedSource.value, choices.algorithm.value],
  (signal, source, algorithm) => compile(source, algorithm, signal),
);

/** The grammar to ask further questions about: none while a newer one is on its way. */
export function subject(): Compiled | undefined {
  return compilation.settled ? compilation.value : undefined;
}

/** Whether the editor still holds this text, so that a rewriting of it overwrites nothing newer. */
export function isInEditor(source: Source): boolean {
  return documents.grammar.text.value === source.grammar;
}

export const analysis = new Query(
  () => {
    const source = subject()?.source;
    return source && [source];
  },
  (signal, source) =>
    post<AnalyzeAnswer>({ path: 'analyze', label: 'Analysing', body: { ...source, include: [] }, signal }),
);

/** The rules that are selected, or that stand on the selected line. */
export const markedRules = computed((): ReadonlySet<number> => {
  const { line, rule } = selectedSource.value;
  if (rule !== undefined) return new Set([rule]);
  const rules = line === undefined ? [] : (compilation.value?.rules ?? []);
  return new Set(rules.flatMap((other, number) => (other.line === line ? [number] : [])));
});
