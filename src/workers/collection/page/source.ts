import type { SourceFile } from '../../../collection/intake/source-file.ts';
import { bytesOf } from '../../pair/bytes-of.ts';

export const sourceOf = (file: File): SourceFile => ({ fileName: file.name, read: () => bytesOf(file) });
