import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { parse } from 'yaml';
import * as user from './actions';
import { test } from './fixtures';

const { button, clickAt, drag, draw, fill, placeAction, savedText } = user;

const TYPED = `fissura: 1
units: mm-N-MPa
model: plane-stress
geometry:
  shapes:
    plate: {rectangle: {corner: [0, 0], size: [65, 120]}}
    big: {circle: {center: [36.5, 51], radius: 10}, cut: true}
    lower: {circle: {center: [20, 20], radius: 5}, cut: true}
    upper: {circle: {center: [20, 100], radius: 5}, cut: true}
  cracks:
    notch: {path: [[0, 65], [10, 65]]}
materials:
  mortar: {E: 6000, nu: 0.22, Gc: 2.28}
conditions:
  hold: {on: lower, rigid: pin, displacement: {x: 0, y: 0}}
  pull: {on: upper, rigid: pin, displacement: {x: 0, y: 0.6}}
analysis: {type: phase-field, length: 4, steps: 12}
probes:
  force: {reaction: y, on: upper}
`;

const loadsIn = (folder) =>
  readFileSync(`${folder}/history.csv`, 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => Number(row.split(',')[2]));

test('the notched plate with a hole and two pins, by mouse and forms alone, gives the curve of the typed deck', async ({
  page,
  folder,
}) => {
  await user.openTemplate(page, 'Empty deck');
  await fill(page, { model: 'plane-stress' });
  await draw(page, 'Rectangle', [0, 0], [60, 90]);
  await user.typeDimension(page, 'width', '6.5 cm');
  await user.typeDimension(page, 'height', '120');
  await draw(page, 'Hole', [40, 50], [50, 50]);
  await fill(page, { 'center x': 36.5, 'center y': 51 });
  await draw(page, 'Hole', [20, 20], [30, 20]);
  await user.typeDimension(page, 'radius', '5');
  await draw(page, 'Hole', [20, 100], [30, 100]);
  await fill(page, { radius: 5 });
  await draw(page, 'Crack', [0, 80], [10, 80]);
  await fill(page, { 'path 1 y': 65, 'path 2 y': 65 });

  await clickAt(page, [50, 90]);
  await placeAction(page, 'Material', 'From the library');
  await button(page.getByRole('dialog'), 'mortar').click();
  await clickAt(page, [16.5, 23.5]);
  await placeAction(page, 'Hold', 'Fixed pin');
  await clickAt(page, [16.5, 96.5]);
  await placeAction(page, 'Load', 'Driven pin');
  await fill(page, { 'displacement x': 0, 'displacement y': 0.6 });
  await clickAt(page, [16.5, 96.5]);
  await placeAction(page, 'Probe', 'Reaction y');
  await user.selectInTree(page, 'Analysis');
  await fill(page, { type: 'phase-field', length: 4, steps: 12 });
  const drawn = loadsIn(await user.runToEnd(page));

  writeFileSync(`${folder}/typed.yaml`, TYPED);
  expect(
    spawnSync(process.execPath, [
      'dist/fissura.cjs',
      'run',
      `${folder}/typed.yaml`,
      '--out',
      `${folder}/typed`,
    ]).status,
  ).toBe(0);
  const typed = loadsIn(`${folder}/typed`);
  expect(typed.at(-1)).toBeLessThan(0.3 * Math.max(...typed));
  expect(drawn).toHaveLength(12);
  drawn.forEach((load, i) => expect(load).toBeCloseTo(typed[i], 6));
});

test('a drag keeps an expression, offers its parameter, and is one step of undo', async ({
  page,
  folder,
}) => {
  const original = await savedText(page, folder);
  await clickAt(page, [0.25, 0.5]);
  await drag(page, [0.5, 0.5], [0.3, 0.5]);
  expect(await savedText(page, folder)).toBe(original.replace('[a, W/2]]', '[a - 0.2, W/2]]'));
  await button(page, 'set a to 0.3 mm').click();
  expect(await savedText(page, folder)).toBe(original.replace('a: W/2', 'a: W/2 - 0.2'));
  for (let i = 0; i < 2; i++) await page.keyboard.press('Control+z');
  expect(await savedText(page, folder)).toBe(original);
  await expect(button(page, 'Undo')).toBeDisabled();
});

test('outlines, arcs, fillets, notches, copies and deletion', async ({ page, folder }) => {
  await user.openTemplate(page, 'Empty deck');
  await button(page, 'Polygon').click();
  for (const point of [
    [0, 0],
    [80, 0],
    [80, 60],
    [0, 60],
    [0, 0],
  ])
    await clickAt(page, point);
  await drag(page, [80, 30], [110, 30]);
  await button(page, 'Fillet').click();
  await clickAt(page, [0, 60]);
  await draw(page, 'V notch', [20, 0], [20, 10]);
  await button(page, 'Mirror…').click();
  await page.getByLabel('Line at x').fill('40');
  await page.keyboard.press('Enter');
  await draw(page, 'U notch', [50, 60], [50, 50]);
  await draw(page, 'Ellipse', [80, 30], [90, 34]);
  await drag(page, [78, 29], [88, 29]);
  await draw(page, 'Hole', [20, 30], [26, 30]);
  await button(page, 'Pattern…').click();
  await page.getByLabel('Step along x').fill('15');
  await page.keyboard.press('Enter');
  await button(page, 'Copy the selection').click();
  await page.locator('#viewport').press('Delete');

  const hole = (x) => ({ circle: { center: [x, 30], radius: 6 }, cut: true });
  const notch = (x) => ({ 'v-notch': { mouth: [x, 0], tip: [x, 10], width: 5 } });
  expect(Object.values(parse(await savedText(page, folder)).geometry.shapes)).toEqual([
    {
      polygon: {
        points: [
          [0, 0],
          [80, 0],
          [80, 60],
          [0, 60],
        ],
        arcs: { edge2: { angle: 180 } },
        fillets: { corner4: 10 },
      },
    },
    notch(20),
    notch(60),
    { 'u-notch': { mouth: [50, 60], tip: [50, 50], width: 2 } },
    { ellipse: { center: [90, 30], radii: [10, 4] } },
    ...[20, 35, 50].map(hole),
  ]);
});

test('renaming updates references, and an orphaned name has a repair', async ({ page, folder }) => {
  await user.selectInTree(page, 'plate');
  await fill(page, { Name: 'sheet' });
  expect(await savedText(page, folder)).not.toContain('plate');
  await draw(page, 'Named point', [1, 0.8], [1, 0.8]);
  await placeAction(page, 'Hold', 'Held along x');
  await user.selectInTree(page, 'point');
  await button(page, 'Delete the selection').click();
  await expect(user.problems(page)).toContainText('Nothing is called "point"');
  await button(user.problems(page), 'Remove "hold-x"').click();
  await expect(page.getByRole('tab', { name: 'Problems', exact: true })).toBeVisible();
});

test('a load program is set up in the form, and a run follows it', async ({ page }) => {
  await user.openTemplate(page, 'Thick cylinder');
  await user.selectInTree(page, 'fluid');
  await user.choose(user.properties(page), 'More', 'program');
  await button(page, 'Use a table').click();
  await button(page, 'Add a row').click();
  await fill(page, { 'program 3 multiplier': -1 });
  await expect(user.properties(page)).toContainText('from -1 to 1');
  const hoop = loadsIn(await user.runToEnd(page));
  expect(hoop.map((stress) => Math.round(stress) + 0)).toEqual([50, -50, 0]);
});

test('mesh edits are saved, undone, and never dropped without a word', async ({ page, folder }) => {
  await user.openTemplate(page, 'Thick cylinder');
  const summary = page.getByRole('status', { name: 'Mesh' });
  await user.showView(page, 'Mesh');
  await page.getByLabel('Colour by').selectOption('Quality');
  await expect(page.getByLabel('Histogram')).toContainText('Element quality');
  await expect(summary).toContainText('384 quad8');
  await button(page, 'Pick elements').click();
  const [middle, near, far] = await Promise.all(
    [
      [10.6, 10.5],
      [10.3, 1],
      [19, 4],
    ].map((point) => user.pixelAt(page, point)),
  );
  await page.mouse.click(...middle);
  await button(page, 'Refine').click();
  await expect(summary).toContainText('12 tri6 elements and 383 quad8');
  await user.dragPixels(page, near, far);
  await button(page, 'Name as a set…').click();
  await page.getByLabel('Name of the set').fill('foot');
  await page.keyboard.press('Enter');
  await expect(summary).toContainText('383 quad8');
  await button(page, 'Flip an edge').click();
  await clickAt(page, [3.7, 14.3]);
  await expect(summary).toContainText('383 quad8');
  await button(page, 'Move a node').click();
  await user.dragPixels(page, far, [far[0] + 5, far[1] + 2]);
  await expect(summary).toContainText('383 quad8');
  expect(parse(await savedText(page, folder)).mesh.edits.map((edit) => Object.keys(edit)[0])).toEqual([
    'refine',
    'set',
    'flip',
    'move',
  ]);

  await user.selectInTree(page, 'around');
  await fill(page, { divisions: 17 });
  await expect(user.problems(page)).toContainText('The mesh has changed since this edit was made');
  await expect(button(user.problems(page), 'Remove all 4 edits').first()).toBeVisible();
  for (let i = 0; i < 5; i++) await button(page, 'Undo').click();
  await expect(summary).toContainText('384 quad8');
});
