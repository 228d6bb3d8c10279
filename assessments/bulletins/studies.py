"""The studies whose methods the bulletin uses."""

MARSHALL = "Marshall (1985), PhD thesis, Rhodes University: standard effort and yield curves."
WEYL = "Weyl (1998), PhD thesis, Rhodes University: per-recruit analysis for many gears."
