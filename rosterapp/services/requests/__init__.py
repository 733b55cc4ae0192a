"""Leave, wishes, sick calls and swaps."""
