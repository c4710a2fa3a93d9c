// Shows the link that holds the work, and copies it where the browser allows.
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { copy } from '../model/files';
import { shareLink } from '../model/session';
import { Dialog } from '../ui/Dialog';

/** Past this, the user is warned that other programs may cut the link. */
const LONG_LINK = 8000;

export function Share({ onClose }: { onClose: () => void }): VNode {
  const [link, setLink] = useState('');
  const [copied, setCopied] = useState(false);
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => void shareLink().then(setLink), []);
  useEffect(() => {
    if (!link) return;
    field.current?.focus();
    field.current?.setSelectionRange(0, link.length, 'backward');
    field.current?.scrollTo(0, 0);
    void copy(link).then(setCopied);
  }, [link]);
  return (
    <Dialog title="Share" onClose={onClose}>
      <p>The link itself holds your texts, your choices and the view that is open.</p>
      <input ref={field} class="share-link" type="text" aria-label="Link" readOnly value={link} />
      <p class="hint" role="status">
        {copied ? 'It is on your clipboard.' : 'Copy it from here.'}
        {link.length > LONG_LINK && ' It is long, and some programs may cut it short.'}
      </p>
    </Dialog>
  );
}
