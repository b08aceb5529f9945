"""Made-up files in ShakeMap's formats and the ESM's."""

import json


def channel(name, pga, pgv=None, extra="", attributes=""):
    """A ``comp`` with its PGA in %g. ``extra`` is more attributes of that peak."""
    velocity = "" if pgv is None else f'<vel value="{pgv}" flag="0"/>'
    return f'<comp name="{name}" {attributes}><acc value="{pga}" {extra}/>{velocity}</comp>'


def station(code, *channels, lon=9.45, lat=47.05, netid="XX", attributes=""):
    head = f'<station code="{code}" netid="{netid}" lon="{lon}" lat="{lat}" {attributes}>'
    return head + "".join(channels) + "</station>"


def station_list(*stations, attributes=""):
    """With the DOCTYPE and the namespace of the files that SeisComP writes."""
    head = '<?xml version="1.0" standalone="yes"?>\n<!DOCTYPE earthquake SYSTEM "stationlist.dtd">\n'
    return f'{head}<stationlist xmlns="made.up" {attributes}>\n' + "\n".join(stations) + "\n</stationlist>"


def event_xml(**changes):
    fields = {"id": "x1", "lat": 46.8, "lon": 9.2, "depth": 7.0, "mag": 4.4, "time": "2015-01-02T03:04:05Z"}
    pairs = (f'{key}="{value}"' for key, value in (fields | changes).items() if value is not None)
    return f"<earthquake {' '.join(pairs)}/>"


def rupture_json(*rings, **metadata):
    shape = (
        {"type": "MultiPolygon", "coordinates": [rings]} if rings else {"type": "Point", "coordinates": []}
    )
    return json.dumps({"metadata": metadata, "features": [{"properties": {}, "geometry": shape}]})


def write_folder(folder, files):
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")
    return folder


ESM = """\
event_id;event_time;ev_latitude;ev_longitude;ev_depth_km;fm_type_code;ML;Mw;EMEC_Mw;network_code;station_code;\
instrument_code;sensor_depth_m;st_latitude;st_longitude;vs30_m_sec;vs30_m_sec_WA;rup_dist;\
late_triggered_flag_01;U_pga;V_pga;W_pga;rotD50_pga;U_pgv;V_pgv;U_T90;U_T0_300;V_T0_300
E1;2015-01-02 03:04:05;46.8;9.2;7;NF;4.6;4.3;4.4;XX;AAA;HH;0;47.05;9.45;;500;;0;1;1;1;1;1;1;9;1;1
E1;2015-01-02 03:04:05;46.8;9.2;7;NF;4.6;4.3;4.4;XX;AAA;HN;0;47.05;9.45;;500;;0;-16;9;4;13;0.5;-0.32;9;18;8
E1;2015-01-02 03:04:05;46.8;9.2;7;NF;4.6;4.3;4.4;XX;BBB;HN;0;46.85;9.5;900;500;21;0;3;3;1;3;0.1;0.1;9;;
E1;2015-01-02 03:04:05;46.8;9.2;7;NF;4.6;4.3;4.4;XX;LATE;HN;0;46.9;9.5;;500;;1;3;3;1;3;0.1;0.1;9;1;1
E1;2015-01-02 03:04:05;46.8;9.2;7;NF;4.6;4.3;4.4;XX;DEEP;HN;150;46.9;9.6;;500;;0;3;3;1;3;0.1;0.1;9;1;1
E2;2016-05-06 07:08:09;46.3;7.5;;U;4.1;;;XX;AAA;HN;0;47.05;9.45;;500;;0;0.1;0.1;0.1;0.1;0.01;0.01;9;0.2;0.2
"""
