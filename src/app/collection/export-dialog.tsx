import { proxy } from 'comlink';
import { Download } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { counted } from '../../mesh/wording.ts';
import { Cancelled } from '../../workers/on-demand-worker.ts';
import { Button } from '../ui/button.tsx';
import { Card } from '../ui/card.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { download } from '../ui/download.ts';
import { Notice } from '../ui/notice.tsx';
import { Progress } from '../ui/progress.tsx';
import { inWords } from './messages.ts';
import type { Finished } from './store.ts';
import { exporter } from './workers.ts';

interface Listed {
  name: string;
  description: string;
}

/** Top-level files and plots are in sight. The other folders, which may hold a file for each specimen, are shut. */
const OPEN_FOLDERS: Record<string, string> = { '': 'Tables', 'plots/': 'Plots' };

const folderOf = (name: string): string => name.slice(0, name.lastIndexOf('/') + 1);

export function ExportDialog({ study, onClose }: { study: Finished; onClose(): void }): ReactNode {
  const [files, setFiles] = useState<Listed[]>([]);
  const [writing, setWriting] = useState<{ name: string; done: number } | null>(null);
  const [failure, setFailure] = useState<string | null>(null);
  const fail = (error: unknown): void => setFailure(error instanceof Cancelled ? null : inWords(error));
  useEffect(() => {
    exporter.call((api) => api.listFiles(study)).then(setFiles, fail);
    return () => exporter.close();
  }, [study]);

  const save = (name: string, making: Promise<Blob>): void => {
    setFailure(null);
    setWriting({ name, done: 0 });
    void making.then((content) => download(name, content), fail).finally(() => setWriting(null));
  };
  const saveOne = (name: string): void =>
    save(
      name.slice(folderOf(name).length),
      exporter.call((api) => api.makeFile(study, name)),
    );
  const saveZip = (name: string, list: Listed[]): void => {
    const names = list.map((file) => file.name);
    const onProgress = proxy((done: number) => setWriting((now) => now && { name, done }));
    save(
      name,
      exporter.call((api) => api.makeZip(study, names, onProgress)),
    );
  };
  const folders = [...new Set([...Object.keys(OPEN_FOLDERS), ...files.map(({ name }) => folderOf(name))])];
  return (
    <Dialog
      wide
      title="Export"
      description="The same files as the command line writes. Those in aligned/ are for geomorph and SlicerMorph."
      onClose={onClose}
    >
      <div className="row export-bar">
        <Button
          variant="primary"
          icon={Download}
          disabled={files.length === 0}
          onClick={() => saveZip('collection.zip', files)}
        >
          Everything as a zip
        </Button>
        <span className="hint truncate" role="status">
          {writing ? `Writing ${writing.name}…` : files.length > 0 && counted(files.length, 'file')}
        </span>
        {writing && <Progress label="Writing" done={writing.done} />}
      </div>
      {failure && <Notice tone="error">The export failed. {failure}</Notice>}
      {files.length > 0 && (
        <div className="stack">
          {folders.map((folder) => (
            <Folder
              key={folder}
              folder={folder}
              files={files.filter(({ name }) => folderOf(name) === folder)}
              {...{ saveOne, saveZip }}
            />
          ))}
        </div>
      )}
    </Dialog>
  );
}

interface FolderProps {
  folder: string;
  files: Listed[];
  saveOne(name: string): void;
  saveZip(name: string, files: Listed[]): void;
}

function Folder({ folder, files, saveOne, saveZip }: FolderProps): ReactNode {
  const [open, setOpen] = useState(folder in OPEN_FOLDERS);
  const title = OPEN_FOLDERS[folder] ?? folder;
  const zipName = `${title.replace(/\/$/, '').replaceAll('/', '-').toLowerCase()}.zip`;
  return (
    <div className="export-folder">
      <details open={open} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
        <summary>
          <strong>{title}</strong> <span className="hint">{counted(files.length, 'file')}</span>
        </summary>
        <div className="export-items">
          {open &&
            files.map(({ name, description }) => (
              <Card
                key={name}
                title={name.slice(folder.length)}
                description={description}
                icon={Download}
                onClick={() => saveOne(name)}
              />
            ))}
        </div>
      </details>
      <Button variant="quiet" icon={Download} onClick={() => saveZip(zipName, files)}>
        {zipName}
      </Button>
    </div>
  );
}
