# Run by KLayout: checks the rules and extracts the nets of each GDSII file that jobs.json lists.
import json

import pya


def inspect(job):
    layout = pya.Layout()
    layout.read(job["file"])
    top = layout.top_cell()
    structures = layout.cells()
    top.flatten(True)
    units = lambda micrometres: round(micrometres / layout.dbu)
    index = {name: layout.layer(number, 0) for name, number in job["layers"].items()}
    region = {name: pya.Region(top.begin_shapes_rec(layer)) for name, layer in index.items()}
    wires = [region["horizontal"], region["vertical"]]
    vias = region["via"]

    extractor = pya.LayoutToNetlist(pya.RecursiveShapeIterator(layout, top, []))
    across, down, via = (extractor.make_polygon_layer(index[name], name) for name in ("horizontal", "vertical", "via"))
    for layer in (across, down, via):
        extractor.connect(layer)
    extractor.connect(across, via)
    extractor.connect(via, down)
    extractor.extract_netlist()

    def net_at(x, y):
        found = (extractor.probe_net(layer, pya.DPoint(x, y)) for layer in (across, down))
        return next((net.cluster_id for net in found if net), None)

    return {
        "structures": structures,
        "narrow": sum(layer.width_check(units(job["wireWidth"])).count() for layer in wires)
        + vias.width_check(units(job["viaSize"])).count(),
        "close": sum(layer.space_check(units(job["spacing"])).count() for layer in wires + [vias]),
        "uncovered": sum((vias - layer).count() for layer in wires),
        "nets": sum(1 for circuit in extractor.netlist().each_circuit() for _ in circuit.each_net()),
        "probed": [net_at(x, y) for x, y in job["probes"]],
        "labels": [shape.text_string for shape in top.shapes(index["label"]).each() if shape.is_text()],
    }


with open("jobs.json") as jobs:
    print(json.dumps([inspect(job) for job in json.load(jobs)]))
