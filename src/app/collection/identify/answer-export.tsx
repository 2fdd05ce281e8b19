import type { ReactNode } from 'react';
import type { Identification } from '../../../collection/identify/types.ts';
import { identificationFiles } from '../../../exports/identify/files.ts';
import { pendingRestoration, restoredFiles } from '../../../exports/restored/files.ts';
import { writeZip } from '../../../formats/zip.ts';
import { counted } from '../../../mesh/wording.ts';
import { ExportDialog } from '../../ui/export-dialog.tsx';
import { useLabels } from '../labels.ts';
import type { Finished } from '../store.ts';
import { restorationOf } from './restoring.ts';
import { useScans } from './scans.ts';

interface AnswerExportProps {
  study: Finished;
  found: Identification[];
  onClose(): void;
}

export function AnswerExport({ study, found, onClose }: AnswerExportProps): ReactNode {
  const labels = useLabels(({ matched }) => matched?.columns);
  const { outcomes } = useScans();
  const fragments = [...outcomes].flatMap(([file, outcome]) => {
    const fragment = 'problem' in outcome ? null : outcome.restorable;
    if (!fragment) return [];
    return pendingRestoration(
      fragment,
      async () => (await restorationOf(study.result, fragment, file)).restored,
    );
  });
  const files = [
    ...identificationFiles(found, study.result.specimens, labels ?? []),
    ...restoredFiles(fragments),
  ].map((file) => ({ ...file, make: async () => file.make() }));
  const everything = {
    title: 'Everything',
    description: `Nearest specimens, PCA scores${found.some(({ landmarks }) => landmarks) ? ', landmarks' : ''}${fragments.length > 0 ? ', restorations' : ''}, as a zip`,
    name: 'identified.zip',
    make: async () =>
      writeZip(await Promise.all(files.map(async ({ name, make }) => ({ name, content: await make() })))),
  };
  return (
    <ExportDialog
      description={`What was found for ${counted(found.length, 'scan')}, as the command line writes it.`}
      contents={{ bundles: [everything], groups: [{ title: 'Single files', files }] }}
      onClose={onClose}
    />
  );
}
