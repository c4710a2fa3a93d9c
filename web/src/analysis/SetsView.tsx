// The Sets tab: nullable, FIRST and FOLLOW, with the reason for each member; and sample sentences.
import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { post } from '../api/client';
import { Query } from '../api/query';
import { bySymbol, type AnalyzeAnswer } from '../api/types';
import type { Compiled } from '../model/compiled';
import { analysis, subject } from '../model/results';
import { Failure } from '../ui/Callout';
import { Message } from '../ui/Message';
import { SomeOf } from '../ui/SomeOf';
import { sentence } from '../ui/words';
import { Sentences } from './Sentences';

interface Question {
  set: 'first' | 'follow';
  symbol: string;
  token: string;
}

const asked = signal<{ hash: string; question: Question } | undefined>(undefined);

/** A question lapses when the grammar changes. */
function questionAbout(hash: string): Question | undefined {
  return asked.value?.hash === hash ? asked.value.question : undefined;
}

const why = new Query(
  () => {
    const compiled = subject();
    const question = compiled && questionAbout(compiled.answer.hash);
    return question && [compiled.source, question];
  },
  (abort, source, question) => {
    const body = { ...source, why: question, max_sentences: 0, include: [] };
    return post<AnalyzeAnswer>({ path: 'analyze', label: 'Finding the reason', body, signal: abort });
  },
);

function Why({ question: { set, symbol, token } }: { question: Question }): VNode {
  return (
    <tr class="why">
      <td colSpan={4} aria-live="polite">
        <strong>
          Why <code>{token}</code> is in {set.toUpperCase()}(<code>{symbol}</code>)
        </strong>
        <Failure of={why} />
        <ol>
          {why.fresh?.why?.chain.map(({ message }) => (
            <li>
              <Message text={sentence(message)} />
            </li>
          ))}
        </ol>
      </td>
    </tr>
  );
}

function Members({ hash, members, ...of }: Omit<Question, 'token'> & { hash: string; members: string[] }): VNode {
  const open = questionAbout(hash);
  return (
    <td>
      <SomeOf items={members} first={16}>
        {(token) => {
          const isOpen = open?.set === of.set && open.symbol === of.symbol && open.token === token;
          const toggle = (): void => {
            asked.value = isOpen ? undefined : { hash, question: { ...of, token } };
          };
          if (token === 'ε') return <span class="member">ε</span>;
          return (
            <button class="member terminal" aria-expanded={isOpen} onClick={toggle}>
              {token}
            </button>
          );
        }}
      </SomeOf>
    </td>
  );
}

function SetsTable({ answer, symbols }: { answer: AnalyzeAnswer; symbols: string[] }): VNode {
  const { hash } = answer;
  const sets = useMemo(() => ({ first: bySymbol(answer.first), follow: bySymbol(answer.follow) }), [answer]);
  const open = questionAbout(hash);
  return (
    <table class="plain sets" aria-label="Nullable, FIRST and FOLLOW">
      <thead>
        <tr>
          {['Symbol', 'Nullable', 'FIRST', 'FOLLOW'].map((title) => (
            <th scope="col">{title}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        <SomeOf items={symbols} first={50} wrap="tr">
          {(symbol) => (
            <>
              <tr>
                <th scope="row" class="nonterminal form">
                  {symbol}
                </th>
                <td>{answer.nullable.includes(symbol) ? <strong>yes</strong> : <span class="hint">no</span>}</td>
                <Members hash={hash} set="first" symbol={symbol} members={sets.first.get(symbol) ?? []} />
                <Members hash={hash} set="follow" symbol={symbol} members={sets.follow.get(symbol) ?? []} />
              </tr>
              {open?.symbol === symbol && <Why question={open} />}
            </>
          )}
        </SomeOf>
      </tbody>
    </table>
  );
}

function Trait({ title, symbols }: { title: string; symbols: string[] }): VNode | null {
  if (symbols.length === 0) return null;
  return (
    <section>
      <h2>{title}</h2>
      <p class="form nonterminal">
        <SomeOf items={symbols} first={30}>
          {(symbol) => <span class="member">{symbol}</span>}
        </SomeOf>
      </p>
    </section>
  );
}

export function SetsView({ compiled }: { compiled: Compiled }): VNode | null {
  const answer = analysis.value;
  if (!answer || analysis.error) return null;
  const current = answer.hash === compiled.answer.hash;
  return (
    <div class={current ? 'reading' : 'reading outdated'}>
      <p class="hint">Select a terminal to see why it is in its set.</p>
      <div class="scrolls">
        <SetsTable answer={answer} symbols={current ? compiled.definitions : answer.nonterminals} />
      </div>
      <section>
        <h2>Shortest sentences</h2>
        <Sentences compiled={compiled} sentences={answer.sentences} />
      </section>
      <Trait title="Left-recursive" symbols={answer.left_recursive} />
      <Trait title="Derive themselves" symbols={answer.cyclic} />
      <Trait title="Unreachable" symbols={answer.unreachable} />
      <Trait title="Derive no sentence" symbols={answer.unproductive} />
    </div>
  );
}
