// The page's title, and the commands that are about the work as a whole.
import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { openFiles } from '../model/files';
import { Icon, type IconName } from '../ui/Icon';
import { Gallery } from './Gallery';
import { Settings } from './Settings';
import { Share } from './Share';

const DIALOGS = { Gallery, Share, Settings };

function Command({ icon, label, onClick }: { icon: IconName; label: string; onClick: () => void }): VNode {
  return (
    <button class={`command ${icon}`} onClick={onClick}>
      <Icon name={icon} />
      <span>{label}</span>
    </button>
  );
}

function openChosen(picker: HTMLInputElement): void {
  if (picker.files?.length) void openFiles([...picker.files]);
  // Otherwise choosing the same file again would not count as a change.
  picker.value = '';
}

export function Header(): VNode {
  const [dialog, setDialog] = useState<keyof typeof DIALOGS>();
  const picker = useRef<HTMLInputElement>(null);
  const Open = dialog && DIALOGS[dialog];
  return (
    <header>
      <h1>
        <img src="icon.svg" alt="" /> Rightmost
      </h1>
      <Command icon="examples" label="Examples" onClick={() => setDialog('Gallery')} />
      <Command icon="open" label="Open" onClick={() => picker.current?.click()} />
      <Command icon="share" label="Share" onClick={() => setDialog('Share')} />
      <Command icon="settings" label="Settings" onClick={() => setDialog('Settings')} />
      <input ref={picker} type="file" multiple hidden onChange={(event) => openChosen(event.currentTarget)} />
      {Open && <Open onClose={() => setDialog(undefined)} />}
    </header>
  );
}
