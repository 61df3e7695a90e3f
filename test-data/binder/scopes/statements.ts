export function outer(a) {
  { let b; var hoisted; function inBlock() {} }
  for (let i = 0; i; ) { const c = i; }
  switch (a) { case 1: let d; }
  try {} catch (e) { let f; }
}
namespace Space { export let g; }
enum E { A }
