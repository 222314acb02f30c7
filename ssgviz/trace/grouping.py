"""Merging of consecutive steps, which keeps a long trace within its limit."""

from collections.abc import Sequence

from ssgviz.trace.record import Display, Step


def merge_steps(steps: Sequence[Step]) -> Step:
    """One step that ends in the same picture as these, and speaks with the last one's words."""
    if len(steps) == 1:
        return steps[0]
    merged = steps[-1].copy()
    # The question was about a picture that is no longer shown.
    merged.pop("question", None)
    toggled: dict[tuple[int, str], set[int]] = {}
    display: Display = {}
    for step in steps:
        for scene, key, elements in step.get("toggles", ()):
            toggled.setdefault((scene, key), set()).symmetric_difference_update(elements)
        display.update(step.get("display", {}))
        if "phase" in step:
            merged["phase"] = step["phase"]
        if step.get("improved"):
            merged["improved"] = True
        if step.get("why"):
            merged["why"] = True
    merged["toggles"] = [(scene, key, sorted(left)) for (scene, key), left in toggled.items() if left]
    merged["display"] = display
    return merged
