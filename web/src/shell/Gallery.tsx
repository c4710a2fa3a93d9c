// The examples, and the user's earlier work.
import type { VNode } from 'preact';
import { EXAMPLES } from '../model/examples';
import { earlierWork, replaceWork } from '../model/session';
import { BLANK, type Snapshot } from '../model/snapshot';
import { Dialog } from '../ui/Dialog';
import { Message } from '../ui/Message';
import { count, shorten } from '../ui/words';

export function Gallery({ onClose }: { onClose: () => void }): VNode {
  const earlier = earlierWork();
  function open(snapshot: Snapshot): void {
    replaceWork(snapshot);
    onClose();
  }
  return (
    <Dialog title="Examples" wide onClose={onClose}>
      <div class="gallery">
        {EXAMPLES.map(({ title, lesson, snapshot }) => (
          <button onClick={() => open(snapshot)}>
            <strong>{title}</strong>
            <span>
              <Message text={lesson} />
            </span>
          </button>
        ))}
      </div>
      {earlier.length > 0 && <h3>Your earlier work</h3>}
      {earlier.length > 0 && (
        <div class="gallery">
          {earlier.map((snapshot) => (
            <button onClick={() => open(snapshot)}>
              <code>{shorten(snapshot.grammar.trim().replace(/\s+/g, ' '), 50)}</code>
              <span>{count(snapshot.grammar.trim().split('\n').length, 'line')}</span>
            </button>
          ))}
        </div>
      )}
      <p>
        <button onClick={() => open(BLANK)}>Start with an empty page</button>
      </p>
    </Dialog>
  );
}
