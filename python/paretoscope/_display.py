"""Shows the page, in a notebook or in a browser."""

import html
import sys
import tempfile
import webbrowser
from pathlib import Path

# Without allow-same-origin, the page cannot reach the notebook or its server.
_SANDBOX = "allow-scripts allow-downloads allow-modals allow-forms allow-popups"


def in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return hasattr(ipython and ipython.get_ipython(), "kernel")


def show(page: str, height: int) -> None:
    if in_notebook():
        from IPython.display import display

        frame = (
            f'<iframe title="Pareto front" sandbox="{_SANDBOX}" allow="fullscreen; clipboard-write" '
            f'style="width: 100%; height: {height:d}px; border: 0" srcdoc="{html.escape(page)}"></iframe>'
        )
        display({"text/html": frame, "text/plain": "<the front's interactive page>"}, raw=True)
        return
    # The browser reads the file after this returns, and maybe after Python has ended, so it stays.
    with tempfile.NamedTemporaryFile(prefix="paretoscope-", suffix=".html", delete=False) as file:
        file.write(page.encode())
    if not webbrowser.open(Path(file.name).as_uri()):
        print(f"No browser opened. The page is in {file.name}", file=sys.stderr)
