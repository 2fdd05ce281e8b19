import type { ReactNode } from 'react';
import type { Identification } from '../../../collection/identify/types.ts';
import { identificationFiles } from '../../../exports/identify/files.ts';
import { writeZip } from '../../../formats/zip.ts';
import { counted } from '../../../mesh/wording.ts';
import { ExportDialog } from '../../ui/export-dialog.tsx';
import { useLabels } from '../labels.ts';
import type { Finished } from '../store.ts';

interface AnswerExportProps {
  study: Finished;
  found: Identification[];
  onClose(): void;
}

export function AnswerExport({ study, found, onClose }: AnswerExportProps): ReactNode {
  const labels = useLabels(({ matched }) => matched?.columns);
  const files = identificationFiles(found, study.result.specimens, labels ?? []).map((file) => ({
    ...file,
    make: async () => file.make(),
  }));
  const everything = {
    title: 'Everything',
    description: `Nearest specimens, PCA scores${found.some(({ landmarks }) => landmarks) ? ' and landmarks' : ''}, as a zip`,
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
