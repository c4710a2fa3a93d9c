// Opens the user's files, and hands them ours.
import { EXAMPLES } from './examples';
import { notify } from './notice';
import { replaceWork } from './session';
import { BLANK, type Snapshot } from './snapshot';
import { openFile, takeSnapshot } from './workspace';

const MAX_BYTES = 16 << 20;
const LEX_NAME = /\.(l|ll|lex|flex|lpp|lxx)$/i;

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Older editors do not save UTF-8. Chinese text has its high bytes in pairs, and Western text seldom does. */
function decode(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder('utf-16be').decode(bytes);
  const western = new TextDecoder('windows-1252').decode(bytes);
  const paired = !/(?<!\P{ASCII})\P{ASCII}(?!\P{ASCII})/u.test(western);
  return decodeStrictly(bytes, 'utf-8') ?? (paired ? decodeStrictly(bytes, 'gb18030') : undefined) ?? western;
}

async function readText(file: File): Promise<string> {
  if (file.size > MAX_BYTES) throw new Error('it is larger than 16 MiB');
  const text = decode(new Uint8Array(await file.arrayBuffer()));
  if (text.includes('\0')) throw new Error('it is not a text file');
  return text;
}

/** A new grammar keeps the user's own Lex file, input and reference, but not those of an example. */
function withGrammar(work: Snapshot, grammar: string): Snapshot {
  const own = (key: 'lexer' | 'input' | 'reference'): string =>
    EXAMPLES.some((example) => example.snapshot[key] === work[key]) ? '' : work[key];
  return { ...BLANK, grammar, lexer: own('lexer'), input: own('input'), reference: own('reference'), view: work.view };
}

/** Takes one grammar, one Lex file, or one of each. */
export async function openFiles(files: File[]): Promise<void> {
  const lexer = files.find((file) => LEX_NAME.test(file.name));
  const grammar = files.find((file) => !LEX_NAME.test(file.name));
  if (files.some((file) => file !== lexer && file !== grammar)) {
    notify('Open one grammar and one Lex file at most.');
    return;
  }
  let work = takeSnapshot();
  for (const file of [grammar, lexer].filter((chosen) => chosen !== undefined)) {
    try {
      const text = await readText(file);
      work = file === lexer ? { ...work, lexer: text, tokens: false } : withGrammar(work, text);
    } catch (error) {
      notify(`${file.name} was not opened: ${error instanceof Error ? error.message : String(error)}.`);
      return;
    }
  }
  replaceWork(work);
  if (lexer && !grammar) openFile.value = 'lexer';
}

export function download(filename: string, type: string, content: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.download = filename;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Says whether it worked: a page that is not served over HTTPS or from this machine has no clipboard. */
export async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}
