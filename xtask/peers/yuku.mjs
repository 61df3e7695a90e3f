// Parses and analyses the sources at a path with yuku, and speaks the protocol of probe/src/harness.rs.
// yuku is offered to JavaScript alone, so its time includes handing each text over, and its heap is not counted.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { analyze } from "yuku-analyzer";

const SHORTEST_SAMPLE_MS = 40;

const root = process.argv[2];
const below = () => readdirSync(root, { recursive: true, encoding: "utf8" }).map((name) => join(root, name));
const sources = (statSync(root).isFile() ? [root] : below())
  .filter((path) => /\.[jt]s$/.test(path) && statSync(path).isFile())
  .map((path) => ({ path, text: readFileSync(path, "utf8") }));

/** @returns {string} The seconds of one run, on the clock and of processor time. */
function time() {
  const [start, cpu] = [performance.now(), process.cpuUsage()];
  let runs = 0;
  for (; runs === 0 || performance.now() - start < SHORTEST_SAMPLE_MS; runs++) {
    for (const { path, text } of sources) analyze(text, { path });
  }
  const { user, system } = process.cpuUsage(cpu);
  return `${(performance.now() - start) / 1e3 / runs} ${(user + system) / 1e6 / runs}`;
}

for await (const request of createInterface({ input: process.stdin })) {
  console.log(request === "time" ? time() : "0");
}
