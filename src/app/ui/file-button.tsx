import { useRef, type ComponentProps, type ReactNode } from 'react';
import { Button } from './button.tsx';

interface FileButtonProps extends ComponentProps<typeof Button> {
  /** The name of the file input behind the button. */
  inputLabel: string;
  multiple?: boolean;
  onFiles(files: File[]): void;
}

export function FileButton({ inputLabel, multiple, onFiles, ...button }: FileButtonProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button {...button} onClick={() => input.current?.click()} />
      <input
        ref={input}
        type="file"
        className="visually-hidden"
        tabIndex={-1}
        aria-label={inputLabel}
        multiple={multiple}
        onChange={({ target }) => {
          const files = [...(target.files ?? [])];
          // Lets the same file be chosen twice running.
          target.value = '';
          if (files.length > 0) onFiles(files);
        }}
      />
    </>
  );
}
