import { Grid3x3, Images, Lasso, Network, type LucideIcon } from 'lucide-react';
import { RadioGroup } from 'radix-ui';
import type { ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import { Segmented } from '../ui/segmented.tsx';
import { isOverview, useSelection, type Overview } from './selection.ts';

const tasks = {
  overview: 'Overview',
  shape: 'Shape',
  groups: 'Groups',
  review: 'Landmarks',
  identify: 'Identify',
};

const overviewLooks: Record<Overview, [words: string, icon: LucideIcon]> = {
  distances: ['Distances', Grid3x3],
  tree: ['Tree', Network],
  gallery: ['Gallery', Images],
};

export function PageChoice(): ReactNode {
  const page = useSelection((state) => state.page);
  return (
    <Segmented<keyof typeof tasks>
      label="Page"
      value={isOverview(page) ? 'overview' : page === 'regions' ? null : page}
      options={tasks}
      onChange={(task) =>
        useSelection.setState(({ overview }) => ({ page: task === 'overview' ? overview : task }))
      }
    />
  );
}

export function OverviewChoice(): ReactNode {
  const page = useSelection((state) => state.page);
  if (!isOverview(page)) return null;
  return (
    <RadioGroup.Root
      className="row tight overviews"
      aria-label="Show as"
      value={page}
      onValueChange={(chosen) => useSelection.setState({ page: chosen as Overview })}
    >
      {Object.entries(overviewLooks).map(([value, [words, icon]]) => (
        <RadioGroup.Item key={value} value={value} asChild>
          <Button variant="quiet" icon={icon} title={words}>
            <span>{words}</span>
          </Button>
        </RadioGroup.Item>
      ))}
    </RadioGroup.Root>
  );
}

/** A region is no page of its own: it changes what every page is about. */
export function RegionButton(): ReactNode {
  const isOpen = useSelection(({ page }) => page === 'regions');
  return (
    <Button
      variant="quiet"
      className="region-button"
      icon={Lasso}
      title="Compare by one part of every specimen"
      aria-pressed={isOpen}
      onClick={() => useSelection.setState(({ overview }) => ({ page: isOpen ? overview : 'regions' }))}
    >
      <span>Region</span>
    </Button>
  );
}
