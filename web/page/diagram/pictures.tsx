/** The pane under the tables. It stays as their tabs change, so that a box and its row are in sight together. */

import "./diagram.css";
import { IconButton } from "../ui/icon.tsx";
import { Segments } from "../ui/segments.tsx";
import { Splitter } from "../ui/splitter.tsx";
import { picture } from "./choice.ts";
import { Collector } from "./collector.tsx";
import { Diagram } from "./diagram.tsx";

export function Pictures() {
  const shown = picture.value;
  const toggle = () => {
    picture.value = shown ? "" : "Diagram";
  };
  return (
    <>
      {shown && <Splitter name="pictures" label="Resize the picture" initial={55} stacked />}
      <section class="pictures" aria-label="Pictures" data-open={!!shown}>
        <Segments label="Picture" names={["Diagram", "Collector"]} chosen={picture} />
        <IconButton icon="down" label={shown ? "Hide the picture" : "Show the picture"} onClick={toggle} />
        {shown === "Diagram" && <Diagram />}
        {shown === "Collector" && <Collector />}
      </section>
    </>
  );
}
