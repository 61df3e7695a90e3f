const { a, b: [c = (d = 1)] } = source;
[e, { f = 1, ...g }] = source;
function h(i = (j = 1)) { i; }
