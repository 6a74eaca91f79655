const informationCriteria = {
  looic: { title: 'LOO' },
  waic: { title: 'WAIC' },
  dic: { title: 'DIC' },
};

/** Means over the steps of a forecast. */
const forecastScores = {
  logScore: { title: 'Log score', higherIsBetter: true },
  energyScore: { title: 'Energy score' },
  mae: { title: 'MAE' },
  rmse: { title: 'RMSE' },
  mape: { title: 'MAPE' },
};

export type Criterion = keyof typeof informationCriteria | keyof typeof forecastScores;

export const criteria: Record<Criterion, { title: string; higherIsBetter?: boolean }> = {
  ...informationCriteria,
  ...forecastScores,
};

export const criterionNames = Object.keys(criteria) as [Criterion, ...Criterion[]];

export function isForecastScore(name: Criterion): boolean {
  return name in forecastScores;
}
