// A worker thread does not inherit tsx's loader, so a run from source registers it before loading the worker.
import { register } from 'tsx/esm/api';

register();
await import('./worker.ts');
