// Turns a picture on the page into a file that stands alone.

const PROPERTIES = [
  'fill',
  'stroke',
  'stroke-width',
  'stroke-dasharray',
  'paint-order',
  'font-family',
  'font-size',
  'font-style',
  'font-weight',
  'text-anchor',
];

/** It is always in the light theme, since it is bound for paper or a slide. */
export function svgFile(picture: SVGSVGElement): string {
  const copy = picture.cloneNode(true) as SVGSVGElement;
  const stage = document.createElement('div');
  stage.dataset.theme = 'light';
  stage.hidden = true;
  stage.append(copy);
  document.body.append(stage);
  const elements = [copy, ...copy.querySelectorAll('*')];
  const styles = elements.map((element) => {
    const style = getComputedStyle(element);
    return PROPERTIES.map((name) => [name, style.getPropertyValue(name)] as const);
  });
  stage.remove();

  elements.forEach((element, i) => {
    for (const [name, value] of styles[i] ?? []) element.setAttribute(name, value);
    for (const name of ['class', 'tabindex', 'role', 'aria-pressed']) element.removeAttribute(name);
  });
  copy.setAttribute('width', String(picture.viewBox.baseVal.width));
  copy.setAttribute('height', String(picture.viewBox.baseVal.height));
  // A token's text may hold control characters, which XML has no way to write.
  return new XMLSerializer().serializeToString(copy).replace(/(?![\t\n])\p{Cc}/gu, '\ufffd');
}
