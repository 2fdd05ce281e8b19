// A value as it is stored: a JSON document, and what it points to by path.
import * as z from 'zod/mini';
import { VERSION } from '../../exports/version.ts';
import { quoted } from '../../formats/faults.ts';
import { InputError } from '../../mesh/input-error.ts';
import type { Attachment } from '../study.ts';
import type { Results, Work } from '../work.ts';
import { disagreeingPart, disagreeingResult } from './agreement.ts';
import { damagedStudy, notAStudy } from './faults.ts';
import type { Pointers } from './fields.ts';
import { resultsSchema, workSchema } from './schema.ts';

const FORMAT = 'conformatch-study';

/** Raise this for any change that an older reader would misread or drop, and migrate the older documents. */
export const STUDY_VERSION = 3;

export interface Parts<Content> {
  document: unknown;
  files: Map<string, Content>;
  /** Little-endian, as every platform holds them. */
  arrays: Map<string, Uint8Array>;
}

type SchemaOf<Value> = (pointers: Pointers<Attachment>) => z.ZodMiniType<Value>;

const filePointer = z.object({ name: z.string(), hash: z.string(), path: z.string() });

// Every version begins with these, so that any release can name a file that it cannot read.
const signature = z.object({ format: z.literal(FORMAT) });
const heading = z.object({ version: z.int().check(z.gte(1)), savedBy: z.string() });

/** Only what the schema names is kept, and it is checked as it will be when it is read. */
export function serialize(work: Work): Parts<Attachment> {
  const part = disagreeingPart(work);
  if (part) throw new Error(`Its ${part} do not fit the rest.`);
  return encoded(workSchema, work);
}

/** Throws an InputError if the parts make no whole study of today's version. */
export const deserialize = (parts: Parts<File>): Work =>
  agreeing(decoded(workSchema, parts), disagreeingPart);

/** The results alone, which are large and seldom change. */
export const serializeResults = (results: Results): Parts<Attachment> => encoded(resultsSchema, results);

export const deserializeResults = (parts: Parts<File>): Results =>
  agreeing(decoded(resultsSchema, parts), disagreeingResult);

export function agreeing<Value>(value: Value, disagreeing: (value: Value) => string | undefined): Value {
  const part = disagreeing(value);
  if (part) throw damagedStudy(`its ${part} do not fit the rest`);
  return value;
}

/** Throws an InputError if it is no study, or one of a newer version. */
export function versionOf(document: unknown): number {
  if (!signature.safeParse(document).success) throw notAStudy();
  const { version, savedBy } = checked(heading, document);
  if (version <= STUDY_VERSION) return version;
  throw new InputError(
    `The study was saved by a newer Conformatch, ${quoted(savedBy)}, and this is ${VERSION}.`,
    'Open it in that version or a later one.',
  );
}

function encoded<Value>(schemaOf: SchemaOf<Value>, value: Value): Parts<Attachment> {
  const [files, arrays] = [new Map<string, Attachment>(), new Map<string, Uint8Array>()];
  const file = z.codec(filePointer, z.custom<Attachment>(), {
    encode: ({ hash, file }) => ({
      ...{ name: file.name, hash },
      path: added(files, `files/${hash.slice(0, 12)}-${portable(file.name)}`, { hash, file }),
    }),
    decode: ({ path }) => found(files, path),
  });
  const body = z.encode(schemaOf({ file, ...arrayPointers(arrays) }), value) as object;
  return { document: { format: FORMAT, version: STUDY_VERSION, savedBy: VERSION, ...body }, files, arrays };
}

function decoded<Value>(schemaOf: SchemaOf<Value>, { document, files, arrays }: Parts<File>): Value {
  versionOf(document);
  const file = z.pipe(
    filePointer,
    z.transform(({ name, hash, path }) => ({ hash, file: named(found(files, path), name) })),
  );
  return checked(schemaOf({ file, ...arrayPointers(arrays) }), document);
}

export const named = (file: File, name: string): File => (file.name === name ? file : new File([file], name));

export function checked<Value>(schema: z.ZodMiniType<Value>, document: unknown): Value {
  const { data, error } = schema.safeParse(document);
  if (error) throw damagedStudy(`${quoted(error.issues[0].path.join('.'))} is missing or wrong`);
  return data;
}

/** Writing one of these fields adds an array, and reading one looks it up. */
export function arrayPointers(arrays: Map<string, Uint8Array>): Omit<Pointers<never>, 'file'> {
  const numbers = <Numbers extends Float64Array | Float32Array | Uint32Array>(
    Type: { new (buffer: ArrayBuffer): Numbers; BYTES_PER_ELEMENT: number },
    extension: string,
  ): z.ZodMiniType<Numbers> =>
    z.codec(z.string().check(z.endsWith(extension)), z.custom<Numbers>(), {
      encode: ({ buffer, byteOffset, byteLength }) =>
        added(
          arrays,
          `arrays/${arrays.size + 1}${extension}`,
          new Uint8Array(buffer, byteOffset, byteLength),
        ),
      decode(path) {
        const bytes = found(arrays, path);
        if (bytes.length % Type.BYTES_PER_ELEMENT !== 0) throw damagedStudy(`${quoted(path)} is cut off`);
        return new Type(new Uint8Array(bytes).buffer);
      },
    });
  return {
    float64s: numbers<Float64Array>(Float64Array, '.f64'),
    float32s: numbers<Float32Array>(Float32Array, '.f32'),
    uint32s: numbers<Uint32Array>(Uint32Array, '.u32'),
  };
}

/** A name that every archiver and file system leaves alone. The document has the true one. */
const portable = (name: string): string => name.replace(/[^\w.-]+|\.$/g, '_').slice(-100);

function added<Part>(parts: Map<string, Part>, path: string, part: Part): string {
  parts.set(path, part);
  return path;
}

export function found<Part>(parts: Map<string, Part>, path: string): Part {
  const part = parts.get(path);
  if (!part) throw damagedStudy(`${quoted(path)} is missing`);
  return part;
}
