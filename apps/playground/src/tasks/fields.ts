import { BincoverError, requireWhole } from "@bincover/core";

/** A refusal that belongs beside one field of the page. */
export class FieldError extends Error {
  readonly field: string;

  constructor(field: string, cause: Error) {
    super(cause.message, { cause });
    this.field = field;
  }
}

/** Reads a field, and ties any refusal to it. */
export async function fromField<T>(field: string, read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    throw error instanceof BincoverError ? new FieldError(field, error) : error;
  }
}

export function wholeField(
  field: string,
  text: string,
  least: number,
  most: number,
): Promise<number> {
  return fromField(field, () => {
    if (!/^\d+$/.test(text.trim())) throw new BincoverError("option", "Give a whole number.");
    return requireWhole(field, Number(text), least, most);
  });
}

/** An empty field means no limit. */
export async function stationsField(text: string | undefined): Promise<number | undefined> {
  return text?.trim() ? wholeField("stations", text, 1, 1000) : undefined;
}
