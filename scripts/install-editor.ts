// Installs the VS Code of the editor tests ahead of them, so that other work can go on meanwhile.

import { codeServerPath } from './editor/install.js';
import { main } from './support/project.js';

await main(async () => {
  console.log(`code-server is ${codeServerPath()}`);
  return 0;
});
