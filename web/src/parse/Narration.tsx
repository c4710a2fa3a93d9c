// What the parser does next, in a sentence.
import type { ComponentChildren, VNode } from 'preact';
import type { Compiled } from '../model/compiled';
import { Message } from '../ui/Message';
import { RuleLink } from '../ui/notation';
import { lookaheadOf, type Frame, type Replay } from './replay';

interface Props {
  compiled: Compiled;
  replay: Replay;
  frame: Frame;
}

function wordsFor({ compiled, replay, frame }: Props): [verb: string, ...rest: ComponentChildren[]] {
  const { action, symbol, rule = 0, state } = frame.step;
  const token = <code>{symbol ?? replay.tokens[frame.read]?.text}</code>;
  const production = <RuleLink compiled={compiled} rule={rule} />;
  switch (action) {
    case 'shift':
      return ['Shift', ' ', token, `, and go to state ${state ?? ''}.`];
    case 'reduce':
      return ['Reduce', ' by ', production, `, and go to state ${state ?? ''}.`];
    case 'expand':
      return ['Predict', ' ', production, ', since ', <code>{lookaheadOf(frame, replay.tokens)}</code>, ' is next.'];
    case 'match':
      return ['Match', ' ', token, ' with the input.'];
    case 'accept':
      return ['Accept', replay.frames.some((other) => other.fault) ? ' the input as it was repaired.' : ' the input.'];
    case 'error':
      return ['Error', <Message text={frame.fault ? `: ${frame.fault.message}.` : '.'} />];
    case 'pop':
      return ['Pop', ' ', token, ', to find a state that shifts ', <code>error</code>, '.'];
    case 'discard':
      return ['Discard', ' ', token, ' from the input.'];
    case 'insert':
      return ['Insert', ' ', token, ' into the input.'];
  }
}

export function Narration(props: Props): VNode {
  const [verb, ...rest] = wordsFor(props);
  return (
    <p class="narration" aria-live="polite" aria-atomic>
      <strong>{verb}</strong>
      {rest}
    </p>
  );
}
