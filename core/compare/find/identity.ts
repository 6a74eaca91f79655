/** How the window and the command line start a search for a model. */
export const finder = {
  name: 'pool',
  title: 'Find a model for me',
  question: 'Which model forecasts these series best?',
  starter: { analyses: [{ kind: 'find' }] },
};
