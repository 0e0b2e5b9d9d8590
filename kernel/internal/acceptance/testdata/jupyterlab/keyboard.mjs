// Works a new notebook in JupyterLab as a user does: Tab, Shift-Tab, a long count and the stop button.
import assert from 'node:assert/strict';
import { page, photograph, visit } from './visit.mjs';

const { keyboard } = page;
const cell = i => page.locator('.jp-Notebook .jp-CodeCell').nth(i);
const output = i => cell(i).locator('.jp-OutputArea');
const proposal = name => page.locator(`.jp-Completer-item[data-value="${name}"]`);
const saved = i => page.evaluate(i => window.panel.model.toJSON().cells[i], i);
const finished = i => cell(i).locator('.jp-InputPrompt', { hasText: /\[\d+\]/ }).waitFor();
const stop = () => page.locator('.jp-NotebookPanel-toolbar [data-command="notebook:interrupt-kernel"]').click();

async function write(i, code) {
  await cell(i).locator('.cm-content').click();
  await keyboard.press('Control+End');
  await keyboard.insertText(code);
}

// JupyterLab ignores an answer that takes over a second, as one may on a busy machine.
async function propose() {
  for (let presses = 0; presses < 20; presses++) {
    await keyboard.press('Tab');
    if (await page.locator('.jp-Completer-item').first().waitFor({ timeout: 5000 }).then(() => true, () => false)) return;
  }
  assert.fail('Tab proposes nothing');
}

async function start(i, code) {
  await write(i, code);
  await keyboard.press('Shift+Enter');
}

await visit('notebook:create-new', { kernelName: 'hasse' }, async () => {
  await start(0, 'E := nt.EllipticCurve(nt.GF(101), 1, 1)\nkept := 41');
  await finished(0);

  // The emoji is one position to the kernel and two to the browser.
  await write(1, '/* 😀 */ ℓ := 3\nE.');
  await propose();
  await photograph('completion');
  await keyboard.type('Ord');
  await proposal('Order').click();
  assert.equal((await saved(1)).source, '/* 😀 */ ℓ := 3\nE.Order');
  await start(1, '()');
  await output(1).getByText('105').waitFor();

  await write(2, 'F := nt.GF(');
  await keyboard.press('Shift+Tab');
  const tooltip = page.locator('.jp-Tooltip');
  assert.match(await tooltip.innerText(), /func nt\.GF\([^]*Example/);
  await photograph('tooltip');
  await keyboard.press('Escape');

  await start(2, '"2^607 - 1")\nnt.EllipticCurve(F, 3, 7).Order()');
  const bar = output(2).locator('progress');
  await bar.waitFor();
  const first = await output(2).innerText();
  await page.waitForFunction(([area, first]) => area.innerText !== first, [await output(2).elementHandle(), first]);
  assert.equal(await bar.count(), 1, 'one bar, updated in place');
  await photograph('progress');
  await stop();
  await finished(2);
  assert.equal(await bar.count(), 0);
  assert.deepEqual((await saved(2)).outputs.map(o => o.ename), ['Interrupted'], 'the bar leaves nothing in the notebook');

  await start(3, 'fmt.Println("spinning")\nfor n := 0; ; n++ {\n}');
  await output(3).getByText('spinning').waitFor();
  await write(4, 'kep');
  await propose();
  await proposal('kept').click(); // Completion works while a cell runs,
  await page.waitForTimeout(500);
  await page.waitForFunction(() => window.panel.sessionContext.session.kernel.status === 'busy'); // which still shows as running.
  await stop();
  await finished(3);
  await start(4, ' + 1');
  await output(4).getByText('42').waitFor();
  await start(5, '?nt.GF');
  await output(5).getByText('Example').first().waitFor();
  await cell(2).evaluate(e => e.scrollIntoView());
  await photograph('stopped');

  // A bar that follows other output leaves nothing either, and an updatable output survives its removal.
  await start(6, 'fmt.Println("before")\nlive := display.NewOutput()\nlive.Show(1)\n' +
    'for range display.Range("slow", 20) { time.Sleep(100 * time.Millisecond) }\nlive.Show(2)\nfmt.Println("after")\nkept');
  await output(6).locator('progress').waitFor();
  await photograph('later-bar');
  await finished(6);
  const texts = async i => (await saved(i)).outputs.map(o => o.text ?? o.ename ?? o.data['text/plain']);
  assert.deepEqual(await texts(6), ['before\n', '2', 'after\n', '41']);
  await start(7, 'live.Show(3)\nfmt.Println("counting")\nnt.EllipticCurve(F, 3, 7).Order()');
  await output(7).locator('progress').waitFor();
  await stop();
  await finished(7);
  assert.deepEqual(await texts(7), ['counting\n', 'Interrupted']);
  assert.deepEqual(await texts(6), ['before\n', '3', 'after\n', '41']);
  await photograph('no-bar');
  console.log('completion, Shift-Tab, the progress bar and the stop button work');
});
