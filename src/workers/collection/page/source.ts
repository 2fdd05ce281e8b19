import type { SourceFile } from '../../../collection/intake/source-file.ts';
import { bytesOf } from '../../../study/bytes-of.ts';

export const sourceOf = (file: File): SourceFile => ({ fileName: file.name, read: () => bytesOf(file) });
