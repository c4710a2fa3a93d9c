// The Compare tab: whether the grammar has the language of a reference.
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { Sentences } from '../analysis/Sentences';
import { post } from '../api/client';
import { Query } from '../api/query';
import type { CompareAnswer } from '../api/types';
import { DiagnosticList, Editor } from '../editor/Editor';
import type { Compiled } from '../model/compiled';
import { notify } from '../model/notice';
import { subject } from '../model/results';
import { documents } from '../model/workspace';
import { Callout, Failure } from '../ui/Callout';
import { Message } from '../ui/Message';
import { count } from '../ui/words';

const { reference } = documents;

const comparing = new Query(
  () => {
    const [source, text] = [subject()?.source, reference.settled.value];
    return source && text.trim() ? [source, text] : undefined;
  },
  (signal, source, text) =>
    post<CompareAnswer>({ path: 'compare', label: 'Comparing', body: { ...source, reference: text }, signal }),
);

function Witness({
  compiled,
  title,
  witness,
}: {
  compiled: Compiled;
  title: string;
  witness: string[] | null;
}): VNode | null {
  return (
    witness && (
      <div class="witness">
        {title} <Sentences compiled={compiled} sentences={[witness]} />
      </div>
    )
  );
}

function Finding({ compiled, answer }: { compiled: Compiled; answer: CompareAnswer }): VNode {
  const { verdict, missing, extra, proof, checked_length } = answer;
  if (verdict === 'equivalent') {
    return (
      <Callout kind="yes">
        <strong>The languages are the same.</strong> Proof: <Message text={proof ?? ''} />.
      </Callout>
    );
  }
  if (verdict === 'no_difference_found') {
    return (
      <Callout kind="warning">
        <strong>No difference was found, but neither was a proof.</strong>{' '}
        {checked_length >= 0 && `They agree on all sentences of up to ${count(checked_length, 'token')}.`}
      </Callout>
    );
  }
  return (
    <Callout kind="error">
      <strong>The languages differ.</strong>
      <Witness compiled={compiled} title="Only the reference derives" witness={missing} />
      <Witness compiled={compiled} title="Only your grammar derives" witness={extra} />
    </Callout>
  );
}

function copyGrammar(): void {
  const overwrites = reference.text.peek().trim() !== '';
  const undo = reference.replace(documents.grammar.text.peek());
  if (overwrites) notify('The reference was replaced.', undo);
}

export function CompareView({ compiled }: { compiled: Compiled }): VNode {
  const blank = !reference.settled.value.trim();
  const error = blank ? undefined : comparing.error;
  const errors = useMemo(() => error?.diagnostics.filter(({ source }) => source === 'reference') ?? [], [error]);
  const current = blank || (comparing.settled && reference.text.value === reference.settled.value);
  return (
    <div class="reading">
      <div class="bar">
        <h2>Reference grammar</h2>
        <button onClick={copyGrammar}>Use the current grammar</button>
      </div>
      <div class="panel reference">
        <Editor document={reference} diagnostics={current ? errors : undefined} />
        <DiagnosticList document={reference} diagnostics={current ? errors : undefined} />
      </div>
      <div role="status" class={comparing.settled || blank ? undefined : 'outdated'}>
        {blank && (
          <p class="hint">Paste a model answer; or use the current grammar, and then check your rewriting of it.</p>
        )}
        {error && errors.length === 0 && <Failure of={comparing} />}
        {!blank && !error && comparing.value && <Finding compiled={compiled} answer={comparing.value} />}
      </div>
    </div>
  );
}
