import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { BincoverError, requireWhole } from "@bincover/core";
import type { Command } from "commander";
import sirv from "sirv";
import { asNumber, withExamples } from "../flags/values.ts";
import { systemCode } from "../terminal/failure.ts";
import { note, printLines } from "../terminal/output.ts";

const LOOPBACK = "127.0.0.1";
const DEFAULT_PORT = 4173;

async function listen(port: number): Promise<number | undefined> {
  // The build puts the site beside this module.
  const server = createServer(sirv(fileURLToPath(new URL("playground", import.meta.url))));
  try {
    await once(server.listen(port, LOOPBACK), "listening");
    return (server.address() as AddressInfo).port;
  } catch (error) {
    if (["EADDRINUSE", "EACCES"].includes(systemCode(error))) return undefined;
    throw error;
  }
}

async function playground({ port }: { readonly port?: number }): Promise<void> {
  const taken =
    port === undefined
      ? ((await listen(DEFAULT_PORT)) ?? (await listen(0)))
      : await listen(requireWhole("port", port, 0, 65_535));
  if (taken === undefined)
    throw new BincoverError("option", "That port is not free. Choose another `port`.");
  printLines([`http://${LOOPBACK}:${taken}/`]);
  note("Open that address in a browser. Ctrl-C stops the playground.");
}

export function addPlayground(program: Command): void {
  const command = program
    .command("playground")
    .description("serve the playground to this machine")
    .option("--port <number>", `${DEFAULT_PORT} by default, or any free one`, asNumber)
    .action(playground);
  withExamples(command, "bincover playground --port 8080");
}
