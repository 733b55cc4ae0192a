"""Line icons, drawn in the page itself. Each stands beside a word, so screen readers skip it."""

from django.utils.html import format_html

# SVG paths on a square of 24.
PATHS = {
    "alert": "M12 4 2.5 20h19zM12 10v4.5M12 17.2v.1",
    "bars": "M5 20v-8M12 20V4M19 20V9",
    "calendar": "M4 6h16v14H4zM4 10.5h16M8 3.5V7M16 3.5V7",
    "check": "m5 12.5 4.5 4.5L19 7.5",
    "inbox": "M3.5 13 6 5h12l2.5 8v6h-17zM3.5 13h5l1 3h5l1-3h5",
    "menu": "M4 7h16M4 12h16M4 17h16",
    "moon": "M20 14.5A8.5 8.5 0 0 1 9.5 4 8.5 8.5 0 1 0 20 14.5z",
    "person": "M12 4a4 4 0 1 0 0 8 4 4 0 0 0 0-8zM4.5 20.5c1-7 14-7 15 0",
    "phone": "M5 4h4l1.5 4.5L8 10.5c1 2.5 3 4.5 5.5 5.5l2-2.5L20 15v4c-8 2-17-7-15-15z",
    "sliders": "M4 7h16M4 17h16M9 4v6M15 14v6",
    "sun": "M12 8a4 4 0 1 0 0 8 4 4 0 0 0 0-8zM12 2.5v2M12 19.5v2M2.5 12h2M19.5 12h2"
    "M5 5l1.5 1.5M17.5 17.5 19 19M5 19l1.5-1.5M17.5 6.5 19 5",
    "swap": "M4 8h15l-4-4M20 16H5l4 4",
}


def icon(name: str) -> str:
    return format_html('<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d="{}"/></svg>', PATHS[name])
