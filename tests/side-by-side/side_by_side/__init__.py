"""Compares the fill of wallpack and PackingSolver against time."""
