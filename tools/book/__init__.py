"""The course as a static site, built by Sphinx from the stored notebooks and the docs."""
