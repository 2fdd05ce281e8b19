// Files that are read by a library that loads on demand.
import { NodeIO } from '@gltf-transform/core';
import { EXTMeshoptCompression, KHRDracoMeshCompression } from '@gltf-transform/extensions';
import draco from 'draco3d';
import { zipSync } from 'fflate';
import { MeshoptEncoder } from 'meshoptimizer';
import { glb } from './formats-dialects.ts';

export async function compressedGlb(shape, compression: 'Draco' | 'meshopt') {
  const extension = compression === 'Draco' ? KHRDracoMeshCompression : EXTMeshoptCompression;
  await MeshoptEncoder.ready;
  const io = new NodeIO().registerExtensions([extension]).registerDependencies({
    'draco3d.encoder': await draco.createEncoderModule(),
    'meshopt.encoder': MeshoptEncoder,
  });
  const document = await io.readBinary(new Uint8Array(glb(shape)));
  document.createExtension(extension).setRequired(true);
  return io.writeBinary(document);
}

/** A workbook as ECMA-376 lays it out, with numbers and inline text. */
export function workbook(sheets) {
  const cell = (value, place) =>
    typeof value === 'number'
      ? `<c r="${place}"><v>${value}</v></c>`
      : `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`;
  const sheet = (table) =>
    `<worksheet><sheetData>${table.map((row, k) => `<row r="${k + 1}">${row.map((value, column) => cell(value, 'ABC'[column] + (k + 1))).join('')}</row>`).join('')}</sheetData></worksheet>`;
  const each = (text) => Object.keys(sheets).map(text).join('');
  const relations = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const parts = {
    '[Content_Types].xml': '<Types/>',
    'xl/workbook.xml': `<workbook xmlns:r="${relations}"><sheets>${each((name, k) => `<sheet name="${name}" sheetId="${k + 1}" r:id="r${k}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((name, k) => `<Relationship Id="r${k}" Type="${relations}/worksheet" Target="worksheets/${name}.xml"/>`)}</Relationships>`,
    ...Object.fromEntries(
      Object.entries(sheets).map(([name, table]) => [`xl/worksheets/${name}.xml`, sheet(table)]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, Buffer.from(text)])));
}
