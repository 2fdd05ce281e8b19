import type { ReactNode } from 'react';
import { FileButton } from '../ui/file-button.tsx';
import { addToCollection } from './open.ts';

export function AddButtons({ verb }: { verb: string }): ReactNode {
  const add = (files: File[]): void => void addToCollection(files);
  return (
    <>
      <FileButton multiple inputLabel="Collection files" onFiles={add}>
        {verb} files
      </FileButton>
      <FileButton folder inputLabel="Collection folder" onFiles={add}>
        {verb} a folder
      </FileButton>
    </>
  );
}
