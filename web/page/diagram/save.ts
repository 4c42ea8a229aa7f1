import { download } from "../state/files.ts";

const keptStyles =
  "fill stroke stroke-width stroke-dasharray font-family font-size font-style font-weight text-anchor".split(" ");

/** Downloads a picture as it looks now. The file has no style sheet, so each shape gets its styles as attributes. */
export function saveSvg(svg: SVGSVGElement, fileName: string): void {
  const copy = svg.cloneNode(true) as SVGSVGElement;
  const copies = [copy, ...copy.querySelectorAll("*")];
  for (const [index, original] of [svg, ...svg.querySelectorAll("*")].entries()) {
    const element = copies[index] as Element;
    for (const name of element.getAttributeNames()) {
      if (/^(aria-|role|class|style|tabindex)/.test(name)) element.removeAttribute(name);
    }
    const style = getComputedStyle(original);
    for (const name of original.matches("svg, g") ? [] : keptStyles) {
      if (original.matches("text") || !/font|text/.test(name)) element.setAttribute(name, style.getPropertyValue(name));
    }
  }
  const { width, height } = svg.viewBox.baseVal;
  const ground = document.createElementNS(svg.namespaceURI, "rect");
  ground.setAttribute("fill", getComputedStyle(svg).backgroundColor);
  for (const element of [copy, ground]) {
    element.setAttribute("width", `${width}`);
    element.setAttribute("height", `${height}`);
  }
  copy.prepend(ground);
  copy.setAttribute("xml:space", "preserve");
  download(fileName, new XMLSerializer().serializeToString(copy), "image/svg+xml");
}
