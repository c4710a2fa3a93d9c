// The derivation, a form to a line, with what each step wrote marked. In a rightmost derivation that is the handle.
import type { VNode } from 'preact';
import type { Derivation } from '../api/types';
import type { Compiled } from '../model/compiled';
import { Form, RuleLink, Symbols } from '../ui/notation';
import { SomeOf } from '../ui/SomeOf';
import { count } from '../ui/words';
import type { Parsed } from './results';
import { NoTree } from './TreeView';

/** How many symbols are shown on each side of the handle. */
const REACH = 30;

function Line({ compiled, derivation, step }: { compiled: Compiled; derivation: Derivation; step: number }): VNode {
  const [previous = [], form = []] = derivation.forms.slice(step, step + 2);
  const rule = derivation.rules[step] ?? 0;
  const isNonterminal = (symbol: string): boolean => compiled.nonterminals.has(symbol);
  const from =
    derivation.kind === 'rightmost' ? previous.findLastIndex(isNonterminal) : previous.findIndex(isNonterminal);
  const to = from + compiled.rule(rule).rhs.length;
  return (
    <tr>
      <td class="arrow">⇒</td>
      <td class="form">
        {from > REACH && '… '}
        <Symbols compiled={compiled} symbols={form.slice(Math.max(0, from - REACH), from)} />{' '}
        <mark>
          <Form compiled={compiled} symbols={form.slice(from, to)} />
        </mark>{' '}
        <Symbols compiled={compiled} symbols={form.slice(to, to + REACH)} />
        {form.length > to + REACH && ' …'}
      </td>
      <td>
        <RuleLink compiled={compiled} rule={rule} />
      </td>
    </tr>
  );
}

export function DerivationView({ parsed: { compiled, answer } }: { parsed: Parsed }): VNode {
  const { derivation } = answer;
  if (!derivation) return <NoTree />;
  return (
    <div class="reading">
      <p class="hint">
        {derivation.kind === 'rightmost'
          ? 'The box on each line is its handle. An LR parser reduces them from the last line to the first.'
          : 'The box on each line is what its rule wrote. An LL parser predicts them in this order.'}
        {derivation.truncated &&
          ` Only the first ${derivation.forms.length - 1} of ${count(derivation.rules.length, 'step')} are here.`}
      </p>
      <table class="derivation" aria-label={`The ${derivation.kind} derivation`}>
        <tbody>
          <tr>
            <td />
            <td class="form">
              <Symbols compiled={compiled} symbols={derivation.forms[0] ?? []} />
            </td>
            <td />
          </tr>
          <SomeOf items={derivation.forms.slice(1)} first={100} wrap="tr">
            {(_, step) => <Line compiled={compiled} derivation={derivation} step={step} />}
          </SomeOf>
        </tbody>
      </table>
    </div>
  );
}
