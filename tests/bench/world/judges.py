"""Judges of a route. They share no code with the planner, and only the shore is data that it reads too."""
import collections
import json
import subprocess
import tempfile

import numpy as np
import pyproj
from osgeo import gdal
from scipy.spatial import cKDTree

EARTH = pyproj.Geod(ellps="WGS84")
STEP_NM = 0.25

# As south, north, west, east.
CANALS = {"Suez": (29.9, 31.33, 32.2, 32.65), "Panama": (8.86, 9.42, -80.0, -79.48), "Kiel": (53.87, 54.40, 9.1, 10.2)}
# Deep channels that are narrower than the depth grid's cells, or that lie between reefs that it averages with them.
NARROW_CHANNELS = {
    "the Bosporus": (41.0, 41.25, 28.95, 29.2),
    "the Dardanelles": (40.0, 40.45, 26.15, 26.75),
    "the Drogden channel": (55.5, 55.72, 12.6, 12.8),
    "the Elbe below the Kiel Canal": (53.8, 54.02, 8.25, 9.2),
    "the Prince of Wales Channel in Torres Strait": (-10.6, -10.45, 142.05, 142.35),
    "Paso Tortuoso and English Reach in Magellan Strait": (-53.8, -53.45, -72.7, -72.0),
}


def wrapped(degrees):
    return (degrees + 180) % 360 - 180


def inside(lat, lon, box):
    return (lat > box[0]) & (lat < box[1]) & (lon > box[2]) & (lon < box[3])


def in_canals(lat, lon):
    return np.any([inside(lat, lon, box) for box in CANALS.values()], axis=0)


def in_space(lat, lon):
    """In nautical miles from the earth's centre."""
    lat, lon = np.radians(lat), np.radians(lon)
    return 3440 * np.c_[np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)]


def line_between(start, end, is_rhumb, step_nm):
    """Latitudes, longitudes and courses, about a step apart."""
    course, _, metres = EARTH.inv(start[1], start[0], end[1], end[0])
    shares = np.linspace(0, 1, 2 + int(metres / 1852 / step_nm))
    if not is_rhumb:
        lon, lat, back = EARTH.fwd(*(np.full(len(shares), x) for x in (start[1], start[0], course)), shares * metres)
        return lat, lon, back + 180
    south, north = (
        np.arctanh(np.sin(lat)) - 0.0818192 * np.arctanh(0.0818192 * np.sin(lat))
        for lat in np.radians([start[0], end[0]])
    )
    y = south + shares * (north - south)
    lat = np.arctan(np.sinh(y))
    for _ in range(3):
        lat = np.arctan(np.sinh(y + 0.0818192 * np.arctanh(0.0818192 * np.sin(lat))))
    east = wrapped(end[1] - start[1])
    course = np.degrees(np.arctan2(np.radians(east), north - south))
    return np.degrees(lat), wrapped(start[1] + shares * east), np.full(len(shares), course)


def miles_by_place(track, chosen):
    miles = collections.Counter()
    for lat, lon, length in zip(track.lat[chosen], track.lon[chosen], track.miles[chosen]):
        miles[f"{lat:.1f},{lon:.1f}"] += length
    return miles


def listed(miles):
    return "; ".join(f"{length:.1f} nm at {place}" for place, length in miles.most_common(5))


class Track:
    def __init__(self, waypoints):
        legs = [
            line_between((a["lat"], a["lon"]), (b["lat"], b["lon"]), a["geometry"] == "rhumb", STEP_NM)
            for a, b in zip(waypoints, waypoints[1:])
        ]
        self.lat, self.lon, self.course = (np.concatenate(part).astype("float32") for part in zip(*legs))
        steps = np.linalg.norm(np.diff(in_space(self.lat.astype(float), self.lon.astype(float)), axis=0), axis=1)
        self.miles = np.append(steps, 0).astype("float32")


class Shore:
    """GMT says what is land. It is asked about every 40 m of a track, wherever that is near the shore."""

    PER_DEGREE = 30

    def __init__(self):
        group = gdal.OpenEx("/usr/share/gmt-gshhg/binned_GSHHS_f.nc", gdal.OF_MULTIDIM_RASTER).GetRootGroup()
        read = lambda name: group.OpenMDArray(name).ReadAsArray()
        counts = read("Embedded_npts_levels_exit_entry_for_a_segment") >> 9
        square = np.repeat(np.repeat(np.arange(64800, dtype="int32"), read("N_segments_in_a_bin")), counts)
        lon = square % 360 + read("Relative_longitude_from_SW_corner_of_bin").view("uint16") / np.float32(65535)
        lat = 89 - square // 360 + read("Relative_latitude_from_SW_corner_of_bin").view("uint16") / np.float32(65535)
        self.near = np.zeros((180 * self.PER_DEGREE + 1, 360 * self.PER_DEGREE), bool)
        self.near[self.cell(lat, lon)] = True
        for axis in (0, 1):
            self.near |= np.roll(self.near, 1, axis) | np.roll(self.near, -1, axis)

    def cell(self, lat, lon):
        return ((lat + 90) * self.PER_DEGREE).astype(int), (lon % 360 * self.PER_DEGREE).astype(int) % self.near.shape[1]

    def first_on_land(self, tracks):
        """For each track, a place where it is on land, or None."""
        places = []
        for track in tracks:
            near = np.flatnonzero((self.near[self.cell(track.lat, track.lon)] & ~in_canals(track.lat, track.lon))[:-1])
            shares = np.linspace(0, 1, 12, endpoint=False)[:, None]
            lat = track.lat[near] + shares * (track.lat[near + 1] - track.lat[near])
            lon = track.lon[near] + shares * wrapped(track.lon[near + 1] - track.lon[near])
            places.append({f"{x:.4f}\t{y:.4f}" for x, y in zip(lon.ravel(), lat.ravel())})
        # GMT is quick only while the points stay in one of its squares.
        asked = sorted(set().union(*places), key=lambda text: [float(part) // 1 for part in text.split()])
        with tempfile.TemporaryDirectory() as folder:
            command = ["gmt", "select", "-Df", "-Ns/k", "-fg", "--FORMAT_FLOAT_OUT=%.4f"]
            said = subprocess.run(command, input="\n".join(asked) + "\n2.3500\t48.8500\n", cwd=folder,
                                  capture_output=True, text=True, check=True).stdout
        land = set(said.splitlines())
        if "2.3500\t48.8500" not in land:
            raise RuntimeError("GMT does not take Paris for land")
        return [",".join(min(own & land).split()[::-1]) if own & land else None for own in places]


class Depths:
    def __init__(self, data):
        grid = gdal.Open(str(data / "srtm30plus_shelf.tif"))
        self.heights, self.frame = grid.ReadAsArray(), grid.GetGeoTransform()

    def at(self, lat, lon):
        row = np.clip(((lat - self.frame[3]) / self.frame[5]).astype(int), 0, self.heights.shape[0] - 1)
        column = ((wrapped(lon) - self.frame[0]) / self.frame[1]).astype(int) % self.heights.shape[1]
        return -self.heights[row, column].astype(int)

    def shoals_on(self, track):
        """The miles under 6 m, over 40 nm from the ends, by place; and the narrow channels that have a mile of it."""
        run = np.cumsum(track.miles)
        shoal = (self.at(track.lat, track.lon) < 6) & (run > 40) & (run < run[-1] - 40)
        shoal &= ~in_canals(track.lat, track.lon)
        channels = []
        for name, box in NARROW_CHANNELS.items():
            there = shoal & inside(track.lat, track.lon, box)
            channels += [name] if track.miles[there].sum() >= 1 else []
            shoal &= ~there
        return miles_by_place(track, shoal), channels


class Lanes:
    """She is against a lane where the nearest one is within a mile, and points over 120 degrees from her course."""

    def __init__(self, data):
        parts = []
        for feature in json.loads((data / "osm_tss_lines.geojson").read_text())["features"]:
            properties = feature["properties"]
            if "separation_lane" in str(properties) and "waterway" not in properties:
                line = feature["geometry"]["coordinates"]
                parts += [line_between(a[1::-1], b[1::-1], True, 0.03) for a, b in zip(line, line[1:]) if a != b]
        lat, lon, self.course = (np.concatenate(part) for part in zip(*parts))
        self.tree = cKDTree(in_space(lat, lon))

    def against(self, track):
        gap, nearest = self.tree.query(in_space(track.lat.astype(float), track.lon.astype(float)), distance_upper_bound=1)
        wrong = np.isfinite(gap)
        wrong[wrong] = np.abs(wrapped(self.course[nearest[wrong]] - track.course[wrong])) > 120
        return miles_by_place(track, wrong)
