// Pictures of the results. They only scale the values that the libraries computed.
import type { Solution, Station } from '../analysis.ts';
import type { Model } from '../model.ts';
import { type Bar, moved, type Point } from './canvas.ts';
import { amount, drawFrame } from './structure.ts';

const CAPTIONS = {
  N: 'Normal force N; tension is positive.',
  V: 'Shear force V.',
  M: 'Bending moment M, drawn on the side in tension.',
};
type Force = keyof typeof CAPTIONS;

/** A value below this part of the largest in the picture gets no label. */
const WORTH_A_LABEL = 0.02;
/** A diagram below this part of the largest force or moment is rounding noise. */
const NOISE = 1e-9;

const largestOf = (stations: readonly Station[], size: (station: Station) => number): number =>
  stations.reduce((most, station) => Math.max(most, Math.abs(size(station))), 0);

function byMember(stations: readonly Station[] = []): Station[][] {
  const groups: Station[][] = [];
  for (const station of stations) {
    groups[station.member - 1] ??= [];
    groups[station.member - 1].push(station);
  }
  return groups;
}

export function deformedFigure(model: Model, { along = [] }: Solution): string {
  const canvas = drawFrame(model, 'faint');
  const largest = largestOf(along, ({ UX, UZ }) => Math.hypot(UX, UZ));
  const pixels = largest && (0.8 * canvas.reach) / largest;
  for (const [i, stations] of byMember(along).entries()) {
    const bar = canvas.bars[i];
    canvas.line(
      'deformed',
      ...stations.map(({ x, UX, UZ }) => moved(moved(bar.at(x), bar.x, UX * pixels), bar.z, UZ * pixels)),
    );
  }
  const extreme = (key: 'UX' | 'UZ'): string => amount(largestOf(along, (station) => station[key]));
  return canvas.toFigure(
    `Deformed shape, magnified. The largest movement is ${extreme('UZ')} across a member and ${extreme('UX')} along one.`,
  );
}

/** The ends and the extremes of a member's diagram, or only its middle if it is constant. */
function notable(stations: readonly Station[], force: Force): Station[] {
  const sorted = stations.toSorted((a, b) => a[force] - b[force]);
  const [least, most] = [sorted[0], sorted[sorted.length - 1]];
  if (amount(least[force]) === amount(most[force])) return [stations[stations.length >> 1]];
  return [...new Set([least, most, stations[0], stations[stations.length - 1]])];
}

/** With two solutions, an envelope. */
function forceFigure(model: Model, solutions: readonly Solution[], force: Force, largest: number): string {
  const canvas = drawFrame(model, 'thin');
  const placeOf = (bar: Bar, station: Station): Point =>
    moved(bar.at(station.x), bar.z, (station[force] * canvas.reach) / largest);
  const labels: Station[] = [];
  for (const [i, stations] of solutions.flatMap(({ along }) => [...byMember(along).entries()])) {
    const bar = canvas.bars[i];
    canvas.area(`diagram ${force}`, bar.start, ...stations.map((station) => placeOf(bar, station)), bar.end);
    labels.push(...notable(stations, force).filter((station) => Math.abs(station[force]) > WORTH_A_LABEL * largest));
  }
  for (const station of labels.sort((a, b) => Math.abs(b[force]) - Math.abs(a[force]))) {
    const bar = canvas.bars[station.member - 1];
    canvas.label(force, amount(station[force]), placeOf(bar, station), moved([0, 0], bar.z, Math.sign(station[force])));
  }
  return canvas.toFigure(`${CAPTIONS[force]}${solutions.length > 1 ? ' Least and greatest.' : ''}`);
}

export function forceFigures(model: Model, ...solutions: readonly Solution[]): string[] {
  const stations = solutions.flatMap(({ along = [] }) => along);
  const overall = largestOf(stations, ({ N, V, M }) => Math.max(Math.abs(N), Math.abs(V), Math.abs(M)));
  return (Object.keys(CAPTIONS) as Force[]).map((force) => {
    const largest = largestOf(stations, (station) => station[force]);
    return largest > NOISE * overall
      ? forceFigure(model, solutions, force, largest)
      : `<p class="none">${force} is zero throughout.</p>`;
  });
}
