/** The usual grids of a map, as FROM:TO:COUNT, and the config path of each axis. */
export const GRID = { latitudes: "-65:65:40", days: "1:360:60" };
export const WORLD = { latitudes: "-70:70:29", longitudes: "-177.5:177.5:72" };
export const PATHS = { latitudes: "mission.latitude", longitudes: "mission.longitude", days: "mission.date" };
