/** Early reads and diagnostics in one form, for the list and for the editors' underlines. */

import type { Cycles, Diagnostic, EarlyRead, Location } from "tsbind";

export interface Problem {
  severity: "error" | "warning";
  /** Such as `TS2304` or `early read`. */
  label: string;
  message: string;
  location: Location | null;
  /** Each note has one place, or a chain of them. */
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

function ofEarlyRead({ name, read, declaration, effect, certainty, imports, calls, help }: EarlyRead): Problem {
  const isCertain = certainty === "certain";
  const outcome = effect === "throws" ? "throws" : "gives `undefined`";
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
    related: related.filter((it) => it.locations.length > 0),
    help,
  };
}
