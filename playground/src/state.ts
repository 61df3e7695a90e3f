/** What a link holds: the files and the cursor. */

export interface SourceFile {
  name: string;
  text: string;
}

export interface State {
  files: SourceFile[];
  /** The index of a file, and an offset in its text. */
  cursor: [file: number, offset: number];
}

/** Anyone can write a link, so nothing is assumed of its JSON. It throws if that is no state. */
export function parseState(json: string): State {
  const given = JSON.parse(json);
  const files: SourceFile[] = [];
  for (const { name, text } of given.files) {
    if (typeof name !== "string" || typeof text !== "string" || faultOfName(name, files)) {
      throw new Error("a file is malformed");
    }
    files.push({ name, text });
  }
  if (files.length === 0) {
    throw new Error("there are no files");
  }
  const [file, offset] = given.cursor ?? [];
  const isPlace = Number.isInteger(file) && file in files && Number.isInteger(offset) && offset >= 0;
  return { files, cursor: isPlace ? [file, offset] : [0, 0] };
}

/** Why a file cannot have this name beside the others. A name must be the path that tsbind will call the file by. */
export function faultOfName(name: string, others: { name: string }[]): string | undefined {
  if (/\\|^[a-z]:\//i.test(name) || name.split("/").some((part) => ["", ".", ".."].includes(part))) {
    return "A name is a relative path, such as src/a.ts.";
  }
  const holds = (outer: string, inner: string) => `${inner}/`.startsWith(`${outer}/`);
  const clash = others.find((other) => holds(name, other.name) || holds(other.name, name));
  return clash && `That name clashes with ${clash.name}.`;
}
