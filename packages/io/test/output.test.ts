import { expect, test } from "vitest";
import { assignmentWriter, formatCertificate, parseCertificate } from "../src/index.ts";

test("an assignment has exact sizes, and labels that no spreadsheet will run", () => {
  let text = "";
  const writer = assignmentWriter(6, (chunk) => (text += chunk));
  writer.add(3, 1);
  writer.add(2, undefined, 'a,"b"');
  for (const id of ["=1+1\nx", "+1", "-1", "@A1"]) writer.add(6, 2, id);
  writer.flush();
  expect(text).toBe(
    `item,size,bin\n1,0.5,1\n"a,""b""",1/3,\n"'=1+1\nx",1,2\n"'+1",1,2\n"'-1",1,2\n"'@A1",1,2\n`,
  );
});

const VERSION_1 = `{
  "format": "bincover-certificate",
  "version": 1,
  "target": "1",
  "binPrice": 3,
  "pairsFirst": false,
  "prices": [
    { "size": "0.4", "price": 1 }
  ]
}
`;

test("version 1 of the certificate file is written and read, on any scale", () => {
  const certificate = (size) => ({ binPrice: 3, pairsFirst: false, prices: new Map([[size, 1]]) });
  expect(formatCertificate(certificate(4), 10, 10)).toBe(VERSION_1);
  expect(parseCertificate(VERSION_1, 100, 100)).toEqual(certificate(40));
  expect(() => parseCertificate(VERSION_1, 20, 10)).toThrow(/for the target 1, not 2/);
  expect(() => parseCertificate(VERSION_1.replace('"version": 1', '"version": 9'), 10, 10)).toThrow(
    /version 9/,
  );
  expect(() => parseCertificate("{", 10, 10)).toThrow(/not a whole/);
});

test("rows of any length survive the ends of chunks", () => {
  const values = Array.from({ length: 20_000 }, (_, at) => 10 ** (at % 16) - (at % 2));
  let text = "";
  const writer = assignmentWriter(1, (chunk) => (text += chunk));
  for (const value of values) writer.add(value, value);
  writer.flush();
  expect(text.split("\n").slice(1, -1)).toEqual(
    values.map((value, at) => `${at + 1},${value},${value}`),
  );
});
