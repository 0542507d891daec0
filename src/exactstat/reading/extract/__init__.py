"""The last stage: a Plan -> groups, pairs or rows of counts, with remarks on them."""
