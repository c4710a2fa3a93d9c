// Starts the playground.
import { render } from 'preact';
import { startAppearance } from './model/appearance';
import { startSession } from './model/session';
import { App } from './shell/App';
import { wireEditors } from './shell/wiring';

async function start(root: HTMLElement): Promise<void> {
  startAppearance();
  await startSession();
  wireEditors();
  render(<App />, root);
}

const root = document.getElementById('app');
if (root) void start(root);
