// options: sloppy
function loose(a) {
  if (a) { function leaks() {} }
  with (a) { let b; }
}
function tight() {
  "use strict";
  { function stays() {} }
  return () => eval("stays");
}
