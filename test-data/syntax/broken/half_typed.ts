const a = items.
const b = call(1,
const c = { x: 1,
function d(p: ) {}
class E { m( { } n() {} }
import { f from "m";
let g = "open
if (x { y }
