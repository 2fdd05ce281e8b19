import { proxy } from 'comlink';
import { group } from 'd3-array';
import { useEffect, useMemo, useState, type ComponentProps, type ReactNode } from 'react';
import { bundlesOf } from '../../exports/collection/bundles.ts';
import { counted } from '../../mesh/wording.ts';
import type { Exportable as Exported } from '../../workers/collection/page/exporting.ts';
import { ExportDialog, type Exportable } from '../ui/export-dialog.tsx';
import { usePlanes } from './figures/plane.tsx';
import { reviewed } from './reviewed.ts';
import { usePending } from './updating.ts';
import type { Finished } from './store.ts';
import { exporter } from './workers.ts';

interface Listed {
  name: string;
  description: string;
}

const folderTitles: Record<string, string> = { '': 'Tables', 'plots/': 'Plots' };

const folderOf = (name: string): string => name.slice(0, name.indexOf('/') + 1);

/** It waits for the latest edits to reach the other specimens, so that every file holds them. */
export function CollectionExport({ study, onClose }: { study: Finished; onClose(): void }): ReactNode {
  const pending = usePending();
  const planes = usePlanes();
  const edited = useMemo(() => {
    const region = study.byRegion ? study.region?.outline.specimen : undefined;
    // Should the update fail, the edits themselves are still there.
    return { ...study, result: reviewed(study), presentation: { region, planes } };
  }, [study, planes]);
  return <Files study={pending ? null : edited} onClose={onClose} />;
}

function Files({ study, onClose }: { study: Exported | null; onClose(): void }): ReactNode {
  const [files, setFiles] = useState<Listed[]>();
  const [failure, setFailure] = useState<unknown>();
  useEffect(() => {
    if (!study) return;
    exporter.call((api) => api.listFiles(study)).then(setFiles, setFailure);
    return () => exporter.close();
  }, [study]);
  return (
    <ExportDialog
      description={
        study
          ? `The same files as the command line writes${study.presentation.region ? ' with --region' : ''}.`
          : 'Your last edits are being carried to the other specimens.'
      }
      contents={study && files ? contentsOf(study, files) : null}
      {...{ failure, onClose }}
    />
  );
}

function contentsOf(study: Exported, files: Listed[]): ComponentProps<typeof ExportDialog>['contents'] {
  // Among the downloads, a region's results must not pass for those of the whole specimens.
  const prefix = study.presentation.region ? 'region-' : '';
  const zipOf = (name: string, names: string[]): Exportable => ({
    name: prefix + name,
    make: (onProgress) => exporter.call((api) => api.makeZip(study, names, proxy(onProgress))),
  });
  return {
    bundles: bundlesOf(files).map(({ id, title, description, names }) => ({
      title,
      description: `${description} (${counted(names.length, 'file').replace(' ', '\u00a0')})`,
      ...zipOf(id === 'everything' ? 'collection.zip' : `collection-${id}.zip`, names),
    })),
    groups: Array.from(
      group(files, ({ name }) => folderOf(name)),
      ([folder, list]) => {
        const title = folderTitles[folder] ?? folder;
        return {
          title,
          // The folder for a program is of use only with the rest of its bundle.
          zip: folder.startsWith('for-')
            ? undefined
            : zipOf(
                `${title.replace(/\/$/, '').toLowerCase()}.zip`,
                list.map(({ name }) => name),
              ),
          files: list.map(({ name, description }) => ({
            name: (folder.startsWith('for-') ? '' : prefix) + name.slice(folder.length),
            description,
            make: () => exporter.call((api) => api.makeFile(study, name)),
          })),
        };
      },
    ),
  };
}
