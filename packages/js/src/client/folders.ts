/** The files of folders. Each gets its path for a name, by which the builder knows that they belong together. */

const isData = (path: string) => !/\/\.|\.clew$/.test(path);
const at = (path: string, file: File) => new File([file], path, { type: file.type });
const byName = (a: File, b: File) => (a.name < b.name ? -1 : 1);

/** For what a file input gives. */
export function withPaths(files: File[]): File[] {
  const inFolders = files.filter((file) => file.webkitRelativePath && isData(file.webkitRelativePath));
  return [
    ...files.filter((file) => !file.webkitRelativePath),
    ...inFolders.map((file) => at(file.webkitRelativePath, file)).sort(byName),
  ];
}

/** Call it during the drop, after which the browser empties `transfer`. */
export async function dropped(transfer: DataTransfer): Promise<File[]> {
  const items = [...transfer.items].map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  const files = items.map(async ({ entry, file }) =>
    entry?.isDirectory ? (await filesIn(entry)).sort(byName) : file ? [file] : [],
  );
  return (await Promise.all(files)).flat();
}

async function filesIn(entry: FileSystemEntry): Promise<File[]> {
  const path = entry.fullPath.slice(1);
  if (!isData(path)) return [];
  if (entry.isFile)
    return [at(path, await new Promise((...outcomes) => (entry as FileSystemFileEntry).file(...outcomes)))];
  const [reader, files] = [(entry as FileSystemDirectoryEntry).createReader(), [] as File[][]];
  // Entries come a hundred or so at a time.
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((...outcomes) => reader.readEntries(...outcomes));
    if (entries.length === 0) return files.flat();
    files.push(...(await Promise.all(entries.map(filesIn))));
  }
}
