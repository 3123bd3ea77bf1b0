format: spoor-recipe
formatVersion: 1
title: Ranges and slopes of the simulated samples
inputs:
  collars: { files: [../../samples/collars.csv], crs: "EPSG:4326", timezone: UTC }
  elevation: ../../samples/elevation.tif
steps:
  - id: ranges
    analysis: homerange
    inputs: { track: collars }
    parameters: { method: mcp, levels: [0.5, 1] }
    save: [ranges.csv, ranges.geojson]
  - id: slope
    analysis: terrain
    inputs: { raster: elevation }
    save: []
  - id: sampled
    analysis: extract
    inputs: { track: collars, covariates: [slope] }
