import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Upload } from "../instances/open";

interface Props {
  upload?: Upload;
  onOpen: (upload: Upload) => void;
}

/** Files may be dropped anywhere on the page. */
export function FilePicker({ upload, onOpen }: Props): JSX.Element {
  const [hovering, setHovering] = useState(false);
  const open = (files: FileList | null | undefined): void => {
    if (files?.length) onOpen({ files: [...files] });
  };

  useEffect(() => {
    const listening = new AbortController();
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setHovering(event.type === "dragover");
      if (event.type !== "drop") return;
      location.hash = "solve";
      open(event.dataTransfer.files);
    };
    for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, onDrag, listening);
    return () => listening.abort();
  }, []);

  function setEnds(event: SubmitEvent): void {
    event.preventDefault();
    const fields = new FormData(event.target as HTMLFormElement);
    const [source, sink] = ["source", "sink"].map((end) => String(fields.get(end)) || undefined);
    if (upload) onOpen({ files: upload.files, source, sink });
  }

  return (
    <fieldset>
      <legend>Or bring your own</legend>
      <label class={hovering || upload ? "drop lit" : "drop"}>
        <input
          type="file"
          multiple
          onChange={({ currentTarget }) => {
            open(currentTarget.files);
            currentTarget.value = "";
          }}
        />
        <b>{upload?.files.map(({ name }) => name).join(" + ") ?? "Drop or choose files"}</b>
        <small>DIMACS, JSON, or CSV arcs and supplies</small>
      </label>
      {upload && (
        <form class="ends" key={upload.files} onSubmit={setEnds}>
          <input name="source" aria-label="Source" placeholder="Source" />
          <input name="sink" aria-label="Sink" placeholder="Sink" />
          <button>Max flow</button>
        </form>
      )}
    </fieldset>
  );
}
