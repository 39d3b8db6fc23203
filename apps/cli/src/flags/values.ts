import { toFraction } from "@bincover/core";
import { InvalidArgumentError, type Command } from "commander";

export function asNumber(text: string): number {
  try {
    const { numerator, denominator } = toFraction(text);
    return Number(numerator) / Number(denominator);
  } catch {
    throw new InvalidArgumentError("It must be a number, such as 8, 0.5 or 3/4.");
  }
}

/** A size in the user's unit. It stays text, so that it stays exact. */
export function asSize(text: string): string {
  if (asNumber(text) > 0) return text;
  throw new InvalidArgumentError("It must be above zero.");
}

export function asSeconds(text: string): number {
  const seconds = /^(none|inf(inity)?)$/i.test(text) ? Infinity : asNumber(text);
  if (seconds >= 0) return seconds;
  throw new InvalidArgumentError("It must be a number of seconds, or none.");
}

export function asListOf<T>(parse: (text: string) => T): (text: string) => T[] {
  return (text) => text.split(",").map(parse);
}

export function withExamples(command: Command, ...examples: string[]): Command {
  return command.addHelpText(
    "after",
    `\nExamples:\n${examples.map((example) => `  ${example}`).join("\n")}`,
  );
}
