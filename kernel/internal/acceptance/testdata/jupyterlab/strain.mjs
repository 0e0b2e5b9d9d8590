// Puts JupyterLab under strain: endless output, a notebook saved during a count, and scripts sent as gonb's dom sends them.
import assert from 'node:assert/strict';
import { page, photograph, visit } from './visit.mjs';

const cell = i => page.locator('.jp-NotebookPanel:not(.lm-mod-hidden) .jp-CodeCell').nth(i);
const output = i => cell(i).locator('.jp-OutputArea');
const saved = i => page.evaluate(i => window.panel.model.toJSON().cells[i].outputs, i);
const finished = i => cell(i).locator('.jp-InputPrompt', { hasText: /\[\d+\]/ }).waitFor();
const stop = () => page.evaluate(() => lab.commands.execute('notebook:interrupt-kernel'));

const start = (i, code) => page.evaluate(([i, code]) => {
  const { sharedModel } = panel.model;
  if (i === sharedModel.cells.length) sharedModel.addCell({ cell_type: 'code' });
  sharedModel.cells[i].setSource(code);
  panel.content.activeCellIndex = i;
  lab.commands.execute('notebook:run-cell');
}, [i, code]);

// It counts the page's own processor time, since the machine may be busy.
async function busyDuring(work) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Performance.enable', { timeDomain: 'threadTicks' });
  const seconds = async () => (await devtools.send('Performance.getMetrics')).metrics.find(m => m.name === 'TaskDuration').value;
  const before = await seconds();
  await work();
  return (await seconds() - before).toFixed(2);
}

const gonbStandIn = `type Value struct { Address string; Value any }
type Record struct { Data map[string]any; DisplayID string }
gob.RegisterName("github.com/janpfeifer/gonb/gonbui/protocol.CommValue", Value{})
records := gob.NewEncoder(nt.Must(os.OpenFile(os.Getenv("GONB_PIPE"), os.O_WRONLY, 0)))
answers := gob.NewDecoder(nt.Must(os.Open(os.Getenv("GONB_PIPE_BACK"))))
func script(code string) {
	records.Encode(Record{map[string]any{"text/html": "<script>" + code + "</script>"}, "gonb_transient_js_1"})
	records.Encode(Record{Data: map[string]any{"gonb/comm_value": Value{"#gonbui/sync", 1}}})
	answers.Decode(new(Value))
	records.Encode(Record{map[string]any{"text/html": ""}, "gonb_transient_js_1"})
}`;

await visit('notebook:create-new', { kernelName: 'hasse' }, async () => {
  await start(0, gonbStandIn);
  await finished(0);
  for (const run of [1, 2]) { // The second clears the outputs of the first.
    await start(1, `for i := range 10 { script(fmt.Sprintf("(window.ran${run} ??= []).push(%d)", i)) }\n"run ${run}"`);
    await output(1).getByText(`run ${run}`).waitFor();
    assert.deepEqual(await page.evaluate(`window.ran${run}`), [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
  }

  for (const [name, code, note] of [
    ['printing', 'for i := 0; ; i++ { fmt.Println("curve", i) }', 'lines are not shown'],
    ['dots', 'for { fmt.Print(".") }', 'bytes are not shown'],
    ['showing', 'for i := 0; ; i++ { display.Show(i) }', 'has shown 2000 displays']
  ]) {
    const filling = await busyDuring(async () => {
      await start(2, code);
      await page.waitForFunction(note => JSON.stringify(panel.model.toJSON().cells[2].outputs.slice(-1)).includes(note), note, { polling: 1000 });
    });
    const running = await busyDuring(() => page.waitForTimeout(3000));
    await stop();
    await finished(2);
    const outputs = await saved(2);
    assert.equal(outputs.at(-1).ename, 'Interrupted');
    assert.ok(JSON.stringify(outputs).length < 2 << 20);
    await cell(2).evaluate(e => e.scrollIntoView(false));
    await photograph(`endless-${name}`);
    console.log(`endless ${name}: the page works for ${filling} s up to the note, and ${running} s in the next 3 s`);
  }

  // This bar stands still for longer than it is shown without a renewal.
  await start(2, 'for range display.Range("slow", 2) { time.Sleep(time.Hour) }');
  const bar = () => output(2).locator('progress');
  await bar().waitFor();
  await page.waitForTimeout(6000);
  await bar().waitFor({ timeout: 5000 });
  await photograph('bar-live');
  await page.evaluate(async () => {
    const content = panel.model.toJSON();
    const store = path => lab.serviceManager.contents.save(path, { type: 'notebook', format: 'json', content });
    content.cells.forEach(cell => { cell.metadata.trusted = false; });
    content.cells[0].source += ' '; // Jupyter trusts a notebook by its content.
    await store('untrusted.ipynb');
    content.cells.forEach(cell => { cell.metadata.trusted = true; });
    content.cells[0].source += ' ';
    await store('trusted.ipynb');
  });
  assert.match(JSON.stringify(await saved(2)), /<progress/);
  await stop();
  await finished(2);
  for (const path of ['untrusted.ipynb', 'trusted.ipynb']) {
    await page.evaluate(async path => {
      window.panel = await lab.commands.execute('docmanager:open', { path, kernelPreference: { shouldStart: false, canStart: false } });
      await panel.context.ready;
    }, path);
    await output(2).locator('.jp-RenderedHTML').waitFor({ state: 'attached' });
    assert.equal(await page.evaluate(() => panel.model.cells.get(2).trusted), path === 'trusted.ipynb');
    await output(2).getByText('slow').waitFor({ state: 'hidden', timeout: 30_000 });
    await photograph(`bar-${path.replace('.ipynb', '')}`);
  }
  console.log('all scripts run, endless output ends in a note, and a saved bar is not shown');
});
