"""Writes an Excel file: workbook.py PATH CSV... has a sheet for each text."""

import sys

import openpyxl

workbook = openpyxl.Workbook(write_only=True)
for text in sys.argv[2:]:
    sheet = workbook.create_sheet()
    for line in text.splitlines():
        sheet.append(line.split(","))
workbook.save(sys.argv[1])
