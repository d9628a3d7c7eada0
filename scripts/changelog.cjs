// How Changesets words a changelog. Its own wording starts each entry with a commit's hash, which tells a user nothing.
module.exports = {
  getReleaseLine: async ({ summary }) => `- ${summary.replace(/\n(?=.)/g, "\n  ")}`,
  getDependencyReleaseLine: async (_, raised) =>
    raised.length === 0 ? "" : `- Uses ${raised.map(({ name, newVersion }) => `${name} ${newVersion}`).join(" and ")}.`,
};
