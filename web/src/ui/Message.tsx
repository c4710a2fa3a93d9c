// A message from the daemon or the gallery, whose backquotes mark code.
import type { VNode } from 'preact';

export function Message({ text }: { text: string }): VNode {
  const parts = text.split(/`([^`]+|`)`/);
  return <>{parts.map((part, i) => (i % 2 ? <code>{part.replace(/^(\S+) -> /, '$1 → ')}</code> : part))}</>;
}
