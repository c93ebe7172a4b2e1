// The MSH 4.1 text format, from the Gmsh reference manual.
import { type ElementName, typeIndex, typeNamed } from '../mesh/element-types';
import { type CellBlock, type MeshFile, POINT_CELL } from '../mesh/import';
import { Scanner, decodeText } from './text';

export const GMSH_TYPES = new Map<number, ElementName>([
  [1, 'line2'],
  [8, 'line3'],
  [2, 'tri3'],
  [9, 'tri6'],
  [3, 'quad4'],
  [16, 'quad8'],
  [10, 'quad9'],
]);
export const GMSH_POINT = 15;

const EXPORT_AGAIN =
  'Save it from Gmsh as "Version 4 ASCII", or convert it: gmsh FILE -save -format msh41 -o NEW.msh';

/** Both maps are keyed by "dimension tag". */
interface Groups {
  readonly names: Map<string, string>;
  readonly ofEntity: Map<string, number[]>;
}

function readFormat(scanner: Scanner): void {
  const version = scanner.word();
  if (version !== '4.1')
    scanner.fail(`This is a Gmsh ${version.slice(0, 8)} file, and only 4.1 can be read.`, EXPORT_AGAIN);
  if (scanner.integer('the file type') !== 0)
    scanner.fail('This Gmsh file is binary, and only text can be read.', EXPORT_AGAIN);
  scanner.integer('the data size');
}

function readNames(scanner: Scanner, groups: Groups): void {
  for (let remaining = scanner.count('physical names'); remaining > 0; remaining--) {
    const key = `${scanner.integer('a dimension')} ${scanner.integer('a physical tag')}`;
    groups.names.set(key, scanner.restOfLine().replace(/^"(.*)"$/, '$1'));
  }
}

function readEntities(scanner: Scanner, groups: Groups): void {
  const tags = (what: string): number[] =>
    Array.from({ length: scanner.count(what) }, () => Math.abs(scanner.integer('a tag')));
  const counts = ['points', 'curves', 'surfaces', 'volumes'].map((kind) => scanner.count(kind));
  counts.forEach((count, dimension) => {
    for (let i = 0; i < count; i++) {
      const tag = scanner.integer('an entity tag');
      // An empty entity has infinite bounds, so they are skipped unread.
      for (let k = 0; k < (dimension === 0 ? 3 : 6); k++) scanner.word();
      groups.ofEntity.set(`${dimension} ${tag}`, tags('physical tags'));
      if (dimension > 0) tags('bounding entities');
    }
  });
}

function readBlockCount(scanner: Scanner, what: string): number {
  const blocks = scanner.count(`blocks of ${what}`);
  scanner.count(what);
  scanner.integer('the smallest tag');
  scanner.integer('the largest tag');
  return blocks;
}

function readNodes(scanner: Scanner, indexOfTag: Map<number, number>, coordinates: number[]): void {
  for (let blocks = readBlockCount(scanner, 'nodes'); blocks > 0; blocks--) {
    const dimension = scanner.integer('a dimension');
    scanner.integer('an entity tag');
    const parameters = scanner.integer('0 or 1') === 0 ? 0 : dimension;
    const count = scanner.count('nodes');
    for (let i = 0; i < count; i++) {
      const tag = scanner.integer('a node tag');
      if (indexOfTag.has(tag)) scanner.fail(`Node ${tag} is defined twice.`, 'Export the mesh again.');
      indexOfTag.set(tag, indexOfTag.size);
    }
    for (let i = 0; i < count; i++) {
      for (let k = 0; k < 3; k++) coordinates.push(scanner.number('a coordinate'));
      for (let k = 0; k < parameters; k++) scanner.number('a parametric coordinate');
    }
  }
}

function readElements(scanner: Scanner, indexOfTag: Map<number, number>, groups: Groups): CellBlock[] {
  return Array.from({ length: readBlockCount(scanner, 'elements') }, () => {
    const dimension = scanner.integer('a dimension');
    const physicalTags = groups.ofEntity.get(`${dimension} ${scanner.integer('an entity tag')}`) ?? [];
    const code = scanner.integer('an element type');
    const name = GMSH_TYPES.get(code);
    if (!name && code !== GMSH_POINT) {
      scanner.fail(
        dimension === 3
          ? 'The mesh has solid elements, which this version cannot read.'
          : `Element type ${code} cannot be read.`,
        'Use a 2D mesh of first- or second-order triangles or quadrilaterals.',
      );
    }
    const width = name ? typeNamed(name).nodes.length : 1;
    const nodes = new Int32Array(width * scanner.count('elements'));
    for (let k = 0; k < nodes.length; k++) {
      if (k % width === 0) scanner.integer('an element tag');
      const tag = scanner.integer('a node tag');
      nodes[k] =
        indexOfTag.get(tag) ??
        scanner.fail(`An element uses node ${tag}, which is not defined.`, 'Export the mesh again.');
    }
    // Tags repeat across dimensions, so a group with no name is called by both.
    const kind = ['point', 'curve', 'surface'][dimension];
    const names = physicalTags.map((tag) => groups.names.get(`${dimension} ${tag}`) ?? `${kind}-${tag}`);
    return { type: name ? typeIndex(name) : POINT_CELL, nodes, names };
  });
}

export function readGmsh(bytes: Uint8Array): MeshFile {
  const scanner = new Scanner(decodeText(bytes));
  const groups: Groups = { names: new Map(), ofEntity: new Map() };
  const indexOfTag = new Map<number, number>();
  const coordinates: number[] = [];
  let blocks: CellBlock[] = [];
  const readers = new Map<string, () => unknown>([
    ['$MeshFormat', () => readFormat(scanner)],
    ['$PhysicalNames', () => readNames(scanner, groups)],
    ['$Entities', () => readEntities(scanner, groups)],
    ['$PartitionedEntities', () => scanner.fail('The mesh is partitioned.', 'Save it without partitions.')],
    ['$Nodes', () => readNodes(scanner, indexOfTag, coordinates)],
    ['$Elements', () => (blocks = blocks.concat(readElements(scanner, indexOfTag, groups)))],
  ]);
  let section = scanner.word();
  if (section !== '$MeshFormat' && section !== '$Comments') {
    scanner.fail(
      'This is not a Gmsh mesh: it does not start with $MeshFormat.',
      'Use a .msh file of version 4.1, saved as text.',
    );
  }
  for (; section !== ''; section = scanner.word()) {
    if (!section.startsWith('$')) scanner.unexpected(section, 'the name of a section');
    const reader = readers.get(section);
    reader?.();
    if (reader) scanner.expect(`$End${section.slice(1)}`);
    else scanner.skipPast(`$End${section.slice(1)}`);
  }
  return { coordinates: Float64Array.from(coordinates), blocks };
}
