// Works a slider of two parameters in JupyterLab, by mouse and by keyboard.
import assert from 'node:assert/strict';
import { page, photograph, visit } from './visit.mjs';

const { keyboard, mouse } = page;
const stop = (track, k) => page.locator(`.hasse-t${track} input`).nth(k);
const shown = () => page.locator('.hasse-slider pre:visible').allTextContents();

await visit('notebook:create-new', { kernelName: 'hasse' }, async () => {
  await page.locator('.jp-Notebook .cm-content').first().click();
  await keyboard.insertText('display.Sliders("a", []int{10, 20, 30}, "b", display.Between(1, 5), func(a, b int) int { return a + b })');
  await keyboard.press('Shift+Enter');
  await stop(0, 0).waitFor();
  assert.deepEqual(await shown(), ['11']);

  await stop(0, 1).click();
  assert.deepEqual(await shown(), ['21']);
  await keyboard.press('ArrowRight'); // JupyterLab has a use of its own for the arrows, and the pointer is still on the track.
  assert.deepEqual(await shown(), ['31']);
  await mouse.move(0, 0); // Once the focus has left a track, a pointer that rests on it shows its own stop.
  await keyboard.press('Tab');
  await keyboard.press('ArrowDown');
  assert.deepEqual(await shown(), ['32']);

  await stop(0, 2).hover();
  await mouse.down();
  await stop(0, 0).hover();
  await mouse.up();
  await mouse.move(0, 0);
  assert.deepEqual(await shown(), ['12'], 'a drag moves the knob');
  await photograph('slider');
});
