"""Emission inventories: their equations, sheets, storage and reports."""
