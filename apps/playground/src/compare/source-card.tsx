import { FORMATS } from "@bincover/io";
import type { JSX } from "preact";
import { described, Field, Frame } from "../parts/field.tsx";
import type { ViewProps } from "../settings.ts";
import type { Failure } from "../tasks/protocol.ts";

interface SourceProps extends ViewProps {
  readonly source: File | string;
  readonly setSource: (source: File | string) => void;
  readonly target: string;
  readonly columns: readonly string[];
  readonly failure: Failure | undefined;
}

const orAutomatic = (values: readonly string[]): [string, string][] => [
  ["", "automatic"],
  ...values.map((value): [string, string] => [value, value]),
];

/** Where the items come from, and how to read them. */
export function SourceCard(props: SourceProps): JSX.Element {
  const { source, setSource, target, columns, failure, settings } = props;
  const [file, pasted] = ["file", "pasted"].map((name) => ({ name, failure }));
  const offered = [...new Set([...columns, ...(settings.column ? [settings.column] : [])])];
  const take = (files: FileList | null | undefined): void => {
    if (files?.length) setSource(files[0]);
  };
  return (
    <section
      class="card"
      onDragOver={(event) => {
        event.preventDefault();
      }}
      onDrop={(event) => {
        event.preventDefault();
        take(event.dataTransfer?.files);
      }}
    >
      <h2>Your items, in the order they come</h2>
      <div class="pair">
        <Frame {...file} label="Drop a file here, or choose one">
          <div class="dropzone">
            <input
              {...described(file)}
              type="file"
              onChange={({ currentTarget }) => {
                take(currentTarget.files);
              }}
            />
            <p class="aside">
              {typeof source === "string"
                ? "CSV, xlsx, JSON, BPPLIB or a plain list"
                : `Using ${source.name}`}
            </p>
          </div>
        </Frame>
        <Frame {...pasted} label="Or paste numbers (these are synthetic, to start with)">
          <textarea
            {...described(pasted)}
            rows={4}
            spellcheck={false}
            value={typeof source === "string" ? source : ""}
            onInput={({ currentTarget }) => {
              setSource(currentTarget.value);
            }}
          />
        </Frame>
      </div>
      <div class="fields">
        <Field {...props} name="target" label="Target" preset={target} />
        <Field {...props} name="column" label="Column" choices={orAutomatic(offered)} />
        <Field {...props} name="stations" label="Stations" placeholder="no limit" />
      </div>
      <details
        open={/`(id|count|sheet|format|decimal|totals)`/.test(failure?.message ?? "") || undefined}
      >
        <summary>More about the file</summary>
        <div class="fields">
          <Field {...props} name="id" label="Id" placeholder="a column" />
          <Field {...props} name="count" label="Count" placeholder="a column" />
          <Field {...props} name="sheet" label="Sheet" />
          <Field {...props} name="format" label="Format" choices={orAutomatic(FORMATS.slice(1))} />
          <Field
            {...props}
            name="decimal"
            label="Decimal mark"
            choices={orAutomatic(["point", "comma"])}
          />
          <Field {...props} name="totals" label="Totals" choices={orAutomatic(["skip", "keep"])} />
        </div>
      </details>
    </section>
  );
}
