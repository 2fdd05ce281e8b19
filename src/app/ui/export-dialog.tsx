import { Download } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { counted } from '../../mesh/wording.ts';
import { Cancelled } from '../../workers/on-demand-worker.ts';
import { Button } from './button.tsx';
import { Card } from './card.tsx';
import { Dialog } from './dialog.tsx';
import { download } from './download.ts';
import './export.css';
import { messageOf } from './message-of.ts';
import { Notice } from './notice.tsx';
import { Progress } from './progress.tsx';

/** Something to download. It is made only when asked for, and may tell how far it is, from 0 to 1. */
export interface Exportable {
  name: string;
  make(onProgress: (done: number) => void): Promise<Blob | Uint8Array | string>;
}

export interface ExportFile extends Exportable {
  description: string;
}

/** All that one purpose needs, as one download. */
export interface ExportBundle extends ExportFile {
  title: string;
}

/** Single files, folded away until they are wanted. */
export interface ExportGroup {
  title: string;
  files: ExportFile[];
  /** The whole group as one download. */
  zip?: Exportable;
}

interface ExportDialogProps {
  description: string;
  /** Null while the files are being listed. */
  contents: { bundles: ExportBundle[]; groups: ExportGroup[] } | null;
  /** Why they could not be listed. */
  failure?: unknown;
  onClose(): void;
  /** A card before those of the bundles. */
  leading?: ReactNode;
  /** Choices that hold for bundles and single files alike. */
  children?: ReactNode;
}

export function ExportDialog({
  description,
  contents,
  failure,
  onClose,
  leading,
  children,
}: ExportDialogProps): ReactNode {
  const [writing, setWriting] = useState<{ name: string; done?: number } | null>(null);
  const [writeFailure, setWriteFailure] = useState<unknown>(null);
  const save = ({ name, make }: Exportable): void => {
    setWriteFailure(null);
    setWriting({ name });
    void make((done) => setWriting((now) => now && { name, done }))
      .then((content) => download(name, content), setWriteFailure)
      .finally(() => setWriting(null));
  };
  const error = [writeFailure, failure].find((one) => one && !(one instanceof Cancelled));
  return (
    <Dialog wide title="Export" description={description} onClose={onClose}>
      <div className="export-bundles">
        {leading}
        {contents?.bundles.map((bundle) => (
          <Card
            key={bundle.name}
            title={bundle.title}
            description={bundle.description}
            icon={Download}
            onClick={() => save(bundle)}
          />
        ))}
      </div>
      <div className="row wrap export-bar">
        {children}
        <span className="hint truncate push" role="status">
          {writing ? `Writing ${writing.name}…` : !contents && !error && 'Reading the files…'}
        </span>
        {writing?.done !== undefined && <Progress label="Writing" done={writing.done} />}
      </div>
      {error !== undefined && <Notice tone="error">{messageOf(error, 'The export failed')}</Notice>}
      {contents && (
        <section aria-label="Single files">
          {contents.groups.map(
            (group) => group.files.length > 0 && <Group key={group.title} {...group} onSave={save} />,
          )}
        </section>
      )}
    </Dialog>
  );
}

function Group({ title, files, zip, onSave }: ExportGroup & { onSave(what: Exportable): void }): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <div className="export-group">
      <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
        <summary>
          {title} <span className="hint">{counted(files.length, 'file')}</span>
        </summary>
        <div className="export-items">
          {open &&
            files.map((file) => (
              <Card
                key={file.name}
                title={file.name}
                description={file.description}
                icon={Download}
                onClick={() => onSave(file)}
              />
            ))}
        </div>
      </details>
      {zip && (
        <Button variant="quiet" icon={Download} onClick={() => onSave(zip)}>
          {zip.name}
        </Button>
      )}
    </div>
  );
}
