// HiGHS, as the independent answer for our own simplex.
import loadHighs from 'highs';

const highs = await loadHighs();

export interface Constraint {
  readonly indices: readonly number[];
  readonly coefficients: readonly number[];
  readonly lower: number;
  readonly upper: number;
}

const sumText = (coefficients: readonly number[], indices: readonly number[]) =>
  coefficients
    .map((factor, at) => `${factor < 0 ? '-' : '+'} ${Math.abs(factor).toFixed(15)} x${indices[at]}`)
    .join(' ');

/** Each row is an equation, or has one infinite bound. Returns `undefined` if there is no solution. */
export function minimumByHighs(
  columns: readonly { cost: number; lower: number; upper: number }[],
  rows: readonly Constraint[],
): number | undefined {
  const costs = columns.map(({ cost }) => cost);
  const sideText = ({ lower, upper }: Constraint) =>
    lower === upper ? `= ${lower}` : upper === Infinity ? `>= ${lower}` : `<= ${upper}`;
  const lines = [
    `Minimize\ncost: ${sumText(costs, [...costs.keys()])}\nSubject To`,
    ...rows.map((row, i) => `r${i}: ${sumText(row.coefficients, row.indices)} ${sideText(row)}`),
    'Bounds',
    ...columns.map(({ lower, upper }, i) => `${lower} <= x${i} <= ${upper}`),
    'End',
  ];
  const { Status, ObjectiveValue } = highs.solve(lines.join('\n'));
  return Status === 'Optimal' ? ObjectiveValue : undefined;
}
