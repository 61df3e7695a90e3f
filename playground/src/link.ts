/**
 * A state as a URL's fragment, which a browser sends to no server: `#code=2.CHECKSUM.DATA`. DATA is the state's JSON,
 * compressed by lz-string, and CHECKSUM is the CRC-32 of DATA in hexadecimal. Version 1 is `#code=DATA` alone.
 */

import crc32 from "crc-32";
import lz from "lz-string";
import { parseState, type State } from "./state";

const PREFIX = "#code=";
const VERSION = 2;
const DAMAGED = "This link is damaged, or was cut short.";

export function toFragment(state: State): string {
  const data = lz.compressToEncodedURIComponent(JSON.stringify(state));
  return `${PREFIX}${VERSION}.${checksum(data)}.${data}`;
}

/** The state in a fragment, or the sentence that says why it has none. */
export function fromFragment(fragment: string): State | string {
  try {
    // Mail and chat programs escape `+`, `$` and `=`, or turn `+` into a space.
    const link = decodeURIComponent(fragment).replaceAll(" ", "+");
    const [, version = "1", sum, data] = link.match(/^#code=(?:(\d+)\.([^.]*)\.)?(.*)$/) ?? [];
    if (Number(version) > VERSION) {
      return "This link is from a later version of the playground, or is damaged.";
    }
    if (sum !== undefined && (Number(version) !== VERSION || sum !== checksum(data))) {
      return DAMAGED;
    }
    return parseState(lz.decompressFromEncodedURIComponent(data));
  } catch {
    return DAMAGED;
  }
}

function checksum(data: string): string {
  return (crc32.str(data) >>> 0).toString(16).padStart(8, "0");
}
