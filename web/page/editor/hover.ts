import { type HoverTooltipSource, hoverTooltip } from "@codemirror/view";

/**
 * A tooltip whose source takes a while. CodeMirror drops a late answer after an edit, but not after the view has been
 * given another file's state. The tooltip would then describe other code, or lie beyond the end of the text.
 */
export function slowHover(source: HoverTooltipSource, options?: Parameters<typeof hoverTooltip>[1]) {
  return hoverTooltip(async (view, position, side) => {
    const { doc } = view.state;
    const tooltip = await source(view, position, side);
    return view.state.doc === doc ? tooltip : null;
  }, options);
}
