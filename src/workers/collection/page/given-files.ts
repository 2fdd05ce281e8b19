import type { FoundFile, GivenFile } from '../../../collection/intake/intake.ts';
import { bytesOf } from '../../pair/bytes-of.ts';

export type GivenInBrowser = GivenFile & { file: File };

export const givenFile = ({ path, file }: { path: string; file: File }): GivenInBrowser => ({
  ...{ path, file, size: file.size },
  read: () => bytesOf(file),
  readRange: (start, end) => bytesOf(new File([file.slice(start, end)], file.name)),
});

/** The user's own file, or one that was unpacked. */
export const fileOf = async ({ packed, origin, fileName, read }: FoundFile<GivenInBrowser>): Promise<File> =>
  packed === 0 ? origin.file : new File([(await read()) as BlobPart], fileName);
