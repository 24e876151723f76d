/**
 * The samples of these names, from the page's own folder.
 * @param {string[]} names
 */
export function fetchSamples(names) {
  return Promise.all(
    names.map(async (name) => {
      const response = await fetch(`samples/${name}`);
      if (!response.ok) throw new Error(`the server answered ${response.status}`);
      return response.blob();
    }),
  );
}
