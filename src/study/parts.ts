import * as z from 'zod/mini';
import { quoted } from '../formats/faults.ts';
import { InputError } from '../mesh/input-error.ts';
import { VERSION } from '../exports/version.ts';
import { disagreeingPart } from './agreement.ts';
import { collectionSchema } from './collection-schema.ts';
import { damagedStudy, notAStudy } from './faults.ts';
import type { Pointers } from './fields.ts';
import { migrated } from './migration.ts';
import { pairSchema } from './pair-schema.ts';
import type { Named, Study } from './study.ts';

const FORMAT = 'conformatch-study';

/** Raise this for any change that an older reader would misread or drop, and migrate the older documents. */
const STUDY_VERSION = 2;

/** A study as it is stored: a JSON document, and what it points to by path. */
export interface Parts<Content> {
  document: unknown;
  files: Map<string, Content>;
  /** Little-endian, as every platform holds them. */
  arrays: Map<string, Uint8Array>;
}

const schemas = { pair: pairSchema, collection: collectionSchema };

const filePointer = z.object({ name: z.string(), path: z.string() });

// Every version begins with these, so that any release can name a file that it cannot read.
const signature = z.object({ format: z.literal(FORMAT) });
const heading = z.object({ version: z.int().check(z.gte(1)), savedBy: z.string() });

/** Only what the schema names is kept, and it is checked as it will be when it is read. */
export function serialize<Attached extends Named>(study: Study<Attached>): Parts<Attached> {
  const [files, arrays] = [new Map<string, Attached>(), new Map<string, Uint8Array>()];
  const file = z.codec(filePointer, z.custom<Attached>(), {
    encode: (file) => ({
      name: file.name,
      path: added(files, `files/${files.size + 1}-${portable(file.name)}`, file),
    }),
    decode: ({ path }) => found(files, path),
  });
  const schema: z.ZodMiniType<Study<Attached>> = schemas[study.kind]({ file, ...arrayPointers(arrays) });
  const part = disagreeingPart(study);
  if (part) throw new Error(`Its ${part} do not fit the rest.`);
  const body = z.encode(schema, study) as object;
  return { document: { format: FORMAT, version: STUDY_VERSION, savedBy: VERSION, ...body }, files, arrays };
}

/** Throws an InputError if the parts are of a newer version, or make no whole study. */
export function deserialize<Content, Attached extends Named>(
  { document, files, arrays }: Parts<Content>,
  attach: (content: Content, name: string) => Attached,
): Study<Attached> {
  if (!signature.safeParse(document).success) throw notAStudy();
  const { version, savedBy } = checked(heading, document);
  if (version > STUDY_VERSION) {
    throw new InputError(
      `The study was saved by a newer Conformatch, ${quoted(savedBy)}, and this is ${VERSION}.`,
      'Open it in that version or a later one.',
    );
  }
  const { kind } = checked(z.object({ kind: z.enum(['pair', 'collection']) }), document);
  const file = z.pipe(
    filePointer,
    z.transform(({ name, path }) => attach(found(files, path), name)),
  );
  const study = checked<Study<Attached>>(
    schemas[kind]({ file, ...arrayPointers(arrays) }),
    migrated(document, kind, version),
  );
  const part = disagreeingPart(study);
  if (part) throw damagedStudy(`its ${part} do not fit the rest`);
  return study;
}

function checked<Value>(schema: z.ZodMiniType<Value>, document: unknown): Value {
  const { data, error } = schema.safeParse(document);
  if (error) throw damagedStudy(`${quoted(error.issues[0].path.join('.'))} is missing or wrong`);
  return data;
}

/** Writing one of these fields adds an array, and reading one looks it up. */
function arrayPointers(arrays: Map<string, Uint8Array>): Omit<Pointers<never>, 'file'> {
  const numbers = <Numbers extends Float64Array | Uint32Array>(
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
    uint32s: numbers<Uint32Array>(Uint32Array, '.u32'),
  };
}

/** A name that every archiver and file system leaves alone. The document has the true one. */
const portable = (name: string): string => name.replace(/[^\w.-]+|\.$/g, '_').slice(-100);

function added<Part>(parts: Map<string, Part>, path: string, part: Part): string {
  parts.set(path, part);
  return path;
}

function found<Part>(parts: Map<string, Part>, path: string): Part {
  const part = parts.get(path);
  if (!part) throw damagedStudy(`${quoted(path)} is missing`);
  return part;
}
