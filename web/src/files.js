/**
 * Saves data as a file.
 * @param {string} name
 * @param {string} type
 * @param {BlobPart} data
 */
export function download(name, type, data) {
  const href = URL.createObjectURL(new Blob([data], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * Hands over the files that are dropped on the page, or chosen in the field with an id.
 * @param {(files: File[], field: string) => void} receive
 */
export function watchFiles(receive) {
  /**
   * @param {"dragover" | "dragleave" | "drop"} type
   * @param {(event: DragEvent) => void} handle
   */
  function onFileDrag(type, handle) {
    /** @param {DragEvent} event */
    const listener = (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation(); // or the editor would paste the file
      handle(event);
    };
    addEventListener(type, listener, true);
  }
  onFileDrag("dragover", () => document.body.classList.add("dropping"));
  onFileDrag("dragleave", () => document.body.classList.remove("dropping"));
  onFileDrag("drop", (event) => {
    document.body.classList.remove("dropping");
    if (event.dataTransfer?.files.length) receive([...event.dataTransfer.files], "");
  });
  document.addEventListener("change", ({ target }) => {
    if (!(target instanceof HTMLInputElement && target.files?.length)) return;
    receive([...target.files], target.id);
    target.value = ""; // so that the same file can be chosen again
  });
}
