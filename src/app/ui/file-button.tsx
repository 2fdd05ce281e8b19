import { useRef, type ComponentProps, type ReactNode, type Ref } from 'react';
import { Button } from './button.tsx';

interface FileInputProps {
  ref: Ref<HTMLInputElement>;
  label: string;
  multiple?: boolean;
  /** Asks for a folder, and gives all the files under it. */
  folder?: boolean;
  onFiles(files: File[]): void;
}

/** Out of sight and out of the tab order: another control clicks it. */
export function FileInput({ label, folder, onFiles, ...input }: FileInputProps): ReactNode {
  return (
    <input
      {...input}
      {...(folder && { webkitdirectory: '' })}
      type="file"
      className="visually-hidden"
      tabIndex={-1}
      aria-label={label}
      onChange={({ target }) => {
        const files = [...(target.files ?? [])];
        // Lets the same file be chosen twice running.
        target.value = '';
        if (files.length > 0) onFiles(files);
      }}
    />
  );
}

interface FileButtonProps
  extends ComponentProps<typeof Button>, Pick<FileInputProps, 'multiple' | 'folder' | 'onFiles'> {
  /** The name of the file input behind the button. */
  inputLabel: string;
}

export function FileButton({ inputLabel, multiple, folder, onFiles, ...button }: FileButtonProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button {...button} onClick={() => input.current?.click()} />
      <FileInput ref={input} label={inputLabel} multiple={multiple} folder={folder} onFiles={onFiles} />
    </>
  );
}
