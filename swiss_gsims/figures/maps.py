"""One or several maps of the same sites, with a panel for each."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from swiss_gsims.figures.basemap import draw_legend, draw_towns, draw_values, fade_abroad, new_map
from swiss_gsims.figures.colour_scales import BY_QUANTITY
from swiss_gsims.figures.style import set_heading, set_title
from swiss_gsims.geo.sites import Sites
from swiss_gsims.products.frame import frame_around
from swiss_gsims.products.lattice import find_lattice
from swiss_gsims.products.layers import Layer, MapSet
from swiss_gsims.products.places import MOST_PLACES


def maps_figure(maps: MapSet) -> Figure:
    heading, sites, layers = maps.heading, maps.sites, maps.layers
    columns = min(len(layers), 2)
    rows = -(-len(layers) // columns)
    figure, panels = new_map(frame_around(sites.lon, sites.lat), rows, columns, width=4.5 + 3 * columns)
    for axes, layer in zip(panels, layers, strict=False):
        _draw_layer(axes, sites, layer, small=columns > 1)
    for unused in panels[len(layers) :]:
        unused.remove()
    if columns == 1:
        set_title(panels[0], *heading)
    else:
        set_heading(figure, *heading)
    return figure


def _draw_layer(axes: Axes, sites: Sites, layer: Layer, *, small: bool) -> None:
    values, scale = layer.values * layer.factor, BY_QUANTITY[layer.quantity]
    draw_values(axes, sites.lon, sites.lat, values, scale, smooth=layer.smooth)
    size = 6.5 if small else 7.5
    if find_lattice(sites.lon, sites.lat):
        fade_abroad(axes)
        draw_towns(axes, most=10 if small else 16, size=size)
    elif len(sites) <= MOST_PLACES:
        pairs = zip(sites.names or [""] * len(sites), values, strict=True)
        labels = tuple(f"{name[:20]} {value:.3g}".removesuffix("nan").strip() for name, value in pairs)
        draw_towns(axes, Sites(sites.lon, sites.lat, labels), size=size + 1)
    else:
        draw_towns(axes, sites if sites.names else None, size=size)
    draw_legend(axes, scale, layer.legend, ends=layer.ends)
    if small:
        set_title(axes, layer.title)
