// Checks a text from a program. Run it with `node examples/api.mjs`, after `npm run build`.

import { check } from 'itl';

const report = await check(
  `spec Meeting {
     require scheduled: <meets> meeting
     require coffee:    [G] (meeting -> <contains> pause)
     require focused:   [G] !pause
   }`,
  { timeout: 5 },
);

for (const { name, verdict, conflict } of report.files[0].checks) {
  console.log(`${name}: ${verdict}`);
  if (conflict) console.log(`These cannot hold together: ${conflict.join(', ')}`);
}
