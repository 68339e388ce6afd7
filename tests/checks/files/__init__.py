"""Files as people and programs write them, and what each must be read as.

A graph is written as its links: `a>b a>c:2 d` has a link of weight 1, one of weight 2 and an isolated node.
In a name, `_` stands for a blank, and https://example.org is left off its front.
"""
