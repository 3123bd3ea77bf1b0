"""Prints one JSON line per 2D EPSG system: its PROJ string, and where GDAL puts the middle of its area of use."""
import json
from osgeo import gdal, osr

gdal.PushErrorHandler("CPLQuietErrorHandler")
gdal.SetConfigOption("OSR_ADD_TOWGS84_ON_EXPORT_TO_PROJ4", "NO")


def system(code):
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(code)
    crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return crs


wgs84 = system(4326)
infos = osr.GetCRSInfoListFromDatabase("EPSG")
geographic = {info.name: info.code for info in infos if info.type == osr.OSR_CRS_TYPE_GEOGRAPHIC_2D}
for info in infos:
    if info.type not in (osr.OSR_CRS_TYPE_GEOGRAPHIC_2D, osr.OSR_CRS_TYPE_PROJECTED):
        continue
    crs = system(int(info.code))
    definition = crs.ExportToProj4()
    if not definition:
        continue
    west, east = info.west_lon_degree, info.east_lon_degree
    south, north = info.south_lat_degree, info.north_lat_degree
    span = east - west if east > west else east - west + 360
    lon, lat = (west + 0.53 * span + 180) % 360 - 180, south + 0.53 * (north - south)
    x, y, _ = osr.CoordinateTransformation(wgs84, crs).TransformPoint(lon, lat)
    if abs(x) < 1e12:
        datum = crs.GetAuthorityCode("GEOGCS")
        if "+pm=" in definition:
            # "NTF (Paris)" is shifted as "NTF" is.
            datum = geographic.get(crs.GetAttrValue("GEOGCS").split(" (")[0], datum)
        print(json.dumps([int(info.code), info.name, definition, datum, lon, lat, x, y]))
