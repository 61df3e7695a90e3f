while (a) { if (b) continue; if (c) break; d = 1; }
do { e = 1; } while (f);
outer: for (let i = 0; i; i++) for (const k of list) { if (k) continue outer; break outer; }
for (key in object) ;
for (;;) {}
dead;
