import { Check, Copy } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { VERSION } from '../../../exports/version.ts';
import { Button } from '../../ui/button.tsx';
import { helpLink } from './place.ts';

const references = [
  'Y. Lipman and I. Daubechies. Surface Comparison with Mass Transportation.',
  `Conformatch, version ${VERSION} [computer software].`,
];

export function About(): ReactNode {
  const [copied, setCopied] = useState(false);
  // A browser that refuses leaves the text to be selected.
  const copy = (): void =>
    void navigator.clipboard.writeText(references.join('\n')).then(
      () => setCopied(true),
      () => setCopied(false),
    );
  return (
    <>
      <p>
        This is Conformatch {VERSION}. It computes in your browser, sends nothing anywhere, and works offline
        after the first visit.
      </p>
      <h3>How to cite</h3>
      <p>
        The flattening and the transport distance are those of the paper. The dense map, the Procrustes
        distance and all that rests on them are additions, so name the program too. Every export of results
        records the settings.
      </p>
      <blockquote>
        {references.map((reference) => (
          <p key={reference}>{reference}</p>
        ))}
      </blockquote>
      {navigator.clipboard && (
        <Button icon={copied ? Check : Copy} onClick={copy}>
          {copied ? 'Copied' : 'Copy both'}
        </Button>
      )}
      <h3>Licence</h3>
      <p>
        Conformatch is free software under the <a href={helpLink({ page: 'LICENSE' })}>GNU GPL, version 3</a>,
        and comes with no warranty. It holds libraries under{' '}
        <a href="./licences.md" target="_blank">
          their own licences
        </a>
        .
      </p>
    </>
  );
}
