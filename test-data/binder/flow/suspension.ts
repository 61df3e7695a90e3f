async function* f() {
  await a; yield b;
  c ? await d : e; afterDroppedBranches;
  for await (const g of h) g;
  { await using r = open(); if (r) return; inside; }
  end;
}
