import collars from "../../../../samples/collars.csv?url";
import elevation from "../../../../samples/elevation.tif?url";
import forest from "../../../../samples/forest.tif?url";

const URLS: Readonly<Record<string, string>> = {
  "collars.csv": collars,
  "forest.tif": forest,
  "elevation.tif": elevation,
};

/** The simulated samples, which are part of the site. */
export function sampleFiles(): Promise<File[]> {
  return Promise.all(
    Object.entries(URLS).map(async ([name, url]) => {
      const response = await fetch(url);
      if (!response.ok) throw new Error(`The sample ${name} could not be loaded. Reload the page.`);
      return new File([await response.blob()], name);
    }),
  );
}
