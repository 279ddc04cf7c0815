"""Plots for the review page."""
