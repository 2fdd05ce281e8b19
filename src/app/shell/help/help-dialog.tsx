import { useLayoutEffect, useRef, type MouseEvent, type ReactNode } from 'react';
import manual from 'virtual:manual';
import { VERSION } from '../../../exports/version.ts';
import { Dialog } from '../../ui/dialog.tsx';
import { About } from './about.tsx';
import { Guide } from './guide.tsx';
import './help.css';
import { KeyTables } from './key-tables.tsx';
import { ANCHOR_PREFIX, helpLink, helpPlaceOf, type HelpPlace } from './place.ts';
import { Terms } from './terms.tsx';

interface HelpDialogProps {
  place: HelpPlace;
  onGo(place: HelpPlace): void;
  onClose(): void;
}

const ownPages = [
  { path: 'guide', title: 'Short guide', Content: Guide },
  { path: 'keys', title: 'Keys and gestures', Content: KeyTables },
  { path: 'terms', title: 'The paper’s terms', Content: Terms },
  { path: 'about', title: 'About, and how to cite', Content: About },
];

export function HelpDialog({ place, onGo, onClose }: HelpDialogProps): ReactNode {
  const page = [...ownPages, ...manual].find(({ path }) => path === place.page) ?? ownPages[0];
  const article = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const seek = (): void => document.getElementById(`${ANCHOR_PREFIX}${place.anchor}`)?.scrollIntoView();
    article.current?.scrollTo(0, 0);
    seek();
    // A picture that comes in above the heading pushes it down.
    const listening = new AbortController();
    article.current?.addEventListener('load', seek, { capture: true, signal: listening.signal });
    return () => listening.abort();
  }, [place]);

  const follow = (event: MouseEvent): void => {
    const link = (event.target as Element).closest('a');
    const next = link && helpPlaceOf(link.hash);
    if (!next || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    // The link is about to go, and would take the focus along.
    if (article.current?.contains(link)) article.current.focus();
    onGo(next);
  };
  const linkTo = ({ path, title }: { path: string; title: string }): ReactNode => (
    <a key={path} href={helpLink({ page: path })} aria-current={path === page.path ? 'page' : undefined}>
      {path === 'README.md' ? 'Overview' : title}
    </a>
  );
  return (
    <Dialog wide title="Help" description={`Conformatch ${VERSION}`} onClose={onClose}>
      <div className="help" onClick={follow}>
        <nav aria-label="Pages of Help">
          {ownPages.map(linkTo)}
          <p className="hint">The manual</p>
          {manual.filter(({ listed }) => listed).map(linkTo)}
        </nav>
        <article ref={article} tabIndex={0} aria-label={page.title}>
          {'html' in page ? (
            // It is rendered from the project's own pages when the app is built.
            <div dangerouslySetInnerHTML={{ __html: page.html }} />
          ) : (
            <div>
              <h2>{page.title}</h2>
              <page.Content />
            </div>
          )}
        </article>
      </div>
    </Dialog>
  );
}
