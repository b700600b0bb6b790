"""Homework: from a handout, through the notebooks handed in, to a filled gradebook.

`assignment` and `handout` set it. `student` runs in the student's notebook and leaves `receipts`
in its outputs. `grading` runs the rest: `collecting` finds the files, `marking` scores each,
`identity` settles whose it is, and `gradebook`, `reports` and `outputs` write the results.
"""
