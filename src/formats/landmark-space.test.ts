import { describe, expect, it } from 'vitest';
import { landmarksForMesh } from './landmark-space.ts';

const at = (...positions) => positions.map((position, k) => ({ label: `L${k}`, position }));

describe('landmarksForMesh', () => {
  const specimens = ['Zahn_é.ply', 'b.1', 'twin', 'Twin'].map((name, k) => ({
    name,
    landmarks: at([k, 2, 3], null),
  }));
  const choose = (name, file = {}, space = 'LPS') =>
    landmarksForMesh({ space: null, dimensions: 3, specimens, ...file }, 'all.tps', { name, space });

  it('chooses the specimen that is named as the mesh', () => {
    const names = ['scans/zahn e\u0301.OBJ.gz', 'b.1', 'b.1.off', 'Twin.stl'];
    expect(names.map((name) => choose(name)[0].position[0])).toEqual([0, 1, 1, 3]);
  });

  it('flips only between stated systems that differ', () => {
    expect(choose('b.1', { space: 'RAS' })).toEqual(at([-1, -2, 3], null));
    expect(choose('b.1', { space: 'RAS' }, 'RAS')).toEqual(at([1, 2, 3], null));
    expect(choose('b.1', {}, 'RAS')).toEqual(at([1, 2, 3], null));
  });

  it('refuses to guess a specimen, and refuses 2D', () => {
    expect(() => choose('c.ply')).toThrow(/all.tps: .*none is named "c"/);
    expect(() => choose('TWIN.ply')).toThrow(/several are named/);
    expect(() => choose('b.1', { dimensions: 2 })).toThrow(/two coordinates/);
  });
});
