// The start and end that the scripts share. Their arguments: the assembled folder, Chromium, the address, a folder for pictures.
import { createRequire } from 'node:module';

const [assembled, executablePath, url, pictures] = process.argv.slice(2);
const { chromium } = createRequire(`${assembled}/`)('playwright-core');
const browser = await chromium.launch({
  executablePath,
  args: ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--no-first-run']
});

export const page = await browser.newPage({ viewport: { width: 1100, height: 900 } });
export const photograph = name => page.screenshot({ path: `${pictures}/${name}.png` });

// Opens a notebook by one of JupyterLab's commands, as window.panel, and does the work there.
export async function visit(command, args, work) {
  page.setDefaultTimeout(120_000);
  try {
    // Jupyter Server 1 has no users and no events, and JupyterLab 4 does not start without them.
    await page.route('**/api/me?*', route => route.fulfill({ json: { identity: { name: 'user', display_name: 'user' }, permissions: {} } }));
    await page.routeWebSocket(/api\/events/, () => {});
    await page.goto(url);
    await page.waitForFunction(() => window.lab?.restored.then(() => true));
    await page.evaluate(async ([command, args]) => {
      await lab.commands.execute(command, args);
      lab.shell.collapseLeft();
      window.panel = [...lab.shell.widgets('main')].find(w => w.sessionContext);
      await panel.context.ready;
      await panel.sessionContext.ready;
      await panel.sessionContext.session.kernel.info;
    }, [command, args]);
    await work();
  } catch (error) {
    await photograph('failure');
    throw error;
  } finally {
    await browser.close();
  }
}
