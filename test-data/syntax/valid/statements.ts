#!/usr/bin/env node
outer: for (let i = 0; i < n; i++) continue outer;
for (const key in table) break;
for await (using handle of handles);
if (a) b; else if (c) d; else {}
do step(); while (more) next()
switch (kind) { case 1: default: throw error }
try { risky() } catch ({ message = "" }) { debugger } finally {}
with (scope) while (true) return
await using lock = acquire(), other = acquire();
var [first, , ...rest] = list, { a: [b], ...others } = object;
