import re
from base64 import b64decode
from xml.etree import ElementTree

import pytest
from IPython.core.formatters import DisplayFormatter

import simplexwidget as sw

ROADS = sw.instances.shortest_path([("<A>", "B & C", "1/2"), ("<A>", "D", 3), ("B & C", "D", 1)])


@pytest.mark.parametrize(("widget", "label"), [(sw.TreeView, "<A>"), (sw.Race, "objective")])
def test_a_saved_drawing_is_a_well_formed_image(widget, label):
    saved = widget(ROADS)._repr_mimebundle_()[0]["text/html"]
    assert "<svg" not in saved
    images = re.findall(r'<img src="data:image/svg\+xml;base64,([^"]*)"', saved)
    files = [ElementTree.fromstring(b64decode(image)) for image in images]
    assert label in [text for file in files for text in file.itertext()]


def test_ipython_is_given_the_fallback_beside_the_widget():
    data, _ = DisplayFormatter().format(sw.Explorer())
    assert set(data) == {"text/plain", "text/html", "application/vnd.jupyter.widget-view+json"}
    assert "Run this cell to use the Explorer." in data["text/html"]
