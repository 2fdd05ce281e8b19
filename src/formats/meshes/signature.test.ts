import { expect, test } from 'vitest';
import { fileKind } from '../sniff.ts';
import { hasMeshSignature } from './signature.ts';

const bytesOf = (text) => new TextEncoder().encode(text);

test.each([
  'ply\r\nformat ascii 1.0\r\nelement vertex 3\r\n',
  'OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n',
  '# a triangle\nv 0 0 0\nv 1 0 0\nv 0 1e-3 0\nf 1 2 3\n',
  'solid tooth\n facet normal 0 0 1\n  outer loop\n',
])('the signature of %j is a mesh’s, as the full test finds', (text) => {
  expect(hasMeshSignature(bytesOf(text))).toBe(true);
  expect(fileKind(bytesOf(text))).toBe('mesh');
});

test.each([
  '',
  'plywood,1,2,3\n',
  'OFFSET 1 2 3\n',
  'v,1,2,3\nv,4,5,6\nv,7,8,9\n',
  'LM3=1\n0 0 0\nID=solid facet \n',
])('%j has no such signature', (text) => expect(hasMeshSignature(bytesOf(text))).toBe(false));
