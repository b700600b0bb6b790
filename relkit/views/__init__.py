"""Pictures, workings and sliders: the ways to look at a model."""
