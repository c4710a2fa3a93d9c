// Highlighting. Only the daemon reads grammars, so its last answer says which notation this is and what is a nonterminal.
import { StreamLanguage, type StringStream } from '@codemirror/language';
import type { Extension } from '@codemirror/state';

/** What goes on past the end of a line. */
interface Context {
  inComment: boolean;
  inPrologue: boolean;
  braces: number;
  /** How many `%%` lines have passed. */
  section: number;
}

type Style = string | null;

const QUOTED = /^(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\\s]|\\.)+')/;
const NAME = /^[\p{L}_][\p{L}\p{N}_]*(?:-[\p{L}\p{N}_]+)*['′’]*/u;
const ARROW = /^(?:--?>|→|⟶|::=|⇒|\|)/;
const EMPTY = /^(?:[εϵɛλ]|eps(?:ilon)?)(?![\p{L}\p{N}])/u;

function language(token: (stream: StringStream, context: Context) => Style): Extension {
  return StreamLanguage.define<Context>({
    startState: () => ({ inComment: false, inPrologue: false, braces: 0, section: 0 }),
    token: (stream, context) => (stream.eatSpace() ? null : (blockComment(stream, context) ?? token(stream, context))),
  });
}

function blockComment(stream: StringStream, context: Context): Style {
  if (!context.inComment && !stream.match('/*')) return null;
  context.inComment = !stream.match(/^.*?\*\//);
  if (context.inComment) stream.skipToEnd();
  return 'comment';
}

/** The `%%` lines and the C code that Yacc and Lex files have in common. */
function frame(stream: StringStream, context: Context): Style {
  if (context.braces === 0 && stream.match('%%')) {
    context.section++;
    return 'keyword';
  }
  if (context.section < 2 && !context.inPrologue && !stream.match('%{')) return null;
  context.inPrologue = !stream.match(/^.*?%}/);
  if (context.inPrologue) stream.skipToEnd();
  return 'meta';
}

function action(stream: StringStream, context: Context): Style {
  if (context.braces === 0 && stream.peek() !== '{') return null;
  if (stream.match(QUOTED) || stream.match(/^[^{}"'/]+/)) return 'meta';
  const character = stream.next();
  if (character === '{') context.braces++;
  if (character === '}') context.braces--;
  return 'meta';
}

function symbol(stream: StringStream, nonterminals: ReadonlySet<string>, compact: boolean): Style {
  if (stream.match(/^%[a-z][\w-]*/) || stream.match(EMPTY)) return 'keyword';
  if (stream.match(QUOTED)) return 'string';
  if (stream.match(/^[<⟨]\p{L}[^>⟩|]*[>⟩]/u)) return 'typeName';
  if (!stream.match(compact ? /^\p{Lu}['′’]*/u : NAME)) stream.next();
  return nonterminals.has(stream.current().replace(/[′’]/g, "'")) ? 'typeName' : 'string';
}

function textbook(stream: StringStream, nonterminals: ReadonlySet<string>, compact: boolean): Style {
  const setOff = /(?:^\s*|\t| {2})$/.test(stream.string.slice(0, stream.pos));
  if (setOff && stream.match(/^(?:#|\/\/).*/)) return 'comment';
  return stream.match(ARROW) ? 'punctuation' : symbol(stream, nonterminals, compact);
}

function ebnf(stream: StringStream, nonterminals: ReadonlySet<string>): Style {
  if (stream.match(/^\(\*.*?\*\)/)) return 'comment';
  return stream.match(/^(?:::?=|[=:;,.()[\]{}*+?])/) ? 'punctuation' : textbook(stream, nonterminals, false);
}

function yacc(stream: StringStream, nonterminals: ReadonlySet<string>): Style {
  if (stream.match(/^<[^>]*>/)) return 'meta';
  return stream.match(/^[:|;]/) ? 'punctuation' : symbol(stream, nonterminals, false);
}

export function grammarLanguage(notation: string, nonterminals: ReadonlySet<string>): Extension {
  if (notation === 'ebnf') return language((stream) => ebnf(stream, nonterminals));
  if (notation !== 'yacc') return language((stream) => textbook(stream, nonterminals, notation === 'compact'));
  return language((stream, context) =>
    stream.match(/^\/\/.*/)
      ? 'comment'
      : (frame(stream, context) ?? action(stream, context) ?? yacc(stream, nonterminals)),
  );
}

function lex(stream: StringStream): Style {
  if (stream.sol() && stream.match(/^%\w+/)) return 'keyword';
  if (stream.sol() && stream.match(/^(?:\\.|"(?:[^"\\]|\\.)*"|\[\^?]?(?:[^\]\\]|\\.)*]|\S)+/)) return 'string';
  if (stream.match(/^(?:return|BEGIN)\b/)) return 'keyword';
  if (!stream.match(/^\w+/)) stream.next();
  return null;
}

export const lexLanguage = language((stream, context) => frame(stream, context) ?? lex(stream));
