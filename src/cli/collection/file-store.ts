import { randomUUID } from 'node:crypto';
import {
  appendFileSync,
  createReadStream,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { deserialize, serialize } from 'node:v8';
import { crc32 } from 'node:zlib';
import { causeOf } from '../../collection/problems.ts';
import { StoreError } from '../../collection/store/store-error.ts';
import { STORE_VERSION, type Store } from '../../collection/store/store.ts';
import { fileError } from '../files.ts';

/** Inside a collection's --out folder. */
export const STORE_FOLDER = '.conformatch';

const CHECKSUM_LENGTH = 8;

/**
 * The store as files. It needs no lock, which NFS may not honour, because no two writers share a file.
 *
 *     version                       STORE_VERSION
 *     surfaces/<id>, carried/<id>   a checksum, then V8's serialization; renamed into place when whole
 *     catalogue                     the same: what `identify` needs of the last finished run
 *     pairs/<namespace>/<uuid>.log  one process's batches, a line each: a checksum, then JSON
 */
export function fileStore(folder: string): Store {
  const log = `${randomUUID()}.log`;
  const read = (part: string, id: string): Promise<unknown> => readRecord(folder, join(part, id));
  const write = (part: string, id: string, record: object): Promise<void> =>
    writeRecord(folder, join(part, id), record);
  return {
    readSurface: (id) => read('surfaces', id),
    writeSurface: (id, record) => write('surfaces', id, record),
    readCarried: (id) => read('carried', id),
    writeCarried: (id, record) => write('carried', id, record),
    appendPairs: (namespace, batch) =>
      guarded(folder, () => {
        const json = JSON.stringify(batch);
        mkdirSync(join(folder, 'pairs', namespace), { recursive: true });
        // The line end comes first, to part this record from a torn one before it.
        appendFileSync(join(folder, 'pairs', namespace, log), `\n${checksum(json)}${json}`);
      }),
    scanPairs: (namespace, visit) =>
      guarded(folder, async () => {
        const logs = join(folder, 'pairs', namespace);
        for (const name of existsSync(logs)
          ? readdirSync(logs).filter((name) => name.endsWith('.log'))
          : []) {
          for await (const line of createInterface({ input: createReadStream(join(logs, name)) })) {
            const json = line.slice(CHECKSUM_LENGTH);
            if (line.startsWith(checksum(json)) && json) visit(JSON.parse(json));
          }
        }
      }),
  };
}

/** Null if there is none, or if it is damaged. */
export const readRecord = (folder: string, name: string): Promise<unknown> =>
  guarded(folder, () =>
    existsSync(join(folder, name)) ? readChecked(readFileSync(join(folder, name))) : null,
  );

export const writeRecord = (folder: string, name: string, record: object): Promise<void> =>
  guarded(folder, () => {
    const body = serialize(record);
    writeWhole(join(folder, name), Buffer.concat([Buffer.from(checksum(body)), body]));
  });

/** Makes the store's folder if it is new, and refuses one that a later release has written. */
export async function openFileStore(folder: string): Promise<Store> {
  const path = join(folder, 'version');
  const version = await guarded(folder, () => {
    const found = existsSync(path) ? Number(readFileSync(path, 'utf8')) : 0;
    if (!found) writeWhole(path, `${STORE_VERSION}\n`);
    return found;
  });
  if (version > STORE_VERSION) {
    throw new StoreError(
      `${folder}: A newer Conformatch wrote this store. Update Conformatch, or choose another --out folder.`,
    );
  }
  return fileStore(folder);
}

/** Readers see the old file or the new one, never a part. */
export function writeWhole(path: string, content: Uint8Array | string): void {
  const draft = `${path}.${randomUUID()}.part`;
  mkdirSync(dirname(path), { recursive: true });
  try {
    writeFileSync(draft, content);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Turns the file system's errors into a StoreError that says what to do. */
export async function guarded<T>(folder: string, action: () => T | Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    const explained = fileError(folder, error);
    throw explained === error ? error : new StoreError(`${causeOf(explained)} Finished pairs are kept.`);
  }
}

function checksum(content: Uint8Array | string): string {
  return crc32(content).toString(16).padStart(CHECKSUM_LENGTH, '0');
}

function readChecked(bytes: Buffer): unknown {
  const body = bytes.subarray(CHECKSUM_LENGTH);
  if (bytes.toString('latin1', 0, CHECKSUM_LENGTH) !== checksum(body)) return null;
  try {
    return deserialize(body);
  } catch {
    // A later Node wrote it, so it is computed again.
    return null;
  }
}
