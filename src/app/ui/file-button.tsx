import { useRef, type ComponentProps, type ReactNode, type RefObject } from 'react';
import { Button } from './button.tsx';

interface FileInputProps {
  ref: RefObject<HTMLInputElement | null>;
  label: string;
  multiple?: boolean;
  /** Asks for a folder, and gives all the files under it. */
  folder?: boolean;
  onFiles(files: File[]): void;
}

/** The input whose chooser may be open. The page may drop it meanwhile, and it must live to hear the answer. */
const lastClicked: { input?: EventTarget } = {};

/** Out of sight and out of the tab order: another control clicks it. */
export function FileInput({ ref, label, folder, onFiles, multiple }: FileInputProps): ReactNode {
  const listen = (input: HTMLInputElement | null): void => {
    if (!input) return;
    ref.current = input;
    // React would stop listening once the input has left the page.
    input.onchange = () => {
      const files = [...(input.files ?? [])];
      // Lets the same file be chosen twice running.
      input.value = '';
      if (files.length > 0) onFiles(files);
    };
  };
  return (
    <input
      ref={listen}
      multiple={multiple}
      {...(folder && { webkitdirectory: '' })}
      type="file"
      className="visually-hidden"
      tabIndex={-1}
      aria-label={label}
      onClick={({ target }) => void Object.assign(lastClicked, { input: target })}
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
