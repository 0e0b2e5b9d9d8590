// Runs the tour, and checks that every cell ran and that MathJax took every formula.
import assert from 'node:assert/strict';
import { page, photograph, visit } from './visit.mjs';

await visit('docmanager:open', { path: 'tour.ipynb' }, async () => {
  const cells = await page.evaluate(async () => {
    await lab.commands.execute('notebook:clear-all-cell-outputs');
    await lab.commands.execute('notebook:run-all-cells');
    return panel.model.toJSON().cells.filter(cell => cell.cell_type === 'code');
  });
  for (const { source, outputs, metadata, execution_count } of cells) {
    assert.ok(execution_count, `did not run: ${source}`);
    assert.equal(outputs.some(o => o.output_type === 'error'), metadata.tags?.includes('raises-exception') ?? false, source);
  }

  const formulas = await page.locator('.jp-RenderedLatex').all();
  assert.ok(formulas.length > 0);
  for (const formula of formulas) await formula.locator('mjx-container').first().waitFor({ state: 'attached' });
  // MathJax shows a command that it does not know in red.
  assert.deepEqual(await page.locator('mjx-merror, mjx-container [style*="color: red"]').evaluateAll(all => all.map(e => e.outerHTML)), []);

  await page.setViewportSize({ width: 1100, height: 3000 });
  await page.locator('.jp-Cell').first().scrollIntoViewIfNeeded();
  await photograph('tour');
  console.log(`${cells.length} cells ran, and ${formulas.length} formulas among their outputs are typeset`);
});
