#!/usr/bin/env node
/**
 * The `tsbind` command: it runs the native binary of this platform's package. The binary shares this process's
 * standard streams, gets its signals, and decides how it ends.
 */

import { spawn } from "node:child_process";
import { constants } from "node:os";

/** tsbind's status for "could not run". */
const FAILED = 2;
const FORWARDED = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;
const BUILD_IT = "build the command with Rust: `cargo install --path crates/cli` in tsbind's sources";

const isWindows = process.platform === "win32";
const target = `${process.platform}-${process.arch}`;
const native = `@tsbind/${target}`;

function fail(message: string, help: string): never {
  console.error(`error: ${message}\nhelp: ${help}`);
  process.exit(FAILED);
}

function findBinary(): string {
  let version: string;
  try {
    version = require(`${native}/package.json`).version;
  } catch {
    fail(
      `tsbind has no native binary for ${target} here: the package ${native} is not installed`,
      `install tsbind-${target}-${VERSION}.tgz, which \`cargo xtask dist\` writes on that platform, without ` +
        `--omit=optional; or ${BUILD_IT}. The JavaScript API works without it.`,
    );
  }
  if (version !== VERSION) {
    fail(`tsbind is version ${VERSION}, but ${native} is version ${version}`, "install the same version of both");
  }
  return require.resolve(`${native}/package.json`).replace(/package\.json$/, isWindows ? "tsbind.exe" : "tsbind");
}

const binary = findBinary();

// Listening starts first, or an early signal would end this process and leave the binary running.
for (const signal of FORWARDED) {
  process.on(signal, () => child.kill(signal));
}

const child = spawn(binary, process.argv.slice(2), { stdio: "inherit" });

child.on("error", (error) => {
  fail(`cannot run ${binary}: ${error.message}`, `it may be for another C library; install it again, or ${BUILD_IT}`);
});

child.on("exit", (status, signal) => {
  if (signal) {
    // The shell's convention is the fallback, for a signal that Node ignores or Windows lacks.
    process.exitCode = 128 + constants.signals[signal];
    process.removeAllListeners(signal);
    if (!isWindows) process.kill(process.pid, signal);
  } else {
    process.exitCode = status ?? FAILED;
  }
});

/** The build replaces this with the package's version. */
declare const VERSION: string;
