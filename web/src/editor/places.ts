// Converts between the API's places, which count code points, and the editor's offsets, which count UTF-16 units.
import type { Text } from '@codemirror/state';
import type { Place } from '../api/types';

export function offsetOf(text: Text, { line, column }: Place): number {
  if (line > text.lines) return text.length;
  const { from, text: characters } = text.line(line);
  let offset = 0;
  for (let at = 1; at < column && offset < characters.length; at++) {
    offset += (characters.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
  }
  return from + offset;
}

/** The place just after a text that starts at `start`. */
export function placeAfter(start: Place, text: string): Place {
  let { line, column } = start;
  for (const character of text) {
    if (character === '\n') [line, column] = [line + 1, 1];
    else column++;
  }
  return { line, column };
}
