// Paths, UTF-8 offsets and tree walking over TypeScript's source files.
import path from "node:path";
import ts from "typescript";
import { libDir } from "../workspace.mjs";

/**
 * Visits every node in source order, JSDoc included in JavaScript files. Iterative: cases nest deeply.
 * @param {ts.SourceFile} source
 * @param {(node: ts.Node) => void} visit
 */
export function forEachNode(source, visit) {
  const withJsDoc = ts.isInJSFile(source);
  /** @type {ts.Node[]} */
  const pending = [source];
  for (let node = pending.pop(); node; node = pending.pop()) {
    visit(node);
    /** @type {ts.Node[]} */
    const children = withJsDoc && node.jsDoc ? [...node.jsDoc] : [];
    ts.forEachChild(node, (child) => void children.push(child));
    for (const child of children.reverse()) pending.push(child);
  }
}

export class Locator {
  #root;
  #indexes;

  /**
   * @param {ts.Program} program
   * @param {string} root
   */
  constructor(program, root) {
    this.#root = root;
    this.#indexes = new Map(program.getSourceFiles().map((source, index) => [source.fileName, index]));
  }

  /** @param {ts.SourceFile} source */
  indexOf(source) {
    return this.#indexes.get(source.fileName) ?? -1;
  }

  /** @param {ts.SourceFile} source */
  pathOf({ fileName }) {
    return fileName.startsWith(libDir) ? `lib:${path.basename(fileName)}` : path.relative(this.#root, fileName);
  }

  /** @param {ts.Node} node */
  start(node) {
    const source = node.getSourceFile();
    return node === source ? 0 : this.offset(source, node.getStart(source));
  }

  /**
   * @param {ts.Node} node
   * @returns {[number, number]}
   */
  range(node) {
    return [this.start(node), this.offset(node.getSourceFile(), node.end)];
  }

  /**
   * Converts a UTF-16 position to a UTF-8 offset.
   * @param {ts.SourceFile} source
   * @param {number} position
   */
  offset(source, position) {
    return byteOffsets(source)?.[position] ?? position;
  }
}

/** @type {WeakMap<ts.SourceFile, Uint32Array | undefined>} */
const offsetTables = new WeakMap();

/**
 * @param {ts.SourceFile} source
 * @returns {Uint32Array | undefined} Undefined for ASCII text.
 */
function byteOffsets(source) {
  if (offsetTables.has(source)) return offsetTables.get(source);
  let table;
  if (Buffer.byteLength(source.text) !== source.text.length) {
    table = new Uint32Array(source.text.length + 1);
    let position = 0;
    let bytes = 0;
    for (const character of source.text) {
      position += character.length;
      bytes += Buffer.byteLength(character);
      table[position] = bytes;
    }
  }
  offsetTables.set(source, table);
  return table;
}
