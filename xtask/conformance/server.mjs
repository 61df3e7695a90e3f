// As much of a language server's client as it takes to ask one thing at a time.
import { spawn } from "node:child_process";

/** @typedef {{ result?: any, error?: { code: number, message: string } }} Response */

/**
 * @param {string} command
 * @param {string[]} args
 */
export function startServer(command, args) {
  const child = spawn(command, args, { stdio: ["pipe", "pipe", "inherit"] });
  /** @type {{ resolve(response: Response): void, reject(error: Error): void } | undefined} */
  let waiting;
  let received = Buffer.alloc(0);
  child.stdout.on("data", (chunk) => {
    received = Buffer.concat([received, chunk]);
    for (;;) {
      const header = /^Content-Length: (\d+)\r\n\r\n/.exec(received.toString("latin1", 0, 64));
      const end = header ? header[0].length + Number(header[1]) : Infinity;
      if (!header || received.length < end) return;
      const message = JSON.parse(received.toString("utf8", header[0].length, end));
      received = received.subarray(end);
      if (!message.method) waiting?.resolve(message);
    }
  });
  child.on("error", (error) => waiting?.reject(error));
  child.on("exit", (code, signal) => waiting?.reject(new Error(`the server ended with ${code ?? signal}`)));

  /** @param {object} message */
  function send(message) {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    child.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  let id = 0;
  return {
    /**
     * @param {string} method
     * @param {object} params
     */
    notify: (method, params) => send({ method, params }),
    /**
     * @param {string} method
     * @param {object} params
     * @returns {Promise<Response>}
     */
    request(method, params) {
      send({ id: ++id, method, params });
      return new Promise((resolve, reject) => {
        waiting = { resolve, reject };
      });
    },
    stop: () => child.stdin.end(),
  };
}
