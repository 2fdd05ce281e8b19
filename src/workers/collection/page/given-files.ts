import type { GivenFile } from '../../../collection/intake/intake.ts';
import { bytesOf } from '../../../study/bytes-of.ts';

export type GivenInBrowser = GivenFile & { file: File };

export const givenFile = ({ path, file }: { path: string; file: File }): GivenInBrowser => ({
  ...{ path, file, size: file.size },
  read: () => bytesOf(file),
  readRange: (start, end) => bytesOf(new File([file.slice(start, end)], file.name)),
});
