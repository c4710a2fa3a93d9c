// Runs files of tests in one process. Under `node --test` each would start a browser, which takes longer than most tests.
//
// usage: node tests/browser/run.mjs FILE...
import { pathToFileURL } from 'node:url';
import { runTests } from './harness.mjs';

for (const file of process.argv.slice(2)) await import(pathToFileURL(file));
runTests();
