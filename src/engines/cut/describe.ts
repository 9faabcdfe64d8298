import type { TaskDescription } from '../../search/engine.js';
import type { Branch } from '../../search/evidence.js';
import type { CutTask } from './task.js';

/** A task knows only the last of the branches that lead to it, and none once it has been paused. */
export function describeNode({ path = '', branch }: CutTask, names: readonly string[]): TaskDescription {
  const last = branch && branchText(branch, path.endsWith('1'), names);
  return {
    name: path === '' ? 'root' : `branch ${path}${last ? `: ${last}` : ''}`,
    path: Array.from(path, (side, at) => ({ child: Number(side), label: at === path.length - 1 ? last : undefined })),
  };
}

function branchText(branch: Branch, isSecond: boolean, names: readonly string[]): string {
  if ('edge' in branch) return `${isSecond ? 'with' : 'without'} ${names[branch.edge[0]]} – ${names[branch.edge[1]]}`;
  const { set, isInside } = branch;
  const cases = isInside
    ? ['with a leg among them', 'with no leg among them']
    : ['in one stretch', 'in several stretches'];
  return `${names[set[0]]} and ${set.length - 1} more ${cases[Number(isSecond)]}`;
}
