// Prints the size of a file after gzip: node size.cjs FILE

console.log(require("node:zlib").gzipSync(require("node:fs").readFileSync(process.argv[2])).length);
