/** How many of a seeded run's cases to try: all under `npm run test:long`, and otherwise the first fifth. */
export const shareOf = (cases) => (process.env.LONG_TESTS ? cases : Math.ceil(cases / 5));
