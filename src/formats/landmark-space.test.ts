import { describe, expect, it } from 'vitest';
import { farFromSurface, landmarksForMesh } from './landmark-space.ts';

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

describe('farFromSurface', () => {
  const mesh = { positions: Float64Array.of(5, 5, 1, 9, 5, 1, 5, 9, 1), faces: Uint32Array.of(0, 1, 2) };

  it('is silent for landmarks on or near the surface, and for missing ones', () => {
    expect(farFromSurface(at([6, 6, 1], [7, 6, 1.02], null), mesh)).toBeNull();
  });

  it('names the far ones and their distance', () => {
    expect(farFromSurface(at([6, 6, 1], [7, 6, 3]), mesh)).toEqual({
      message: expect.stringMatching(/^1 of 2 landmarks lies far .* up to 2 .*"L1"/),
      flipFits: false,
    });
  });

  it('says when the flip would put them on it', () => {
    expect(farFromSurface(at([-6, -6, 1], [-7, -6, 1]), mesh)).toEqual({
      message: expect.stringMatching(/RAS.*LPS/),
      flipFits: true,
    });
  });
});
