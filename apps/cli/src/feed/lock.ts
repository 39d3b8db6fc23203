import { once } from "node:events";
import { closeSync, constants, openSync, statSync } from "node:fs";
import { createServer } from "node:net";
import { BincoverError } from "@bincover/core";
import { systemCode } from "../terminal/failure.ts";

// The flag with which macOS and the BSDs open a file under an exclusive lock.
const O_EXLOCK = 0x20;

/**
 * Claims a folder with something that the system itself frees when the process dies, so that a
 * restart never waits for a stale lock. Returns the release.
 */
export async function lockFolder(folder: string): Promise<() => void> {
  try {
    if (process.platform !== "linux" && process.platform !== "win32") {
      const descriptor = openSync(folder, constants.O_RDONLY | constants.O_NONBLOCK | O_EXLOCK);
      return () => {
        closeSync(descriptor);
      };
    }
    const { dev, ino } = statSync(folder, { bigint: true });
    const prefix = process.platform === "linux" ? "\0" : "\\\\.\\pipe\\";
    const server = createServer((socket) => socket.destroy()).unref();
    await once(server.listen(`${prefix}bincover-state-${dev}-${ino}`), "listening");
    return () => server.close();
  } catch (error) {
    if (!["EADDRINUSE", "EAGAIN"].includes(systemCode(error))) throw error;
    throw new BincoverError(
      "state",
      `${folder}: Another process is using this state. Stop it, or give this feed a \`state\` of its own.`,
    );
  }
}
