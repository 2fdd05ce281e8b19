// Scans are held beside a collection to be identified and restored. They change none of its results.
import { specimenName } from '../formats/file-name.ts';
import type { Attachment, Study } from './study.ts';

const nameOf = ({ file }: Attachment): string => specimenName(file.name);

/** Each takes the place of another of its name. */
export function holdScans(study: Study, scans: Attachment[]): Study {
  const held = new Map(study.toIdentify?.map((scan) => [nameOf(scan), scan]));
  const fresh = scans.filter((scan) => held.get(nameOf(scan))?.hash !== scan.hash);
  for (const scan of fresh) held.set(nameOf(scan), scan);
  return fresh.length > 0 ? { ...study, toIdentify: [...held.values()] } : study;
}

export function releaseScans(study: Study, scans: Attachment[]): Study {
  const kept = study.toIdentify?.filter((held) => !scans.some((scan) => nameOf(scan) === nameOf(held)));
  return kept?.length === study.toIdentify?.length ? study : { ...study, toIdentify: kept };
}
