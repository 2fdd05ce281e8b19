import { Download, Files, FolderOpen, Plus, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Identification, IdentifyOutcome } from '../../../collection/identify/types.ts';
import { specimenName } from '../../../formats/file-name.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Choice } from '../../ui/choice.tsx';
import { FileButton } from '../../ui/file-button.tsx';
import { Menu, MenuItem } from '../../ui/menu.tsx';
import { useGroups } from '../labels.ts';
import { namesIn, type Finished } from '../store.ts';
import { AnswerExport } from './answer-export.tsx';
import { identifyFiles } from './receive.ts';
import { addScans, releaseScans, useScans } from './scans.ts';

const isAnswer = (outcome?: IdentifyOutcome): outcome is Identification =>
  !!outcome && !('problem' in outcome);

/** Which scan is shown, and what can be done with the scans. */
export function ScanBar({ study, file }: { study: Finished; file: File }): ReactNode {
  const { files, outcomes } = useScans();
  const { labelOf } = useGroups();
  const [exporting, setExporting] = useState(false);
  const found = files.map((one) => outcomes.get(one)).filter(isAnswer);
  const usable = files.filter((one) => !outcomes.has(one) || isAnswer(outcomes.get(one)));
  const inBrief = (outcome?: IdentifyOutcome): string => {
    if (!isAnswer(outcome)) return outcome ? 'cannot be used' : 'to come';
    const nearest = namesIn(study.result)[outcome.nearest[0].specimen];
    if (outcome.likeness === 'none') return 'like none';
    return `${outcome.likeness === 'close' ? 'like' : 'somewhat like'} ${labelOf(nearest) ?? nearest}`;
  };
  return (
    <div className="row heading">
      {files.length === 1 ? (
        <h2 className="truncate">{specimenName(file.name)}</h2>
      ) : (
        <Choice
          label={`${files.length} scans`}
          value={file}
          options={files.map((one) => [one, `${specimenName(one.name)}: ${inBrief(outcomes.get(one))}`])}
          onChange={(shown) => useScans.setState({ shown })}
        />
      )}
      <div className="row tight push">
        <FileButton
          multiple
          variant="quiet"
          icon={FolderOpen}
          inputLabel="Scans to identify"
          onFiles={(more) => void identifyFiles(more)}
        >
          Another
        </FileButton>
        <Button
          variant="quiet"
          icon={Download}
          disabled={found.length === 0}
          onClick={() => setExporting(true)}
        >
          Save results
        </Button>
        <Button icon={Plus} disabled={!usable.includes(file)} onClick={() => void addScans([file])}>
          Add to the collection
        </Button>
        <IconButton icon={X} label="Close the scan" onClick={() => releaseScans([file])} />
        {files.length > 1 && (
          <Menu label="All scans" icon={Files}>
            <MenuItem disabled={usable.length === 0} onSelect={() => void addScans(usable)}>
              Add all {usable.length} to the collection
            </MenuItem>
            <MenuItem onSelect={() => releaseScans(files)}>Close all scans</MenuItem>
          </Menu>
        )}
      </div>
      {exporting && <AnswerExport {...{ study, found }} onClose={() => setExporting(false)} />}
    </div>
  );
}
