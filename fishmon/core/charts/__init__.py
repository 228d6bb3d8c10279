"""One description of a chart, for pages, PDFs and image files. It needs no Django."""

from fishmon.core.charts.spec import Chart, Contours, Reference, Region, Series

__all__ = ["Chart", "Contours", "Reference", "Region", "Series"]
