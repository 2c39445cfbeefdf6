from xml.etree import ElementTree


def texts(thing):
    """Each line of text in the picture, as Graphviz rendered it."""
    root = ElementTree.fromstring(thing if isinstance(thing, str) else thing._repr_svg_())
    return [element.text for element in root.iter("{http://www.w3.org/2000/svg}text")]
