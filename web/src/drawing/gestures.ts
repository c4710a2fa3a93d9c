// Dragging and zooming. The browser's own scrolling does the rest: the wheel, one finger and the arrow keys.

/** Multiplies the zoom, keeping still the point that is given in the window's coordinates. */
export type Zoom = (factor: number, x: number, y: number) => void;

const DRAG_THRESHOLD = 4;

function drag(element: HTMLElement, start: PointerEvent): void {
  const { scrollLeft, scrollTop } = element;
  const ended = new AbortController();
  const options = { signal: ended.signal };
  const move = (event: PointerEvent): void => {
    const [dx, dy] = [event.clientX - start.clientX, event.clientY - start.clientY];
    // Capturing sends the click that ends the drag to the frame, and not to a node under the pointer.
    if (Math.hypot(dx, dy) > DRAG_THRESHOLD) element.setPointerCapture(event.pointerId);
    if (element.hasPointerCapture(event.pointerId)) element.scrollTo(scrollLeft - dx, scrollTop - dy);
  };
  addEventListener('pointermove', move, options);
  addEventListener('pointerup', () => ended.abort(), options);
  addEventListener('pointercancel', () => ended.abort(), options);
}

/** Returns the function that stops listening. */
export function listenForGestures(element: HTMLElement, zoom: Zoom): () => void {
  const stopped = new AbortController();
  const options = { signal: stopped.signal, passive: false };
  let span: number | undefined;

  const press = (event: PointerEvent): void => {
    const onScrollBar =
      event.target === element && (event.offsetX > element.clientWidth || event.offsetY > element.clientHeight);
    if (event.pointerType === 'mouse' && event.button === 0 && !onScrollBar) drag(element, event);
  };
  // A pinch on a touchpad arrives as the wheel with Ctrl.
  const wheel = (event: WheelEvent): void => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoom(
      Math.exp(-Math.sign(event.deltaY) * Math.min(Math.abs(event.deltaY), 20) * 0.01),
      event.clientX,
      event.clientY,
    );
  };
  const pinch = (event: TouchEvent): void => {
    const [a, b] = event.touches;
    if (!a || !b) return;
    if (event.cancelable) event.preventDefault();
    const next = Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
    if (span) zoom(next / span, (a.clientX + b.clientX) / 2, (a.clientY + b.clientY) / 2);
    span = next;
  };
  element.addEventListener('pointerdown', press, options);
  element.addEventListener('wheel', wheel, options);
  element.addEventListener('touchmove', pinch, options);
  element.addEventListener('touchend', () => (span = undefined), options);
  return () => stopped.abort();
}
