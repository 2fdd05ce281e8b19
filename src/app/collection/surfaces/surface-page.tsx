import type { ReactNode } from 'react';
import { Notice } from '../../ui/notice.tsx';
import { GroupsPage } from '../groups/groups-page.tsx';
import { IdentifyPage } from '../identify/identify-page.tsx';
import { RegionsPage } from '../regions/regions-page.tsx';
import { ReviewPage } from '../review/review-page.tsx';
import type { Finished } from '../store.ts';
import { GalleryCard } from './gallery.tsx';
import { ShapeCards } from './shape.tsx';
import { SpecimenCard } from './specimen.tsx';
import './surfaces.css';

interface SurfacePageProps {
  page: 'gallery' | 'shape' | 'groups' | 'regions' | 'review' | 'identify';
  study: Finished;
  /** That of the tree. */
  order: number[];
}

/** The pages that draw surfaces, and so need three.js. */
export function SurfacePage({ page, study, order }: SurfacePageProps): ReactNode {
  const { result } = study;
  const { shape } = result;
  if (!shape)
    return <Notice>This page needs pseudolandmarks. Ask for some in the collection’s options.</Notice>;
  if (page === 'review') return <ReviewPage {...{ study, shape }} />;
  if (page === 'identify') return <IdentifyPage {...{ study, shape }} />;
  if (page === 'shape') return <ShapeCards {...{ study, shape }} />;
  if (page === 'regions') return <RegionsPage {...{ study, shape }} />;
  if (page === 'groups') return <GroupsPage {...{ study, shape }} />;
  return (
    <>
      <GalleryCard {...{ study, shape, order }} />
      <SpecimenCard {...{ study, shape }} first={order[0]} />
    </>
  );
}
