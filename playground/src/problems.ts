/** Early reads and diagnostics in one form, for the list and for the editors' underlines. */

import type { Cycles, Diagnostic, EarlyRead, Location } from "tsbind";

export interface Problem {
  severity: "error" | "warning";
  /** Such as `TS2304` or `early read`. */
  label: string;
  message: string;
  location: Location | null;
  /** Each note has one place, a chain of them, or none. */
  related: { message: string; locations: Location[] }[];
  help: string | null;
}

export function problemsOf(diagnostics: Diagnostic[], { earlyReads }: Cycles): Problem[] {
  return [...earlyReads.map(ofEarlyRead), ...diagnostics.map(ofDiagnostic)];
}

function ofDiagnostic({ severity, code, message, location, related, help }: Diagnostic): Problem {
  return {
    severity: severity === "warning" ? "warning" : "error",
    label: code === null ? severity : `TS${code}`,
    message,
    location,
    related: related.map((it) => ({ message: it.message, locations: [it.location] })),
    help,
  };
}

function ofEarlyRead(early: EarlyRead): Problem {
  const { name, read, declaration, effect, certainty, doubt, firstLoaded, imports, calls, help } = early;
  const isCertain = certainty === "certain";
  const outcome = effect === "throws" ? "throws" : "gives `undefined`";
  const start = early.entries.includes(firstLoaded) ? `the entry ${firstLoaded}` : `${firstLoaded}, which is no entry,`;
  const related = [
    { message: "declared at", locations: [declaration] },
    { message: "loaded through", locations: imports },
    { message: "called through", locations: calls },
  ];
  return {
    severity: isCertain ? "error" : "warning",
    label: "early read",
    message: `\`${name}\` ${isCertain ? "is" : "may be"} read before it is initialised, which ${outcome}`,
    location: read,
    related: [
      { message: `if ${start} is loaded first`, locations: [] },
      ...(doubt ? [{ message: `only possible: ${doubt}`, locations: [] }] : []),
      ...related.filter((it) => it.locations.length > 0),
    ],
    help,
  };
}
