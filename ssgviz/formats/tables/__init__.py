"""Tables of vertices and of links: the form that sheets, JSON and graph attributes are all read through."""
