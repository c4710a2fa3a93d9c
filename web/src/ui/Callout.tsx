// Messages that stand apart from the results: a finding, a failed request, or a view with nothing to show.
import type { ComponentChildren, VNode } from 'preact';
import type { ApiError } from '../api/error';
import { Icon } from './Icon';
import { Message } from './Message';
import { sentence } from './words';

interface Props {
  kind: 'yes' | 'note' | 'warning' | 'error';
  children: ComponentChildren;
  action?: ComponentChildren;
}

export function Callout({ kind, children, action }: Props): VNode {
  return (
    <div class={`callout ${kind}`}>
      <Icon name={kind} />
      <div class="callout-text">{children}</div>
      {action}
    </div>
  );
}

export interface Fallible {
  error: ApiError | undefined;
  retry: () => void;
}

export function Failure({ of: work }: { of: Fallible }): VNode | null {
  if (!work.error) return null;
  const { code, message } = work.error;
  const hopeless = code === 'invalid_grammar' || code === 'invalid_request';
  return (
    <Callout
      kind={code === 'cancelled' ? 'note' : 'error'}
      action={!hopeless && <button onClick={() => work.retry()}>Run again</button>}
    >
      <p role="alert">
        <Message text={sentence(message.replace(/^lexer, /, 'in the Lex file, '))} />
      </p>
    </Callout>
  );
}

export function Empty({ title, children }: { title: string; children?: ComponentChildren }): VNode {
  return (
    <div class="empty">
      <h2>{title}</h2>
      {children}
    </div>
  );
}
