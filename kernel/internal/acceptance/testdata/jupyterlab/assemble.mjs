// Makes, in the current folder, the files that jupyterlab_server serves, from JupyterLab's npm packages.
// Debian 12 has no JupyterLab.
import { execFileSync } from 'node:child_process';
import { cp, readFile, writeFile } from 'node:fs/promises';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';

const features = `application apputils codemirror completer docmanager filebrowser mainmenu markedparser mathjax
  notebook rendermime shortcuts statusbar theme-light tooltip translation ui-components`.split(/\s+/);
const packages = features.map(feature => `@jupyterlab/${feature}-extension`);
const theme = '@jupyterlab/theme-light-extension';

// JupyterLab's packages must be of one release. That of the shortcuts is numbered one major version ahead.
const version = name => (name.includes('shortcuts') ? '^5.4' : '^4.6');
await writeFile('package.json', '{}');
execFileSync('npm', ['install', '--no-audit', '--no-fund', '--legacy-peer-deps', '--ignore-scripts',
  ...packages.map(name => `${name}@${version(name)}`), 'esbuild@0.28', 'path-browserify@1', 'playwright-core@1'], { stdio: 'inherit' });
const esbuild = createRequire(`${process.cwd()}/`)('esbuild');

const main = [`import { JupyterLab } from '@jupyterlab/application';`, 'window.lab = new JupyterLab();'];
const sheets = [];
for (const name of packages) {
  const home = `node_modules/${name}`;
  const { styleModule, jupyterlab: { schemaDir } } = JSON.parse(await readFile(`${home}/package.json`));
  main.push(`lab.registerPluginModule(require('${name}'));`);
  if (styleModule && name !== theme) sheets.push(`import '${name}/${styleModule}';`);
  if (schemaDir && existsSync(`${home}/${schemaDir}`)) await cp(`${home}/${schemaDir}`, `schemas/${name}`, { recursive: true });
}
await writeFile('main.js', [...main, 'lab.start();'].join('\n'));
await writeFile('sheets.js', sheets.join('\n'));

// Scripts want an SVG file's text and style sheets its address, so the two are bundled apart.
await esbuild.build({
  entryPoints: ['main.js'], outfile: 'static/main.js', bundle: true, logLevel: 'error',
  loader: { '.svg': 'text', '.raw.css': 'text', '.css': 'empty' },
  alias: { path: 'path-browserify' },
  define: { global: 'globalThis', __dirname: '""', PACKAGE_VERSION: '"3"' } // The last is MathJax's.
});
await esbuild.build({
  entryPoints: { 'static/sheets': 'sheets.js', [`themes/${theme}/index`]: `node_modules/${theme}/style/theme.css` },
  outdir: '.', bundle: true, logLevel: 'error',
  loader: Object.fromEntries('svg png gif eot ttf woff woff2'.split(' ').map(type => [`.${type}`, 'dataurl'])),
  plugins: [{
    name: "webpack's ~package",
    setup: build => build.onResolve({ filter: /^~/ }, ({ path, kind, resolveDir }) => build.resolve(path.substring(1), { kind, resolveDir }))
  }]
});

// Written last: the test takes it as the sign of a whole folder.
await writeFile('static/index.html', `<!doctype html>
<meta charset="utf-8">
<script id="jupyter-config-data" type="application/json">{{ page_config | tojson }}</script>
<script>globalThis.process = { env: { NODE_ENV: 'production' }, argv: [], cwd() { return '/'; } };</script>
<link rel="stylesheet" href="{{ page_config.fullStaticUrl }}/sheets.css">
<script defer src="{{ page_config.fullStaticUrl }}/main.js"></script>
<body class="jp-ThemedContainer"></body>`);
