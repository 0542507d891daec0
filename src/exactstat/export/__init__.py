"""Reports as text, JSON, CSV, Markdown, LaTeX, HTML and PDF."""
