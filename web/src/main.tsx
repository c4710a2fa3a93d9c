// Starts the playground.
import { render } from 'preact';

const root = document.getElementById('app');
if (root) render(<h1>Rightmost</h1>, root);
