import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import * as user from './actions';
import { test } from './fixtures';

const { button, cursorAfter, fill, savedText } = user;
const title = (page) => user.properties(page).getByLabel('title', { exact: true });

test('completion, hover, quick fix, rename, definition and outline', async ({ page, folder }) => {
  const original = await savedText(page, folder);
  await cursorAfter(page, 'steps: 70');
  await page.keyboard.type(', la');
  await expect(page.locator('.suggest-widget .focused')).toContainText('law');
  await page.keyboard.press('Enter');
  await page.locator('.suggest-widget').getByText('AT1', { exact: true }).click();
  await expect(user.problems(page)).toContainText('With AT1');

  await cursorAfter(page, 'on: plate.bot');
  await expect(user.properties(page).getByLabel('Name')).toHaveValue('clamp');
  await expect(page.locator('.lit.edge')).toHaveCount(1);
  await page.keyboard.press('Delete');
  await expect(user.problems(page)).toContainText('Did you mean "plate.bottom"?');
  await page.keyboard.press('Control+.');
  await expect(page.locator('.action-widget').first()).toContainText('Change to "plate.bottom"');
  await page.keyboard.press('Enter');
  await expect(user.problems(page)).not.toContainText('Did you mean');

  await cursorAfter(page, 'size: W');
  await page.keyboard.press('F12');
  await expect(user.properties(page).getByRole('heading')).toHaveText('Parameters');
  await page.keyboard.press('F2');
  await page.locator('.rename-box input').fill('side');
  await page.keyboard.press('Enter');
  await expect(user.properties(page).getByLabel('Name of side')).toBeVisible();
  expect(await savedText(page, folder)).toBe(
    original.replace(/\bW\b/g, 'side').replace('steps: 70', 'steps: 70, law: AT1'),
  );

  await page
    .locator('.view-line span span', { hasText: 'side/2' })
    .first()
    .hover({ position: { x: 12, y: 8 } });
  await expect(page.locator('.monaco-hover').first()).toContainText('side/2 = 0.5 mm');
  await button(page, 'Go to a part of the deck…').click();
  await page.keyboard.type('steel');
  await expect(page.locator('.quick-input-list .focused')).toContainText('steel');
  await page.keyboard.press('Enter');
  await expect(user.properties(page).getByLabel('Name', { exact: true })).toHaveValue('steel');
});

test('a deck that does not parse keeps its drawing, and no tool can overwrite it', async ({
  page,
  folder,
}) => {
  await cursorAfter(page, 'size: [W, W]');
  await page.keyboard.press('Backspace');
  await expect(page.getByText('Stale drawing')).toBeVisible();
  await expect(page.locator('.body .region')).toHaveCount(1);
  await expect(button(page, 'Rectangle')).toBeDisabled();
  const broken = await savedText(page, folder);
  await user.clickAt(page, [0.8, 0.8]);
  await user.drag(page, [1, 1], [1.1, 1.1]);
  expect(await savedText(page, folder)).toBe(broken);
  await page.keyboard.press('Control+z');
  await expect(page.getByText('Stale drawing')).toBeHidden();
});

test('changes are not lost to another deck, to the disk, or to a crash', async ({ page, folder }) => {
  const original = await savedText(page, folder);
  const retitle = (text) =>
    writeFileSync(`${folder}/deck.yaml`, original.replace(/title: .*/, `title: ${text}`));
  retitle('From disk');
  await expect(title(page)).toHaveValue('From disk');
  await fill(page, { title: 'Mine' });
  retitle('Theirs');
  await button(page, 'Keep mine').click();
  await user.openTemplate(page, 'L-panel');
  await button(page.getByRole('dialog'), 'Cancel').click();
  await page.keyboard.press('Escape');
  await expect(title(page)).toHaveValue('Mine');

  await button(page, 'Switch between light and dark').click();
  await page.getByLabel('Resize the deck pane').press('ArrowLeft');
  const { width } = await page.getByRole('region', { name: 'Deck' }).boundingBox();
  const stored = (key) => () => readFileSync(`${folder}/.fissura/${key}.json`, 'utf8');
  await expect.poll(stored('draft')).toContain('title: Mine');
  await expect.poll(() => JSON.parse(stored('preferences')()).layout.columns[2]).toBeGreaterThan(30);
  page.on('dialog', (dialog) => dialog.accept());
  await page.reload();
  await button(page, 'Restore').click();
  await expect(title(page)).toHaveValue('Mine');
  await expect(page.locator('html')).toHaveClass('dark');
  expect((await page.getByRole('region', { name: 'Deck' }).boundingBox()).width).toBeCloseTo(width, 0);
});

test('a dropped file opens, the palette runs commands, and the library takes a material', async ({
  page,
}) => {
  const text = readFileSync('resources/examples/inclusion.yaml', 'utf8').replace(
    'title: Inclusion in a plate',
    'title: <b>dropped</b>',
  );
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'dropped.yaml'));
    return transfer;
  }, text);
  await page.locator('#viewport').dispatchEvent('drop', { dataTransfer });
  await expect(title(page)).toHaveValue('<b>dropped</b>');
  await user.selectInTree(page, 'steel');
  await fill(page, { Name: 'tool-steel', Gc: 5 });
  await button(page, 'Add to my library…').click();
  await page.getByLabel('Source').fill('Our test 7');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await page.keyboard.press('Control+k');
  await page.keyboard.type('library');
  await expect(page.getByRole('option')).toHaveCount(1);
  await page.keyboard.press('Enter');
  await expect(button(page.getByRole('dialog'), 'tool-steel')).toContainText(/Gc = 5 N\/mm\s*Our test 7/);
});

test('results that the command line wrote open with their deck', async ({ page, folder }) => {
  expect(
    spawnSync(process.execPath, [
      'dist/fissura.cjs',
      'run',
      'resources/examples/kirsch-hole.yaml',
      '--out',
      `${folder}/hole`,
    ]).status,
  ).toBe(0);
  await button(page, 'New').click();
  await button(page, 'Open results…').click();
  await button(page.getByRole('dialog'), 'hole').click();
  await expect(page.getByLabel('Legend')).toContainText(/Von Mises stress\s*\[MPa\]/);
  await expect(title(page)).toHaveValue('Stress round a hole');
  await expect(user.runStatus(page)).toHaveText('Completed');
});

test('every control has a name, and lies within the smallest window', async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await user.clickAt(page, [0.8, 0.8]);
  for (const view of ['Geometry', 'Mesh', 'Results']) {
    await user.showView(page, view);
    const faults = await page.locator('button, input, select').evaluateAll((controls) =>
      controls
        .filter((control) => control.checkVisibility() && !control.closest('.monaco-editor'))
        .filter((control) => {
          const [own, pane] = [control, control.closest('.pane, .window')].map((element) =>
            element.getBoundingClientRect(),
          );
          return (
            !(control.ariaLabel || control.textContent.trim()) ||
            own.right > pane.right + 0.5 ||
            own.left < pane.left - 0.5
          );
        })
        .map((control) => control.outerHTML),
    );
    expect(faults).toEqual([]);
  }
});
