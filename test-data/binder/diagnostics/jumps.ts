break; continue;
block: { continue block; }
while (a) { break nowhere; () => { break; }; }
twice: twice: for (;;) { continue twice; }
function f() { return; var plain; type T = 1; first(); second(); function g() {} { third(); } }
