var twice = 1; var twice = 2;
var once; var once = 1; var once;
function overwrites(parameter, kept) { var parameter = 1; var kept; }
function replaced() {} function replaced() {}
for (var start = 0; ; ) { var each = 1; let fresh = 1; }
for (var key in {});
