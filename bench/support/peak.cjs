// Preloaded into a command, to print its peak memory as it ends. Linux's `maxRSS` counts the parent's from before exec.
const { readFileSync, writeSync } = require('node:fs');

process.on('exit', () => {
  const status = process.platform === 'linux' ? readFileSync('/proc/self/status', 'utf8') : '';
  writeSync(2, `\npeak kB ${/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS}\n`);
});
