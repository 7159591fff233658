"""Holds each GeoTIFF in a folder to GDAL's validator, and prints map, band and kt for those that are by the hectare."""
import pathlib
import sys

import numpy
from osgeo import gdal
from osgeo_utils.samples.validate_cloud_optimized_geotiff import validate

gdal.UseExceptions()


def bands(path):
    raster = gdal.Open(str(path))
    values = raster.ReadAsArray().astype(float).reshape(raster.RasterCount, -1)
    return numpy.where(values == raster.GetRasterBand(1).GetNoDataValue(), 0, values)


folder = pathlib.Path(sys.argv[1])
land_ha = bands(folder / "land_ha.tif")[0]
for path in sorted(folder.glob("*.tif")):
    warnings, errors, _ = validate(str(path), full_check=True)
    if warnings or errors:
        sys.exit(f"{path}: {warnings + errors}")
    if path.stem.endswith("_per_ha"):
        for band, tonnes in enumerate(bands(path), 1):
            print(f"{path.stem},{band},{float(tonnes @ land_ha) / 1000}")
