"""All the voyages on four charts, over the judge's depths."""
import matplotlib

matplotlib.use("Agg")
import matplotlib.pyplot as plt
import numpy as np
from matplotlib.colors import BoundaryNorm, ListedColormap

# As south, north, west, east.
CHARTS = {
    "world": (-60, 75, -180, 180),
    "north-west-europe": (42, 62, -12, 26),
    "south-east-asia": (-14, 26, 92, 148),
    "caribbean": (6, 32, -98, -57),
}


def draw_all(tracks, depths, folder):
    colours = ListedColormap(["#d8c690", "#e04040", "#f4b070", "#b5d6f5", "#e3f0fc", "white"])
    for name, (south, north, west, east) in CHARTS.items():
        figure, chart = plt.subplots(figsize=(20, 13))
        lat, lon = np.meshgrid(np.linspace(north, south, 1300), np.linspace(west, east, 2000), indexing="ij")
        chart.imshow(depths.at(lat, lon), extent=(west, east, south, north), cmap=colours, interpolation="nearest",
                     norm=BoundaryNorm([-9, 0, 6, 15, 30, 199, 999], colours.N))
        every = 20 if name == "world" else 4
        for track in tracks:
            lat, lon = track.lat[::every], track.lon[::every].copy()
            lon[np.flatnonzero(np.abs(np.diff(lon)) > 180)] = np.nan
            chart.plot(lon, lat, color="#102080", linewidth=0.6, alpha=0.6)
        chart.set(xlim=(west, east), ylim=(south, north), aspect=1 / np.cos(np.radians((south + north) / 2)))
        chart.set_title(f"{len(tracks)} voyages. Red is under 6 m and orange under 15 m, by SRTM30_PLUS")
        figure.tight_layout()
        figure.savefig(folder / f"{name}.png", dpi=100)
        plt.close(figure)
