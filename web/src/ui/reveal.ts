// Scrolls one element, and never the page around it as `scrollIntoView` would.

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** A part that is just outside comes in by the shortest way, and one that is far off is centred. */
function position(scrolled: number, room: number, start: number, size: number): number {
  if (start + size < scrolled - size || start > scrolled + room + size) return start - Math.max(0, room - size) / 2;
  return Math.min(start, Math.max(scrolled, start + size - room));
}

/** `covered` is the room that sticky headers take. The box is measured from where they end. */
export function reveal(element: HTMLElement, box: Box, covered = { width: 0, height: 0 }): void {
  element.scrollTo(
    position(element.scrollLeft, element.clientWidth - covered.width, box.x, box.width),
    position(element.scrollTop, element.clientHeight - covered.height, box.y, box.height),
  );
}
