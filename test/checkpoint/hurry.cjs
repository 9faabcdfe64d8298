// Loaded before the command, this makes its half-minute timer fire many times a second.
const { setInterval } = globalThis;
globalThis.setInterval = (callback, delay) => setInterval(callback, delay === 30_000 ? 10 : delay);
