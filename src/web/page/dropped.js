/** @typedef {[path: string, file: File]} Named */

/**
 * The files of a drop, with those in its folders. Hidden files and folders inside a folder are left out.
 * @param {DataTransfer} transfer
 * @returns {Promise<Named[]>}
 */
export async function droppedFiles(transfer) {
  // The transfer is emptied when the drop handler returns, so it is read before anything is awaited.
  const items = [...transfer.items]
    .filter((item) => item.kind === "file")
    .map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  /** @type {Named[]} */
  const found = [];
  for (const { entry, file } of items) {
    if (entry?.isDirectory) await walk(/** @type {FileSystemDirectoryEntry} */ (entry), found);
    else if (file) found.push([file.name, file]);
  }
  return found;
}

/**
 * The files chosen in a file input.
 * @param {HTMLInputElement} input
 * @returns {Named[]}
 */
export function chosenFiles(input) {
  const files = [...(input.files ?? [])].filter((file) => !file.webkitRelativePath.includes("/."));
  // So that choosing the same file again is a change too.
  input.value = "";
  return files.map((file) => [file.webkitRelativePath || file.name, file]);
}

/**
 * The text of a paste or a drop. It may be many megabytes, so it stays a JavaScript string.
 * @param {DataTransfer} transfer
 */
export function transferredText(transfer) {
  return transfer.getData("text/plain");
}

/**
 * @param {FileSystemDirectoryEntry} folder
 * @param {Named[]} found
 */
async function walk(folder, found) {
  const reader = folder.createReader();
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return;
    const visible = batch.filter((entry) => !entry.name.startsWith("."));
    await Promise.all(
      visible.map(async (entry) => {
        if (entry.isDirectory) return walk(/** @type {FileSystemDirectoryEntry} */ (entry), found);
        const file = await new Promise((resolve, reject) =>
          /** @type {FileSystemFileEntry} */ (entry).file(resolve, reject),
        );
        found.push([entry.fullPath.slice(1), file]);
      }),
    );
  }
}
